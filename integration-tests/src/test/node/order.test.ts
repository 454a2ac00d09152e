// The order in which replies, notifications and requests are handled.

import assert from "node:assert/strict";
import { it } from "node:test";
import type { TestContext } from "node:test";
import { setImmediate as nextTask } from "node:timers/promises";
import type { WebSocketOptions } from "./generated/io.stubwright.it.contract.Lab/client.js";
import {
  NamedClient,
  RpcDialect,
  serveNamed,
} from "./generated/io.stubwright.it.typescript.Foreign.Named/client.js";
import { notice, reply, request, scripted } from "./scripted.js";
import { eventually } from "./support.js";

const note = (text: string) => notice("note", { text });

/** A note takes some tasks to handle. "call" makes a call meanwhile, and "stall" never ends. */
async function noting(test: TestContext, options: WebSocketOptions = {}) {
  const { ws, peer } = await scripted(test, { dialect: RpcDialect.PLAIN, ...options });
  const client = new NamedClient(ws);
  const log: string[] = [];
  serveNamed(ws, {
    async note({ text }) {
      log.push(`<${text}`);
      await nextTask();
      if (text === "call") await client.touch();
      if (text === "stall") await new Promise(() => {});
      await nextTask();
      log.push(`${text}>`);
    },
    touch: () => void log.push("request"),
  });
  async function logged(expected: string) {
    await eventually(() => log.length >= expected.split(" ").length);
    assert.equal(log.join(" "), expected);
  }
  /** Its effect comes many microtasks after the reply. */
  async function call() {
    await client.touch();
    for (let i = 0; i < 20; i++) await null;
    log.push("reply");
  }
  return { peer, call, logged };
}

it("returns after the notifications before the reply, and before those behind it", async (test) => {
  const { peer, call, logged } = await noting(test);
  void call();
  peer.say(note("a"), note("b"), reply((await peer.hear()).id, null), note("c"));

  await logged("<a a> <b b> reply <c c>");
});

it("by default waits for no handler", async (test) => {
  const { peer, call, logged } = await noting(test, { dialect: undefined });
  void call();
  peer.say(note("stall"), note("a"), reply((await peer.hear()).id, null));

  await logged("<stall <a reply a>");
});

it("starts a request after the notifications before it, unless it was cancelled", async (test) => {
  const { peer, logged } = await noting(test);
  const cancel = notice("$/cancelRequest", { id: 2 });
  peer.say(note("a"), request(1, "touch"), request(2, "touch"), note("b"), cancel);

  await logged("<a a> request <b b>");
});

it("lets a handler make a call, whose reply is behind more notifications", async (test) => {
  const { peer, call, logged } = await noting(test);
  void call();
  peer.say(note("call"), reply((await peer.hear()).id, null), note("a"));
  peer.say(reply((await peer.hear()).id, null), note("b"));

  await logged("<call <a a> call> reply <b b>");
});

it("lets the server call back before it answers a handler's call", async (test) => {
  const { peer, logged } = await noting(test);
  peer.say(note("call"));
  const { id } = await peer.hear();
  peer.say(request("back", "touch"));
  assert.deepEqual(await peer.hear(), reply("back", null));
  peer.say(reply(id, null));

  await logged("<call request call>");
});

it("holds no more than its limit behind a handler that never ends", async (test) => {
  const { peer, logged } = await noting(test, { maxCallsInFlight: 2 });
  peer.say(note("stall"), note("a"), note("b"), note("c"));

  await logged("<stall <a a>");
});

it("still handles what came before the connection ended", async (test) => {
  const { peer, call, logged } = await noting(test, { maxMessageSize: 99 });
  void call();
  peer.say(note("a"), note("b"), reply((await peer.hear()).id, null), "x".repeat(100));

  await logged("<a a> <b b> reply");
});
