// Servers that misbehave, which ours does not.

import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import type { RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { it } from "node:test";
import type { TestContext } from "node:test";
import { WebSocketServer } from "ws";
import type { WebSocket } from "ws";
import {
  HttpTransport,
  LabClient,
  RpcClosedError,
  RpcTimeoutError,
  WebSocketTransport,
} from "./generated/io.stubwright.it.contract.Lab/client.js";
import type { WebSocketOptions } from "./generated/io.stubwright.it.contract.Lab/client.js";
import { eventually, gather, HTTP_URL } from "./support.js";

async function listen(test: TestContext, listener: RequestListener) {
  const server = createServer(listener).listen(0, "127.0.0.1");
  await once(server, "listening");
  test.after(() => server.close().closeAllConnections());
  return { server, address: `127.0.0.1:${(server.address() as AddressInfo).port}` };
}

async function answering(test: TestContext, status: number, body: string) {
  const { address } = await listen(test, (_, response) => response.writeHead(status).end(body));
  return new LabClient(new HttpTransport(`http://${address}`, { maxMessageSize: 100 }));
}

async function connected(
  test: TestContext,
  options: WebSocketOptions,
  onSocket: (socket: WebSocket) => void,
) {
  const { server, address } = await listen(test, () => {});
  new WebSocketServer({ server }).on("connection", (socket) => {
    test.after(() => socket.terminate());
    onSocket(socket);
  });
  const ws = new WebSocketTransport(`ws://${address}`, options);
  test.after(() => ws.close());
  await ws.ready;
  return { server, ws, lab: new LabClient(ws) };
}

it("names what is wrong with an HTTP response", async (test) => {
  const cases: [number, string, object][] = [
    [502, "<h1>Bad gateway</h1>", { name: "RpcTransportError", status: 502 }],
    [204, "", { message: /no reply to lab.notes/ }],
    [200, '{"jsonrpc":"2.0","id":99,"result":[]}', { message: /no reply to lab.notes/ }],
    [200, '{"jsonrpc":"2.0","id":1,"result":["a",5]}', { message: /\[1\] must be a string/ }],
    [200, `{"id":1,"result":["${"x".repeat(100)}"]}`, { message: /longer than 100/ }],
    [
      413,
      '{"id":null,"error":{"code":-32600,"message":"Too large"}}',
      { name: "RpcError", code: -32600 },
    ],
  ];
  for (const [status, body, expected] of cases) {
    await assert.rejects((await answering(test, status, body)).notes(), expected);
  }
  await assert.rejects((await answering(test, 500, "")).note({ text: "lost" }), { status: 500 });
});

it("says why a request could not be made", async (test) => {
  const { server, address } = await listen(test, () => {});
  server.close();

  await assert.rejects(
    new LabClient(new HttpTransport(`http://${address}`)).notes(),
    /ECONNREFUSED/,
  );
});

it("reads events however they are cut, and does not take a cut stream for a whole one", async () => {
  const item = '{"method":"$/progress",\r\ndata: "params":{"token":1,"value":"é😀"}}';
  const bytes = new TextEncoder().encode(`: alive\r\n\r\nevent: message\r\ndata: ${item}\r\n\r\n`);
  const body = new ReadableStream({
    start(controller) {
      bytes.forEach((byte) => controller.enqueue(Uint8Array.of(byte)));
      controller.close();
    },
  });
  const fetch = async () =>
    new Response(body, { headers: { "Content-Type": "text/event-stream" } });
  const items: string[] = [];

  await assert.rejects(
    gather(new LabClient(new HttpTransport(HTTP_URL, { fetch })).fed(), items),
    /no reply/,
  );
  assert.deepEqual(items, ["é😀"]);
});

it("gives up on a connection that has fallen silent", async (test) => {
  const heard: string[] = [];
  const { lab } = await connected(test, { pingIntervalMs: 50, reconnect: false }, (socket) =>
    socket.on("message", (text) => heard.push(JSON.parse(String(text)).method)),
  );

  await assert.rejects(lab.later(), /stopped answering/);
  await eventually(() => heard.filter((method) => method === "rpc.ping").length === 3);
});

it("takes an endless interval for never", async (test) => {
  const { lab } = await connected(
    test,
    { pingIntervalMs: Infinity, connectTimeoutMs: Infinity },
    () => {},
  );

  await assert.rejects(lab.later({ timeoutMs: 100 }), RpcTimeoutError);
});

it("gives up on a handshake that never ends", async (test) => {
  const { server, address } = await listen(test, () => {});
  server.on("upgrade", (_, socket) => test.after(() => socket.destroy()));

  await assert.rejects(
    new WebSocketTransport(`ws://${address}`, { connectTimeoutMs: 100 }).ready,
    RpcTimeoutError,
  );
});

it("sends nothing twice, and holds new calls until it is back", async (test) => {
  const heard: string[] = [];
  const { lab } = await connected(test, { reconnect: { initialDelayMs: 10 } }, (socket) =>
    socket.on("message", (text) => {
      const { id, method } = JSON.parse(String(text));
      if (heard.push(method) === 1) socket.terminate();
      else socket.send(JSON.stringify({ jsonrpc: "2.0", id, result: [] }));
    }),
  );

  await assert.rejects(lab.block(), RpcClosedError);
  assert.deepEqual(await lab.notes(), []);
  assert.deepEqual(heard, ["lab.block", "lab.notes"]);
});

it("stops trying after so many attempts, and fails what waits", async (test) => {
  let tries = 0;
  let open: WebSocket | undefined;
  const options = { reconnect: { attempts: 3, initialDelayMs: 10 } };
  const { server, ws, lab } = await connected(test, options, (socket) => (open = socket));
  server.removeAllListeners("upgrade").on("upgrade", (_, socket) => {
    tries++;
    socket.end("HTTP/1.1 503 Busy\r\nConnection: close\r\nContent-Length: 0\r\n\r\n");
  });

  open?.terminate();
  await eventually(() => !ws.connected);

  await assert.rejects(lab.notes(), RpcClosedError);
  await ws.closed;
  assert.equal(tries, 3);
});

it("does not buffer a stream that ignores its window", async (test) => {
  let cancelled = false;
  const { lab } = await connected(test, { window: 4 }, (socket) =>
    socket.on("message", (text) => {
      const { id: token, method } = JSON.parse(String(text));
      cancelled ||= method === "$/cancelRequest";
      for (let value = 0; value < 100 && method === "lab.count"; value++) {
        socket.send(JSON.stringify({ method: "$/progress", params: { token, value } }));
      }
    }),
  );
  const reading = async () => {
    for await (const _ of lab.count({ to: 100 })) await eventually(() => cancelled);
  };

  await assert.rejects(reading, /more items than it had credit for/);
});
