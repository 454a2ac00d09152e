// Serves every method of three services with its own parameter, until the server hangs up.

import { serveJacksonModels } from "./generated/io.stubwright.it.types.JacksonModels/client.js";
import {
  serveShapes,
  WebSocketTransport,
} from "./generated/io.stubwright.it.types.Shapes/client.js";
import { serveTwo } from "./generated/io.stubwright.it.types.Values.Two/client.js";
import { WS_URL } from "./support.js";

const echo = new Proxy({}, { get: () => (params: object) => Object.values(params)[0] });

serveShapes(new WebSocketTransport(`${WS_URL}?serves=shapes`, { reconnect: false }), echo);
serveJacksonModels(new WebSocketTransport(`${WS_URL}?serves=models`, { reconnect: false }), echo);
serveTwo(new WebSocketTransport(`${WS_URL}?serves=values`, { reconnect: false }), echo);
