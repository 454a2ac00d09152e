// Servers that misbehave, which ours does not.

import assert from "node:assert/strict";
import { it } from "node:test";
import type { TestContext } from "node:test";
import { WebSocket, WebSocketServer } from "ws";
import {
  HttpTransport,
  LabClient,
  RpcClosedError,
  RpcTimeoutError,
  WebSocketTransport,
} from "./generated/io.stubwright.it.contract.Lab/client.js";
import type { WebSocketOptions } from "./generated/io.stubwright.it.contract.Lab/client.js";
import { eventually, gather, HTTP_URL, listen } from "./support.js";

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

/** A server that says only what the test tells it to, and notes what it hears. */
async function scripted(test: TestContext, options: WebSocketOptions = {}) {
  const heard: { id?: number | string; method?: string; params?: any; error?: any }[] = [];
  const sockets: WebSocket[] = [];
  const reported: unknown[] = [];
  const onError = (failure: unknown) => reported.push(failure);
  const { ws, lab } = await connected(test, { onError, ...options }, (socket) => {
    sockets.push(socket);
    socket.on("message", (text) => heard.push(JSON.parse(String(text))));
  });
  const say = (message: string | object) =>
    sockets
      .at(-1)
      ?.send(typeof message === "string" ? message : JSON.stringify({ jsonrpc: "2.0", ...message }));
  /** Waits for the next message that has not been taken. */
  const next = async () => {
    await eventually(() => heard.length > 0);
    return heard.shift()!;
  };
  return { ws, lab, sockets, heard, reported, say, next };
}

const TOO_LARGE = { code: -32600, message: "Too large" };

it("fails at once the calls that a refusal lists, and no others", async (test) => {
  const { lab, say } = await scripted(test);
  const [kept, refused] = [lab.later(), lab.later()];

  say({ id: null, error: { ...TOO_LARGE, data: { ids: [2] } } });
  await assert.rejects(refused, TOO_LARGE);
  say({ id: null, error: { ...TOO_LARGE, data: { ids: [] } } });
  say({ id: 1, result: "kept" });

  assert.equal(await kept, "kept");
});

it("traces a refusal that lists nothing to the messages that stay unanswered", async (test) => {
  const { ws, lab, say } = await scripted(test);
  const alone = lab.later();
  say({ id: null, error: TOO_LARGE });
  await assert.rejects(alone, TOO_LARGE);

  const batch = ws.batch();
  const [first, served] = [lab.later(), lab.later()];
  const batched = [new LabClient(batch).later(), new LabClient(batch).later()];
  const refused = Promise.all([first, ...batched].map((call) => assert.rejects(call, TOO_LARGE)));
  void batch.send();
  say({ id: null, error: TOO_LARGE });
  say({ id: null, error: TOO_LARGE });
  say({ id: 3, result: "served" });

  assert.equal(await served, "served");
  await refused;
});

it("blames no call for a refusal that a notification or an abandoned call may have caused", async (test) => {
  const { lab, say, reported } = await scripted(test);
  const leaving = new AbortController();
  const [left, innocent] = [lab.later({ signal: leaving.signal }), lab.later()];
  say({ id: null, error: TOO_LARGE });
  await eventually(() => reported.length === 1);
  leaving.abort();
  await assert.rejects(left);

  await lab.note({ text: "suspect" });
  say({ id: null, error: TOO_LARGE });
  say({ id: 2, result: "innocent" });

  assert.equal(await innocent, "innocent");
});

it("fails only the call whose reply cannot be read, and does not answer it", async (test) => {
  const { lab, say, heard } = await scripted(test);
  const bystander = lab.later();
  const deep = "[".repeat(2000) + "]".repeat(2000);
  const replies: [string, RegExp][] = [
    ['{"jsonrpc":"2.0","id":2,"result":[oops]}', /lab.later cannot be read: Not JSON/],
    ['{"jsonrpc":"2.0","id":3}', /neither result nor error/],
    [`{"jsonrpc":"2.0","result":{"id":1,"a":${deep}},"id":4}`, /nested deeper/],
    ['[{"jsonrpc":"2.0","id":5,"result":"cut sho', /cannot be read/],
  ];
  for (const [reply, cause] of replies) {
    const call = lab.later();
    say(reply);
    await assert.rejects(call, cause);
  }
  say('{"level":"error","error":"a log line"}');
  say({ id: 1, result: "fine" });

  assert.equal(await bystander, "fine");
  await lab.note({ text: "last" });
  await eventually(() => heard.at(-1)?.method === "lab.note");
  assert.ok(heard.every(({ method }) => method !== undefined));
});

it("answers garbage five times, and again after a valid request", async (test) => {
  const { say, heard } = await scripted(test);

  for (const id of ["first", "second"]) {
    for (let line = 0; line < 20; line++) say(`{"id":${line},"method":"GET"}`);
    say({ id, method: "rpc.ping" });
    await eventually(() => heard.some((reply) => reply.id === id));
  }

  await eventually(() => heard.length >= 12);
  assert.equal(heard.filter(({ error }) => error).length, 10);
});

it("waits as long as a rate limit asks while it subscribes again", async (test) => {
  let back = false;
  const { ws, sockets, say, next, reported } = await scripted(test, {
    reconnect: { initialDelayMs: 10 },
    onReconnect: () => (back = true),
  });
  const subscribed = Promise.all([ws.subscribe("a"), ws.subscribe("b")]);
  for (let i = 0; i < 2; i++) say({ id: (await next()).id, result: null });
  await subscribed;

  sockets[0]?.terminate();
  say({ id: (await next()).id, result: null });
  const limited = { code: -32005, message: "Rate limited", data: { retryAfterMs: 100 } };
  say({ id: (await next()).id, error: limited });
  const refusedAt = performance.now();
  const again = await next();

  assert.ok(performance.now() - refusedAt >= 95);
  assert.deepEqual([again.params, back], [{ pattern: "b" }, false]);
  say({ id: again.id, result: null });
  await eventually(() => back);
  assert.deepEqual(reported, []);
});

it("tells of a gap at the server as it does of a reconnect", async (test) => {
  const told: string[] = [];
  const plain = await scripted(test, { onReconnect: () => told.push("reconnect") });
  plain.say({ method: "$/topicGap" });
  await eventually(() => told.length === 1);

  const { say, sockets } = await scripted(test, {
    reconnect: { initialDelayMs: 10 },
    onTopicGap: () => told.push("gap"),
  });
  say({ method: "$/topicGap" });
  await eventually(() => told.length === 2);
  sockets[0]?.terminate();

  await eventually(() => told.length === 3);
  assert.deepEqual(told, ["reconnect", "gap", "gap"]);
});

const CLOSING = { code: -32006, message: "Overloaded: the connection is closing" };

it("takes the calls that an aged connection did not run to the next one, at once", async (test) => {
  const { lab, sockets, say, next } = await scripted(test, {
    reconnect: { initialDelayMs: 3_600_000 },
  });
  const [running, refused] = [lab.block(), lab.later()];
  const cutOff = assert.rejects(running, RpcClosedError);
  await next();
  say({ id: (await next()).id, error: CLOSING });
  sockets[0]?.close(1001, "The connection has reached its greatest age");

  const { id, method } = await next();
  say({ id, result: method });

  assert.equal(await refused, "lab.later");
  await cutOff;
});

it("passes the refusal on if a closing server does not close", async (test) => {
  const { lab, say, next } = await scripted(test);
  const refused = assert.rejects(lab.later(), CLOSING);

  for (let i = 0; i < 2; i++) say({ id: (await next()).id, error: CLOSING });

  await refused;
});

it("does not give up on a server that is still reading a backlog", async (test) => {
  let looks = 0;
  class Draining extends WebSocket {}
  Object.defineProperty(Draining.prototype, "bufferedAmount", {
    get: () => Math.max(0, 20 - looks++) * 1000,
  });
  const { ws } = await scripted(test, { WebSocket: Draining, pingIntervalMs: 10, reconnect: false });

  assert.match((await ws.closed).message, /stopped answering/);
  assert.ok(looks > 20);
});

it("takes retry and streamWindow, which win over their older names", async (test) => {
  const { ws, lab, sockets, next } = await scripted(test, {
    retry: { retries: 1, firstBackOffMs: 10 },
    reconnect: { attempts: 0, initialDelayMs: 3_600_000 },
    streamWindow: 3,
    window: 9,
  });
  const stream = assert.rejects(gather(lab.fed()), { name: "RpcClosedError", mayHaveRun: true });
  assert.equal(((await next()) as { window?: number }).window, 3);

  sockets[0]?.terminate();

  await stream;
  await eventually(() => sockets.length === 2 && ws.connected);
  assert.throws(() => new WebSocketTransport("ws://unused", { retry: { retries: -1 } }), RangeError);
});

it("names the address of a port that serves only HTTP, and says that nothing was sent", async (test) => {
  const { address } = await listen(test, (_, response) => response.writeHead(405).end());
  const ws = new WebSocketTransport(`ws://${address}/rpc?key=secret`, { WebSocket });
  const message = new RegExp(`HTTP and not WebSocket.*405 \\(ws://${address}/rpc\\)$`);

  await assert.rejects(new LabClient(ws).notes(), { message, mayHaveRun: false });
  await assert.rejects(ws.ready, { message, mayHaveRun: false });
  await assert.rejects(new LabClient(ws).notes(), { message, mayHaveRun: false });
});
