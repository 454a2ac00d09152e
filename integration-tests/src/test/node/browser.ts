// What a page does with the generated modules, against servers of another origin.

import {
  HttpTransport,
  LabClient,
  serveLab,
  WebSocketTransport,
} from "./generated/io.stubwright.it.contract.Lab/client.js";
import { RemoteClient } from "./generated/io.stubwright.it.typescript.Remote/client.js";

export async function tour(httpUrl: string, wsUrl: string, token: string): Promise<string> {
  const http = new HttpTransport(httpUrl, { headers: { Authorization: `Bearer ${token}` } });
  const ws = new WebSocketTransport(wsUrl, { token });
  serveLab(ws, { bounce: () => 41 });
  const seen: unknown[] = [await new LabClient(ws).bounce({ depth: 1 })];
  for (const transport of [http, ws]) {
    const remote = new RemoteClient(transport);
    const value = { whole: 2n ** 53n + 1n, huge: 0n, exact: "0", rough: 0, any: null };
    seen.push(await remote.who(), (await remote.numbers({ value })).whole);
    for await (const item of new LabClient(transport).endless({ itemSize: 1 })) {
      seen.push(item);
      break;
    }
  }
  ws.close();
  return seen.join(" ");
}
