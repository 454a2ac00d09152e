// Methods with @RpcSubscription.

import assert from "node:assert/strict";
import { describe, it } from "node:test";
import type { TestContext } from "node:test";
import {
  FeedsClient,
  HttpTransport,
  NotEnoughMoney,
  RpcDialect,
  WebSocketTransport,
} from "./generated/io.stubwright.it.typescript.Foreign.Feeds/client.js";
import type { WebSocketOptions } from "./generated/io.stubwright.it.typescript.Foreign.Feeds/client.js";
import { notice, reply, request, scripted } from "./scripted.js";
import { eventually, gather, HTTP_URL, WS_URL } from "./support.js";

const item = (subscription: unknown, result: unknown) => notice("item", { subscription, result });
const end = (subscription: unknown) => notice("$/subscriptionEnd", { subscription });
const calls = (messages: any[]) => messages.map(({ method, params }) => [method, ...params]);

async function connected(test: TestContext, options: WebSocketOptions = {}) {
  const retry = { firstBackOffMs: 1, retries: 3 };
  const { ws, peer } = await scripted(test, { dialect: RpcDialect.ETHEREUM, retry, ...options });
  const feeds = new FeedsClient(ws);
  /** Reads a subscription. Its outcome is "ended", or the failure. */
  async function reading(timeoutMs?: number) {
    const items: number[] = [];
    const stop = new AbortController();
    const outcome = gather(
      feeds.ticks({ from: 1 }, { signal: stop.signal, timeoutMs }),
      items,
    ).then(
      (): any => "ended",
      (failure) => failure,
    );
    const { id } = await peer.hear();
    return { id, items, outcome, stop: () => stop.abort() };
  }
  return { ws, peer, feeds, reading };
}

describe("from our server", () => {
  it("gives every item, the end, and a declared error", async (test) => {
    const ws = new WebSocketTransport(WS_URL);
    test.after(() => ws.close());
    const feeds = new FeedsClient(ws);

    assert.deepEqual(
      await gather(feeds.ticks({ from: 1, to: 500 })),
      Array.from({ length: 500 }, (_, i) => i + 1),
    );
    await assert.rejects(gather(feeds.words()), NotEnoughMoney);
  });

  it("takes a notification with the name of either method", async (test) => {
    const ws = new WebSocketTransport(WS_URL);
    test.after(() => ws.close());

    assert.deepEqual(await gather(new FeedsClient(ws).up()), [1, 2]);
    assert.deepEqual(await gather(new FeedsClient(ws).down()), [2, 1]);
  });

  it("is not sent over HTTP or in a batch", async (test) => {
    const refusal = { message: /needs a WebSocket and no batch/, mayHaveRun: false };
    const batch = (await connected(test)).ws.batch();
    const batched = new FeedsClient(batch).words();
    await batch.send();

    await assert.rejects(gather(batched), refusal);
    await assert.rejects(gather(new FeedsClient(new HttpTransport(HTTP_URL)).words()), refusal);
  });
});

it("asks with its kind first, and unsubscribes when the loop is left", async (test) => {
  const { peer, feeds } = await connected(test);
  const first = (async () => {
    for await (const tick of feeds.ticks({ from: 5 })) return tick;
  })();
  assert.deepEqual(await peer.hear(), request(1, "subscribe", ["ticks", 5]));
  peer.say(reply(1, 77), item(77, 5), item(77, 6));

  assert.equal(await first, 5);
  assert.deepEqual(calls(await peer.rest()), [["unsubscribe", 77]]);
});

it("keeps the items that come before the id, each for its own subscription", async (test) => {
  const { peer, reading } = await connected(test);
  const [a, b] = [await reading(), await reading()];
  peer.say(item("b", 1), item("a", 2), item("stale", 3), reply(a.id, "a"), item("b", 4), end("b"));
  peer.say(reply(b.id, "b"), item("a", 5), end("a"));

  assert.deepEqual([await a.outcome, await b.outcome], ["ended", "ended"]);
  assert.deepEqual(
    [a.items, b.items],
    [
      [2, 5],
      [1, 4],
    ],
  );
  assert.deepEqual(await peer.rest(), []);
});

it("unsubscribes an id that comes after its caller has given up", async (test) => {
  const { peer, reading } = await connected(test);
  const [aborted, late] = [await reading(), await reading(1)];
  aborted.stop();
  assert.equal((await aborted.outcome).name, "AbortError");
  assert.equal((await late.outcome).name, "RpcTimeoutError");
  peer.say(reply(aborted.id, "a"), reply(late.id, "b"));

  assert.deepEqual(calls(await peer.rest()), [
    ["unsubscribe", "a"],
    ["unsubscribe", "b"],
  ]);
});

it("shares an id that the server gives twice, until the last has left", async (test) => {
  const { peer, reading } = await connected(test);
  const [a, b] = [await reading(), await reading()];
  peer.say(reply(a.id, 1), reply(b.id, 1), item(1, 10));
  await eventually(() => a.items.length + b.items.length === 2);

  a.stop();
  assert.deepEqual(await peer.rest(), []);
  b.stop();
  assert.deepEqual(calls(await peer.rest()), [["unsubscribe", 1]]);
});

it("ends one that is left unread, after the items that it holds, and blocks no other", async (test) => {
  const { peer, feeds, reading } = await connected(test, { maxQueuedBytes: 200 });
  const unread = feeds.ticks({ from: 1 })[Symbol.asyncIterator]();
  const first = unread.next();
  const { id } = await peer.hear();
  const other = await reading();
  peer.say(reply(id, "a"), reply(other.id, "b"), item("a", 0));
  await first;
  for (let tick = 1; tick <= 9; tick++) {
    peer.say(item("a", tick), item("b", tick));
    await eventually(() => other.items.length === tick);
  }
  const held: number[] = [];

  assert.deepEqual(calls(await peer.rest()), [["unsubscribe", "a"]]);
  await assert.rejects(gather({ [Symbol.asyncIterator]: () => unread }, held), {
    name: "RpcBackPressureError",
  });
  assert.deepEqual(held, [1, 2, 3]);
});

it("fails for what is wrong, after the items before it", async (test) => {
  const error = { code: 5, message: "Gone" };
  const cases: [(id: number) => object[], RegExp, number[], unknown[]][] = [
    [(id) => [reply(id, null)], /id must be a string or a number/, [], []],
    [(id) => [{ jsonrpc: "2.0", id, error }], /Gone/, [], []],
    [
      (id) => [reply(id, 1), item(1, 7), notice("item", { subscription: 1, error })],
      /Gone/,
      [7],
      [],
    ],
    [(id) => [reply(id, 1), item(1, 7), item(1, "x")], /its contract/, [7], [["unsubscribe", 1]]],
    [
      (id) => [...[1, 2, 3, 4].map((tick) => item(1, tick)), reply(id, 1)],
      /Too much came before the id/,
      [],
      [["unsubscribe", 1]],
    ],
  ];
  for (const [messages, why, items, sent] of cases) {
    const { peer, reading } = await connected(test, { maxQueuedBytes: 200 });
    const ticks = await reading();
    peer.say(...messages(ticks.id));

    assert.match((await ticks.outcome).message, why);
    assert.deepEqual([ticks.items, calls(await peer.rest())], [items, sent]);
  }
});

describe("when the connection is lost", () => {
  async function open(test: TestContext, options: WebSocketOptions) {
    const all = await connected(test, options);
    const ticks = await all.reading();
    all.peer.say(reply(ticks.id, "old"), item("old", 1));
    await eventually(() => ticks.items.length === 1);
    return { ...all, ticks };
  }

  it("it ends by default", async (test) => {
    let back = false;
    const { peer, ticks } = await open(test, { onReconnect: () => (back = true) });
    peer.hangUp();

    assert.equal((await ticks.outcome).name, "RpcClosedError");
    await eventually(() => back);
    assert.deepEqual(await peer.rest(), []);
  });

  it("it can be renewed, with one gap however many tries that takes", async (test) => {
    const gaps: unknown[] = [];
    const { peer, ticks } = await open(test, {
      renewSubscriptions: (gap) => gaps.push({ ...gap, after: [...ticks.items] }),
    });
    peer.hangUp();
    await peer.hear();
    peer.hangUp();
    const again = await peer.hear();
    peer.say(item("old", 8), item("new", 9), reply(again.id, "new"));
    await eventually(() => ticks.items.length > 1);
    ticks.stop();

    assert.deepEqual(again.params, ["ticks", 1]);
    assert.deepEqual(ticks.items, [1, 9]);
    assert.deepEqual(gaps, [{ method: "subscribe", params: ["ticks", 1], after: [1] }]);
    assert.deepEqual(calls(await peer.rest()), [["unsubscribe", "new"]]);
  });

  it("it waits as a rate limit asks, and fails for any other refusal", async (test) => {
    const { peer, ticks } = await open(test, { renewSubscriptions() {} });
    peer.hangUp();
    for (const error of [{ code: -32005, data: { retryAfterMs: 1 } }, { code: 5 }]) {
      peer.say({ jsonrpc: "2.0", id: (await peer.hear()).id, error });
    }

    assert.equal((await ticks.outcome).code, 5);
  });

  it("it fails when the transport gives up or is closed", async (test) => {
    const lost = await open(test, { renewSubscriptions() {} });
    const closed = await open(test, { renewSubscriptions() {} });
    lost.peer.stopListening();
    lost.peer.hangUp();
    closed.ws.close();

    assert.equal((await lost.ticks.outcome).name, "RpcClosedError");
    assert.match((await closed.ticks.outcome).message, /The transport was closed/);
  });
});
