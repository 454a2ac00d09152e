// Serves every method of some services with its own parameter, until the server hangs up.

import { serveJacksonModels } from "./generated/io.stubwright.it.types.JacksonModels/client.js";
import {
  serveShapes,
  WebSocketTransport,
} from "./generated/io.stubwright.it.types.Shapes/client.js";
import { serveStrict } from "./generated/io.stubwright.it.types.Unions.Strict/client.js";
import { serveTwo as serveUnions } from "./generated/io.stubwright.it.types.Unions.Two/client.js";
import { serveTwo } from "./generated/io.stubwright.it.types.Values.Two/client.js";
import { WS_URL } from "./support.js";

const echo = new Proxy({}, { get: () => (params: object) => Object.values(params)[0] });

serveShapes(new WebSocketTransport(`${WS_URL}?serves=shapes`, { reconnect: false }), echo);
serveJacksonModels(new WebSocketTransport(`${WS_URL}?serves=models`, { reconnect: false }), echo);
serveTwo(new WebSocketTransport(`${WS_URL}?serves=values`, { reconnect: false }), echo);
serveStrict(new WebSocketTransport(`${WS_URL}?serves=unions`, { reconnect: false }), echo);
serveUnions(new WebSocketTransport(`${WS_URL}?serves=unions-two`, { reconnect: false }), echo);
