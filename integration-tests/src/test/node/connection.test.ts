// What only a WebSocket has: calls from the server, topics, tokens and reconnecting.

import assert from "node:assert/strict";
import { it } from "node:test";
import type { TestContext } from "node:test";
import { WebSocket } from "ws";
import {
  NotEnoughMoney,
  serveConformance,
} from "./generated/io.stubwright.it.contract.Conformance/client.js";
import { LabClient, serveLab } from "./generated/io.stubwright.it.contract.Lab/client.js";
import {
  ErrorCode,
  RemoteClient,
  RpcClosedError,
  WebSocketTransport,
} from "./generated/io.stubwright.it.typescript.Remote/client.js";
import type { WebSocketOptions } from "./generated/io.stubwright.it.typescript.Remote/client.js";
import { eventually, guarded, TOKEN, WS_URL } from "./support.js";

const reconnect = { initialDelayMs: 10 };

function connect(test: TestContext, options: WebSocketOptions = {}, url = WS_URL) {
  const ws = new WebSocketTransport(url, options);
  test.after(() => ws.close());
  return { ws, lab: new LabClient(ws), remote: new RemoteClient(ws) };
}

it("serves calls from the server, which call the server in turn", async (test) => {
  const { ws, lab } = connect(test);
  const stop = serveLab(ws, {
    bounce: async ({ depth }) => (depth === 0 ? 0 : 1 + (await lab.bounce({ depth: depth - 1 }))),
  });

  assert.equal(await lab.bounce({ depth: 5 }), 5);
  stop();
  await assert.rejects(lab.bounce({ depth: 1 }), { code: ErrorCode.INTERNAL_ERROR });
});

it("answers with typed errors, and keeps other failures to itself", async (test) => {
  const reported: unknown[] = [];
  const { ws, remote } = connect(test, { onError: (failure) => reported.push(failure) });
  serveConformance(ws, {
    withdraw({ amount }) {
      throw new NotEnoughMoney({ balance: 2n ** 62n, required: BigInt(amount) });
    },
    crash() {
      throw new RangeError("secret");
    },
    greet: ({ name, loud }) => `${name} ${loud}`,
  });
  const tryPeer = (way: string) => remote.tryPeer({ way });

  assert.equal(await tryPeer("withdraw"), "Data[balance=4611686018427387904, required=5]");
  assert.equal(await tryPeer("crash"), "-32603");
  assert.deepEqual(reported, [new RangeError("secret")]);
  assert.equal(await tryPeer("count"), "-32601");
  assert.equal(await tryPeer('["Ann"]'), '"Ann false"');
  assert.equal(await tryPeer('{"name": 5}'), '-32602 {"fields":{"name":["must be a string"]}}');
});

it("tells a handler that the server has cancelled", async (test) => {
  const { ws, remote } = connect(test);
  let seen: AbortSignal | undefined;
  serveLab(ws, { block: (_, { signal }) => new Promise(() => (seen = signal)) });

  assert.equal(await remote.tryPeer({ way: "block" }), "late");
  await eventually(() => seen?.aborted);
});

it("streams to the server within its credit", async (test) => {
  const { ws, remote } = connect(test);
  let closed = false;
  serveLab(ws, {
    count: ({ to }) => Array.from({ length: to }, (_, i) => i),
    async *endless() {
      try {
        while (true) yield "x";
      } finally {
        closed = true;
      }
    },
  });

  assert.equal(await remote.tryPeer({ way: "count" }), String((2000 * 1999) / 2));
  assert.equal(await remote.tryPeer({ way: "endless" }), "[x, x, x]");
  await eventually(() => closed);
});

it("comes back with its subscriptions, and says so", async (test) => {
  const events: string[] = [];
  const { ws, remote } = connect(test, {
    reconnect,
    onDisconnect: () => events.push("lost"),
    onReconnect: () => events.push("back"),
  });
  serveLab(ws, { note: ({ text }) => void events.push(text) });
  await ws.subscribe("tech.*");
  await ws.subscribe("sport");
  await ws.unsubscribe("sport");
  await assert.rejects(ws.subscribe("secret"), { code: ErrorCode.FORBIDDEN });
  await remote.publish({ topic: "tech.a", text: "before" });
  await eventually(() => events.includes("before"));

  await remote.hangUp();
  await eventually(() => events.includes("back"));
  await remote.publish({ topic: "sport", text: "unwanted" });
  await remote.publish({ topic: "tech.b", text: "after" });

  await eventually(() => events.includes("after"));
  assert.deepEqual(events, ["before", "lost", "back", "after"]);
});

it("logs in on each connection before anything else is sent", async (test) => {
  let back = false;
  const { lab, remote } = connect(test, {
    reconnect,
    onReconnect: () => (back = true),
    onConnect: async (connection) => {
      const first = new LabClient(connection);
      await first.notes();
      await first.note({ text: "greeting" });
    },
    onDisconnect: () => void lab.note({ text: "waited" }),
  });
  const ours = async () => (await lab.notes()).filter((note) => /^(greeting|waited)$/.test(note));
  await lab.note({ text: "waited" });
  assert.deepEqual(await ours(), ["greeting", "waited"]);

  await remote.hangUp();
  await eventually(() => back);

  assert.deepEqual(await ours(), ["greeting", "waited", "greeting", "waited"]);
  await assert.rejects(
    connect(test, { onConnect: () => Promise.reject(new Error("wrong password")) }).ws.ready,
    /wrong password/,
  );
});

it("passes a token, and asks for it again for each connection", async (test) => {
  let asked = 0;
  const token = async () => (asked++, TOKEN);
  const { remote } = connect(test, { token, reconnect, WebSocket }, guarded(WS_URL));

  await remote.hangUp();
  await eventually(() => asked === 2);

  assert.equal(await remote.who(), "ann");
  await assert.rejects(
    remote.who({ headers: { "x-note": "hi" } }),
    /cannot have the header x-note/,
  );
});

it("does not retry a first connection that is refused", async (test) => {
  const { ws, remote } = connect(test, { token: "wrong", reconnect }, guarded(WS_URL));

  await assert.rejects(remote.who(), RpcClosedError);
  await assert.rejects(ws.ready, RpcClosedError);
});

it("stays away once a newer connection has taken its session", async (test) => {
  const older = connect(test, { token: TOKEN, reconnect }, guarded(WS_URL));
  await older.remote.who();
  const newer = connect(test, { token: TOKEN, reconnect }, guarded(WS_URL));

  assert.match((await older.ws.closed).message, /4000/);
  assert.equal(await newer.remote.who(), "ann");
});

it("fails the calls in flight when it is closed, and later ones", async (test) => {
  const { ws, lab } = connect(test);
  await ws.ready;
  const open = lab.later();

  ws.close();

  await assert.rejects(open, RpcClosedError);
  await assert.rejects(lab.notes(), RpcClosedError);
});
