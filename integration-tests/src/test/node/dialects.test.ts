// What each dialect puts on the wire, and what it makes of what comes.

import assert from "node:assert/strict";
import { describe, it } from "node:test";
import type { TestContext } from "node:test";
import {
  HttpTransport,
  NamedClient,
  RpcDialect,
  serveNamed,
} from "./generated/io.stubwright.it.typescript.Foreign.Named/client.js";
import {
  PositionalClient,
  servePositional,
} from "./generated/io.stubwright.it.typescript.Foreign.Positional/client.js";
import { notice, reply, request, scripted } from "./scripted.js";
import { gather, listen } from "./support.js";

const { STUBWRIGHT, PLAIN, LSP, MCP, ETHEREUM, JSON_RPC_1 } = RpcDialect;
const traceparent = "00-0af7651916cd43dd8448eb211c80319c-b7ad6b7169203331-01";

/** An HTTP server that keeps the requests, and answers none of the calls. */
async function recording(test: TestContext, dialect: RpcDialect | undefined) {
  const requests: { headers: Record<string, unknown>; body: any }[] = [];
  const { address } = await listen(test, async (incoming, response) => {
    const body = JSON.parse(Buffer.concat(await gather(incoming)).toString());
    requests.push({ headers: incoming.headers, body });
    response.writeHead(202).end();
  });
  const http = new HttpTransport(`http://${address}`, { dialect });
  async function sent(call: Promise<unknown>) {
    await call.catch(() => {});
    return requests.pop()!;
  }
  return { http, sent, named: new NamedClient(http), positional: new PositionalClient(http) };
}

describe("a call", () => {
  it("has its last positions as the dialect says", async (test) => {
    const expected: [RpcDialect | undefined, unknown[], unknown[], unknown[]][] = [
      [undefined, ["a"], ["a", null], []],
      [STUBWRIGHT, ["a"], ["a", null], []],
      ...[PLAIN, LSP, MCP, ETHEREUM, JSON_RPC_1].map(
        (dialect): [RpcDialect, unknown[], unknown[], unknown[]] => [dialect, ["a"], ["a"], []],
      ),
      [{ ...ETHEREUM, omitsTrailingNulls: false }, ["a", null], ["a", null], [20]],
    ];
    for (const [dialect, ...params] of expected) {
      const { positional, sent } = await recording(test, dialect);
      const absent = await sent(positional.balance({ account: "a" }));
      const given = await sent(positional.balance({ account: "a", block: null }));
      const defaulted = await sent(positional.page());

      assert.deepEqual([absent.body.params, given.body.params, defaulted.body.params], params);
    }
  });

  it("spreads varargs, and keeps the positions before them", async (test) => {
    const join = async (dialect: RpcDialect, words: string[]) => {
      const { positional, sent } = await recording(test, dialect);
      return (await sent(positional.join({ words }))).body.params;
    };

    assert.deepEqual(await join(STUBWRIGHT, ["a", "b"]), [null, ["a", "b"]]);
    assert.deepEqual(await join(PLAIN, ["a", "b"]), [null, "a", "b"]);
    assert.deepEqual(await join(PLAIN, []), []);
  });

  it("with no parameters has the dialect's envelope and headers", async (test) => {
    const json = "application/json";
    const plain = { jsonrpc: "2.0", method: "touch", id: 1 };
    const expected: [RpcDialect, object, string, string[]][] = [
      [STUBWRIGHT, plain, json, ["rpc-cancel-key", "rpc-timeout-ms"]],
      [PLAIN, plain, json, []],
      [LSP, plain, json, ["rpc-cancel-key"]],
      [MCP, plain, `text/event-stream, ${json}`, ["rpc-cancel-key"]],
      [ETHEREUM, { ...plain, params: [] }, json, []],
      [JSON_RPC_1, { method: "touch", id: 1, params: [] }, json, []],
    ];
    for (const [dialect, ...wanted] of expected) {
      const { named, sent } = await recording(test, dialect);
      const { body, headers } = await sent(named.touch());
      const ours = Object.keys(headers).filter((name) => name.startsWith("rpc-"));

      assert.deepEqual([body, headers["accept"], ours.sort()], wanted);
    }
  });

  it("leaves out null members at any depth, where absence means the same", async (test) => {
    const kept = { colour: null, owner: null, labels: { a: null } };
    const item = { ...kept, note: null, parts: [{ note: null }] };
    const put = async (dialect: RpcDialect) => {
      const { named, sent } = await recording(test, dialect);
      return (await sent(named.put({ item, reason: null }))).body.params;
    };

    assert.deepEqual(await put(PLAIN), { item, reason: null });
    assert.deepEqual(await put(LSP), { item: { ...kept, parts: [{}] } });
    assert.deepEqual(await put(JSON_RPC_1), [item]);
  });

  it("has trace context in its envelope only where extensions are sent", async (test) => {
    for (const dialect of [STUBWRIGHT, ETHEREUM]) {
      const expected = dialect === STUBWRIGHT ? traceparent : undefined;
      const { http, named, sent } = await recording(test, dialect);
      const batch = http.batch();
      new NamedClient(batch).touch({ headers: { traceparent } });
      assert.equal((await sent(batch.send())).body[0].traceparent, expected);

      const alone = await sent(named.touch({ headers: { traceparent } }));
      assert.equal(alone.headers["traceparent"], traceparent);

      const { ws, peer } = await scripted(test, { dialect });
      await new NamedClient(ws).note({ text: "a" }, { headers: { traceparent } });
      assert.equal((await peer.hear()).traceparent, expected);
    }
  });

  it("is given up in the dialect's way", async (test) => {
    const expected: [RpcDialect, object[]][] = [
      [LSP, [notice("$/cancelRequest", { id: 1 })]],
      [MCP, [notice("notifications/cancelled", { requestId: 1 })]],
      [ETHEREUM, []],
    ];
    for (const [dialect, messages] of expected) {
      const { ws, peer } = await scripted(test, { dialect });
      const stop = new AbortController();
      const call = new NamedClient(ws).touch({ signal: stop.signal });
      await peer.hear();
      stop.abort();

      await assert.rejects(call, { name: "AbortError" });
      assert.deepEqual(await peer.rest(), messages);
    }
  });
});

describe("envelope members", () => {
  it("go with calls, notifications and cancels", async (test) => {
    const { ws, peer } = await scripted(test, {
      dialect: { ...LSP, envelopeMembers: { auth: "s" } },
    });
    await ws.notify("told");
    await assert.rejects(new NamedClient(ws).touch({ timeoutMs: 1 }));

    assert.deepEqual(
      (await peer.rest()).map(({ method, auth }) => `${method} ${auth}`),
      ["told s", "touch s", "$/cancelRequest s"],
    );
  });

  it("cannot replace the protocol's, and other settings are checked too", () => {
    const using = (changes: object) => () =>
      new HttpTransport("/", { dialect: { ...PLAIN, ...changes } });

    assert.throws(using({ envelopeMembers: { id: 1 } }), /"id" belongs to the protocol/);
    assert.throws(using({ envelopeMembers: { auth: () => 1 } }), /auth must be JSON/);
    assert.throws(using({ streams: "array" }), /streams must be one of PROGRESS/);
    assert.throws(using({ cancel: false }), /cancel must be one of/);
  });
});

it("notifies with no generated client, verbatim", async (test) => {
  const lsp = await recording(test, LSP);
  await lsp.http.notify("$/setTrace", { value: null });
  assert.deepEqual((await lsp.sent(Promise.resolve())).body, notice("$/setTrace", { value: null }));

  const old = await recording(test, JSON_RPC_1);
  const { body } = await old.sent(old.http.notify("exit"));
  assert.deepEqual(body, { method: "exit", id: null, params: [] });

  await assert.rejects(old.http.notify("exit", "now" as never), /an object or an array/);
});

describe("a stream that is called", () => {
  it("is one array, asked for with nothing added", async (test) => {
    for (const dialect of [PLAIN, MCP, ETHEREUM]) {
      const { ws, peer } = await scripted(test, { dialect });
      const items = gather(new NamedClient(ws).count({ to: 2 }));
      assert.deepEqual(await peer.hear(), request(1, "count", { to: 2 }));
      peer.say(reply(1, [1, 2]));

      assert.deepEqual(await items, [1, 2]);
    }
  });

  it("is not empty when a server streams unasked", async (test) => {
    const { ws, peer } = await scripted(test, { dialect: ETHEREUM });
    const items = gather(new NamedClient(ws).count({ to: 1 }));
    const { id } = await peer.hear();
    peer.say(notice("$/progress", { token: id, value: 1 }), reply(id, null));

    assert.deepEqual(await items, [1]);
  });

  it("comes as partial results under LSP, and other progress goes to its handler", async (test) => {
    const { ws, peer } = await scripted(test, { dialect: LSP });
    const others: unknown[] = [];
    serveNamed(ws, { progress: (params) => void others.push(params) });
    const items = gather(new NamedClient(ws).count({ to: 3 }));
    const { id, params } = await peer.hear();
    const progress = (token: unknown, value: unknown) => notice("$/progress", { token, value });
    const token = params.partialResultToken;
    peer.say(progress(token, [1, 2]), progress(id, "halfway"), progress(token, [3]));
    peer.say(reply(id, []));

    assert.deepEqual(await items, [1, 2, 3]);
    assert.deepEqual(others, [{ token: id, value: "halfway" }]);
  });

  it("fails under LSP if its items come in the default form", async (test) => {
    const { ws, peer } = await scripted(test, { dialect: LSP });
    const named = new NamedClient(ws);
    const lost = assert.rejects(gather(named.count({ to: 1 })), /the same dialect/);
    const { id } = await peer.hear();
    peer.say(notice("$/progress", { token: id, value: 0 }), reply(id, null));
    await lost;

    const empty = gather(named.count({ to: 0 }));
    const token = (await peer.hear()).id;
    peer.say(notice("$/progress", { token, value: { kind: "begin" } }), reply(token, null));
    assert.deepEqual(await empty, []);
  });

  it("is bounded where it has no window", async (test) => {
    const { ws, peer } = await scripted(test, { dialect: LSP, maxQueuedBytes: 200 });
    const seen: number[] = [];
    const failure = assert.rejects(gather(new NamedClient(ws).count({ to: 9 }), seen), {
      name: "RpcBackPressureError",
    });
    const token = (await peer.hear()).params.partialResultToken;
    peer.say([1, 2, 3, 4, 5].map((item) => notice("$/progress", { token, value: [item] })));

    await failure;
    assert.deepEqual(seen, [1, 2, 3]);
    assert.deepEqual(await peer.rest(), [notice("$/cancelRequest", { id: 1 })]);
  });
});

describe("a handler", () => {
  /** Says one thing to handlers that mostly give back what they get, and returns all answers. */
  async function answers(test: TestContext, dialect: RpcDialect, message: object, count = 1) {
    const { ws, peer } = await scripted(test, { dialect, maxMessageSize: 1000 });
    serveNamed(ws, {
      put: ({ item }) => item,
      touch() {},
      count: ({ to }) => Array.from({ length: to }, (_, i) => i + 1),
    });
    servePositional(ws, {
      page: ({ size }) => size!,
      join: ({ separator, words }) => words.join(separator ?? ""),
    });
    peer.say(message);
    const heard = [];
    while (heard.length < count) heard.push(await peer.hear());
    return [...heard, ...(await peer.rest())];
  }

  async function outcome(test: TestContext, dialect: RpcDialect, method: string, params?: object) {
    const [{ result, error }] = await answers(test, dialect, request(7, method, params));
    return error ? (error.data?.fields ?? error.code) : result;
  }

  it("skips unknown parameters unless it is told to refuse them", async (test) => {
    const strict = { ...STUBWRIGHT, skipsUnknownParams: false };
    const unknown = ["is not a parameter"];

    assert.equal(await outcome(test, STUBWRIGHT, "page", { size: 1, more: 2 }), 1);
    assert.equal(await outcome(test, PLAIN, "page", { size: 1, more: 2 }), 1);
    assert.deepEqual(await outcome(test, strict, "page", { size: 1, more: 2 }), { more: unknown });
    assert.deepEqual(await outcome(test, strict, "touch", [1]), { "[0]": unknown });
  });

  it("takes null for the default, and spread varargs", async (test) => {
    assert.deepEqual(Object.keys(await outcome(test, STUBWRIGHT, "page", [null])), ["size"]);
    assert.equal(await outcome(test, PLAIN, "page", [null]), 20);
    assert.equal(await outcome(test, STUBWRIGHT, "join", ["-", ["a", "b"]]), "a-b");
    assert.equal(await outcome(test, PLAIN, "join", ["-", "a", "b"]), "a-b");
    assert.equal(await outcome(test, PLAIN, "join", []), "");
  });

  it("writes void and null members as the dialect says", async (test) => {
    const params = { item: { note: null } };

    assert.equal(await outcome(test, LSP, "touch"), null);
    assert.deepEqual(await outcome(test, MCP, "touch"), {});
    assert.deepEqual(await outcome(test, PLAIN, "put", params), { note: null, colour: "red" });
    assert.deepEqual(await outcome(test, MCP, "put", params), { colour: "red" });
  });

  it("gives a stream as one array, within the size of a message", async (test) => {
    for (const dialect of [PLAIN, LSP, MCP, ETHEREUM]) {
      assert.deepEqual(await outcome(test, dialect, "count", { to: 2 }), [1, 2]);
    }
    assert.equal(await outcome(test, PLAIN, "count", { to: 500 }), -32600);
  });

  it("streams for a window under PLAIN, and for a token under LSP", async (test) => {
    const windowed = { ...request(7, "count", { to: 1 }), window: 4 };
    const partial = request(7, "count", { to: 1, partialResultToken: "t" });

    assert.deepEqual(await answers(test, PLAIN, windowed, 2), [
      notice("$/progress", { token: 7, value: 1 }),
      reply(7, null),
    ]);
    assert.deepEqual(await answers(test, ETHEREUM, windowed), [reply(7, [1])]);
    assert.deepEqual(await answers(test, LSP, partial, 2), [
      notice("$/progress", { token: "t", value: [1] }),
      reply(7, []),
    ]);
  });

  it("answers each request in its own version under JSON_RPC_1", async (test) => {
    const old = (id: unknown, method: string) => ({ id, method, params: [] });

    assert.deepEqual(await answers(test, JSON_RPC_1, old(7, "page")), [
      { id: 7, result: 20, error: null },
    ]);
    assert.deepEqual(await answers(test, JSON_RPC_1, old(7, "x")), [
      { id: 7, result: null, error: { code: -32601, message: "Method not found: x" } },
    ]);
    assert.deepEqual(await answers(test, JSON_RPC_1, request(7, "page")), [reply(7, 20)]);
    assert.deepEqual(await answers(test, JSON_RPC_1, old(null, "page"), 0), []);
  });

  it("is cancelled with an answer under LSP, and with none under MCP", async (test) => {
    const expected: [RpcDialect, object, number[]][] = [
      [LSP, notice("$/cancelRequest", { id: 7 }), [-32800]],
      [MCP, notice("notifications/cancelled", { requestId: 7 }), []],
    ];
    for (const [dialect, cancel, codes] of expected) {
      const { ws, peer } = await scripted(test, { dialect });
      const aborted = new Promise((resolve) =>
        serveNamed(ws, {
          touch: (_, { signal }) => new Promise(() => signal.addEventListener("abort", resolve)),
        }),
      );
      peer.say(request(7, "touch"), cancel);
      await aborted;

      assert.deepEqual(
        (await peer.rest()).map(({ error }) => error.code),
        codes,
      );
    }
  });
});
