// A WebSocket server that says what a test tells it to.

import type { Socket } from "node:net";
import type { TestContext } from "node:test";
import { WebSocket, WebSocketServer } from "ws";
import { WebSocketTransport } from "./generated/io.stubwright.it.contract.Lab/client.js";
import type { WebSocketOptions } from "./generated/io.stubwright.it.contract.Lab/client.js";
import { eventually, listen } from "./support.js";

export const reply = (id: unknown, result: unknown) => ({ jsonrpc: "2.0", id, result });
export const notice = (method: string, params: unknown) => ({ jsonrpc: "2.0", method, params });
export const request = (id: unknown, method: string, params?: unknown) => ({
  ...notice(method, params),
  id,
});

/** The transport is another module's than the clients', as it may be for users. */
export async function scripted(test: TestContext, options: WebSocketOptions) {
  const { server, address } = await listen(test, () => {});
  const heard: any[] = [];
  let latest: { socket: WebSocket; tcp: Socket };
  new WebSocketServer({ server }).on("connection", (socket, { socket: tcp }) => {
    test.after(() => socket.terminate());
    latest = { socket, tcp };
    socket.on("message", (text) => heard.push(JSON.parse(String(text))));
  });
  // This class hands over all that one read has brought in one task, which is the harder case.
  const ws = new WebSocketTransport(`ws://${address}`, { WebSocket, ...options });
  test.after(() => ws.close());
  await ws.ready;
  const peer = {
    /** The next message that the client has sent. */
    async hear(): Promise<any> {
      await eventually(() => heard.length > 0);
      return heard.shift();
    },
    /** Sends the messages in one write. */
    say(...messages: unknown[]): void {
      latest.tcp.cork();
      messages.forEach((message) => latest.socket.send(JSON.stringify(message)));
      latest.tcp.uncork();
    },
    /** All that the client has sent, and would send for what it has been told so far. */
    async rest(): Promise<any[]> {
      peer.say(request("last", "rpc.ping", []));
      await eventually(() => heard.some(({ id }) => id === "last"));
      return heard.splice(0).filter(({ id }) => id !== "last");
    },
    hangUp: () => latest.socket.terminate(),
    stopListening: () => server.close(),
  };
  return { ws, peer };
}
