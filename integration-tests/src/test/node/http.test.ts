// The HTTP transport's headers, errors, retries and idle limits.

import assert from "node:assert/strict";
import { AsyncLocalStorage } from "node:async_hooks";
import { once } from "node:events";
import { createServer } from "node:http";
import type { IncomingHttpHeaders, ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { it } from "node:test";
import type { TestContext } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import {
  ConformanceClient,
  NotEnoughMoney,
} from "./generated/io.stubwright.it.contract.Conformance/client.js";
import { LabClient } from "./generated/io.stubwright.it.contract.Lab/client.js";
import {
  HttpTransport,
  RpcError,
  RpcTimeoutError,
  RpcTransportError,
  ShopClient,
} from "./generated/io.stubwright.it.http.Shop/client.js";
import type { HttpOptions } from "./generated/io.stubwright.it.http.Shop/client.js";
import { eventually, gather } from "./support.js";

interface Received {
  readonly headers: IncomingHttpHeaders;
  readonly body: any;
  readonly at: number;
}

type Script = (response: ServerResponse, request: Received, number: number) => unknown;

const EVENTS = { "Content-Type": "text/event-stream" };
const ITEM = 'data: {"method":"$/progress","params":{"token":1,"value":7}}\n\n';
const END = 'data: {"id":1,"result":null}\n\n';
const TEA = { item: "tea" };

async function scripted(test: TestContext, options: HttpOptions, script: Script) {
  const requests: Received[] = [];
  const server = createServer(async (request, response) => {
    const body = JSON.parse(Buffer.concat(await gather<Buffer>(request)).toString());
    const received = { headers: request.headers, body, at: performance.now() };
    script(response, received, requests.push(received));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  test.after(() => server.close().closeAllConnections());
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/rpc`;
  return { server, url, requests, http: new HttpTransport(`${url}?key=secret`, options) };
}

/** Answers each call with the user that the request's headers name. */
const whoAmI: Script = (response, { headers, body }) => {
  const user = headers["x-user"] ?? "nobody";
  const reply = ({ id, method }: any) => ({ id, result: method === "lab.fed" ? [user] : user });
  response.end(JSON.stringify(Array.isArray(body) ? body.map(reply) : reply(body)));
};

const failureOf = (call: Promise<unknown>): Promise<any> =>
  call.then(
    () => assert.fail("It succeeded"),
    (failure: unknown) => failure,
  );

it("keeps each caller's headers in a batch, whoever sends it", async (test) => {
  const user = new AsyncLocalStorage<string>();
  const shared = { "X-User": "" };
  const headers = () => Object.assign(shared, { "X-User": String(user.getStore()) });
  const { http, requests } = await scripted(test, { headers }, whoAmI);
  const batch = http.batch();
  const shop = new ShopClient(batch);

  const calls = ["ada", "bob", "ada"].map((name) => user.run(name, () => shop.caller()));
  calls.push(user.run("ada", () => shop.caller({ headers: { "X-User": "cy" } })));
  await user.run("eve", () => batch.send());

  assert.deepEqual(await Promise.all(calls), ["ada", "bob", "ada", "cy"]);
  assert.equal(requests.length, 4);
});

it("keeps a batch in order when its headers split it", async (test) => {
  const seen: string[] = [];
  const { url } = await scripted(test, {}, (response, request, number) => {
    seen.push(`${request.headers["x-user"]} ${request.body.length}`);
    whoAmI(response, request, number);
  });
  let inFlight = 0;
  let most = 0;
  const counted: typeof fetch = (...request) => {
    most = Math.max(most, ++inFlight);
    return fetch(...request).finally(() => inFlight--);
  };
  const batch = new HttpTransport(url, { fetch: counted }).batch();
  const users = ["ada", "ada", "bob", "ada"];
  const calls = users.map((user) => new ShopClient(batch).caller({ headers: { "X-User": user } }));
  await batch.send();

  assert.deepEqual(await Promise.all(calls), users);
  assert.deepEqual(seen, ["ada 2", "bob 1", "ada 1"]);
  assert.equal(most, 1);
});

it("goes on with a split batch after a failure, less the calls given up", async (test) => {
  const controller = new AbortController();
  const { http, requests } = await scripted(test, {}, (response, request, number) => {
    controller.abort();
    return number === 1 ? response.destroy() : whoAmI(response, request, number);
  });
  const batch = http.batch();
  const callAs = (user: string, signal?: AbortSignal) =>
    new ShopClient(batch).caller({ headers: { "X-User": user }, signal });
  const [broken, givenUp, last] = [callAs("ada"), callAs("bob", controller.signal), callAs("cy")];
  await batch.send();

  await assert.rejects(broken, RpcTransportError);
  await assert.rejects(givenUp, { name: "AbortError" });
  assert.equal(await last, "cy");
  assert.equal(requests.length, 2);
});

it("keeps them for a stream that is read later, and for a cancel", async (test) => {
  let user = "ada";
  const { http, requests } = await scripted(
    test,
    { headers: async () => ({ "X-User": user }) },
    (response, request, number) => number !== 2 && whoAmI(response, request, number),
  );
  const stream = new LabClient(http).fed();
  user = "bob";
  assert.deepEqual(await gather(stream), ["ada"]);

  const controller = new AbortController();
  const call = new ShopClient(http).caller({ signal: controller.signal });
  await eventually(() => requests.length === 2);
  user = "eve";
  controller.abort();

  await assert.rejects(call, { name: "AbortError" });
  await eventually(() => requests.length === 3);
  assert.equal(requests[2]?.headers["x-user"], "bob");
});

it("fails only the call whose headers cannot be had", async (test) => {
  const users = ["ada", undefined];
  const headers = () => ({ "X-User": users.shift() ?? assert.fail("no token") });
  const batch = (await scripted(test, { headers }, whoAmI)).http.batch();
  const [first, second] = [new ShopClient(batch).caller(), new ShopClient(batch).caller()];
  await batch.send();

  assert.equal(await first, "ada");
  await assert.rejects(second, { message: /no token/, mayHaveRun: false });
});

it("keeps all that an error says, however it is written", async (test) => {
  const cases: [string, number, string, unknown][] = [
    ['{"code":7,"message":"No","data":[1]}', 7, "No", [1]],
    ['"No"', -32000, "No", undefined],
    ["404", -32000, "404", 404],
    ['[7,"No"]', -32000, '[7,"No"]', [7, "No"]],
    ['{"code":7,"message":{"en":"No"}}', 7, '{"en":"No"}', { message: { en: "No" } }],
    ['{"code":"E_NO","message":"No"}', -32000, "No", { code: "E_NO" }],
    ['{"code":1.5,"message":"No"}', 1.5, "No", undefined],
    ['{"code":9007199254740993,"message":"No"}', -32000, "No", { code: 9007199254740993n }],
    ['{"reason":"No"}', -32000, '(reason: "No")', { reason: "No" }],
    ['{"code":7,"message":"No","hint":1,"data":{"a":2}}', 7, "No", { a: 2, hint: 1 }],
    ['{"code":7,"message":"No","hint":1,"data":{"hint":2}}', 7, "No (hint: 1)", { hint: 2 }],
    ['{"code":7,"message":"No","hint":1,"data":"0x"}', 7, "No (hint: 1)", "0x"],
  ];
  for (const status of [200, 500]) {
    const { http } = await scripted(test, {}, (response, { body }, number) =>
      response.writeHead(status).end(`{"id":${body.id},"error":${cases[number - 1]?.[0]}}`),
    );
    for (const [, code, message, data] of cases) {
      await assert.rejects(new ShopClient(http).caller(), { name: "RpcError", code, message, data });
    }
  }
});

it("gives a declared error what it has no place for as its cause", async (test) => {
  const error = { code: 6001, message: "No", hint: "Top up", data: { balance: 1, required: 2 } };
  const { http } = await scripted(test, {}, (response) =>
    response.end(JSON.stringify({ id: 1, error })),
  );
  const failure = await failureOf(new ConformanceClient(http).withdraw({ amount: 2 }));

  assert.equal(failure.cause.data.hint, "Top up");
  assert.ok(failure instanceof NotEnoughMoney);
});

it("gives the status, headers and body of a response that is no reply", async (test) => {
  const body = '{"error":{"code":"QUOTA","message":"Over the limit"}}';
  const { http, url, requests } = await scripted(test, {}, (response, _, number) =>
    response.writeHead(number === 1 ? 429 : 502, { "Retry-After": "0" }).end(body),
  );
  const failure = await failureOf(new ShopClient(http).sell(TEA));

  assert.ok(failure instanceof RpcTransportError);
  assert.deepEqual([failure.status, failure.body, failure.mayHaveRun], [429, body, false]);
  assert.equal(failure.headers?.get("Retry-After"), "0");
  assert.ok(failure.message.includes("Over the limit") && failure.message.includes(url));
  await assert.rejects(new ShopClient(http).stock(TEA), { status: 502, mayHaveRun: true });
  assert.equal(requests.length, 2);
});

it("says whether a call may have run", async (test) => {
  const options = { maxCallsInFlight: 1, retry: { firstBackOffMs: 1 } };
  const { http, requests } = await scripted(test, options, (response) => response.destroy());
  const broken = new ShopClient(http).sell(TEA);
  await assert.rejects(new ShopClient(http).sell(TEA), { mayHaveRun: false });
  await assert.rejects(broken, { mayHaveRun: true });
  assert.equal(requests.length, 1);

  const gone = await scripted(test, {}, () => {});
  gone.server.close();
  const unreachable = await failureOf(new ShopClient(gone.http).sell(TEA));
  assert.equal(unreachable.mayHaveRun, false);
  assert.ok(unreachable.message.includes(gone.url) && !unreachable.message.includes("secret"));

  const waiting = new HttpTransport(gone.url, { headers: () => new Promise(() => {}) });
  await assert.rejects(new ShopClient(waiting).sell(TEA, { timeoutMs: 1 }), {
    name: "RpcTimeoutError",
    mayHaveRun: false,
  });
  assert.deepEqual(
    [-32602, -32006, -32603, -32007, 17].map((code) => new RpcError(code, "").mayHaveRun),
    [false, false, true, true, true],
  );
});

it("knows that a stream with items has run, whatever its error's code", async (test) => {
  const { http } = await scripted(test, {}, (response) =>
    response.writeHead(200, EVENTS).end(ITEM + 'data: {"id":1,"error":{"code":-32003}}\n\n'),
  );

  await assert.rejects(gather(new LabClient(http).count({ to: 9 })), { mayHaveRun: true });
});

it("waits as long as a 429 asks before it repeats a read-only call", async (test) => {
  for (const wait of ["1", "Sun, 06 Nov 1994 08:49:38 GMT"]) {
    const headers = { "Retry-After": wait, Date: "Sun, 06 Nov 1994 08:49:37 GMT" };
    const { http, requests } = await scripted(test, {}, (response, _, number) =>
      number === 1 ? response.writeHead(429, headers).end() : response.end('{"id":1,"result":5}'),
    );

    assert.equal(await new ShopClient(http).stock(TEA), 5);
    assert.ok(requests[1]!.at - requests[0]!.at >= 1000);
  }
});

it("reports a 429 that names no wait that the call has time for", async (test) => {
  for (const wait of ["", "1.5", "9", "120"]) {
    const { http, requests } = await scripted(test, { timeoutMs: 8000 }, (response) =>
      response.writeHead(429, { "Retry-After": wait }).end(),
    );

    await assert.rejects(new ShopClient(http).stock(TEA), { status: 429 });
    assert.equal(requests.length, 1);
  }
});

it("retries by choice, with the call's headers and those of the hook", async (test) => {
  let asked = 0;
  const options: HttpOptions = {
    headers: () => ({ "X-User": `ada${++asked}` }),
    retry: { retries: 2, firstBackOffMs: 1 },
    retryHeaders: (old) => ({ "X-Token": `${old.get("X-User")}-renewed` }),
  };
  const { http, requests } = await scripted(test, options, (response, _, number) =>
    number === 1 ? response.destroy() : response.writeHead(503).end(),
  );

  await assert.rejects(new ShopClient(http).stock(TEA), { status: 503 });
  assert.deepEqual(
    requests.map(({ headers }) => `${headers["x-user"]} ${headers["x-token"]}`),
    ["ada1 undefined", "ada1 ada1-renewed", "ada1 ada1-renewed"],
  );
});

it("ends a stream whose heartbeats stop, after the items that came", async (test) => {
  let dropped = false;
  const { http } = await scripted(test, {}, (response) => {
    response.on("close", () => (dropped = true));
    response.writeHead(200, { ...EVENTS, "Rpc-Heartbeat-Ms": "10" }).write(ITEM);
  });
  const items: number[] = [];

  await assert.rejects(gather(new LabClient(http).count({ to: 9 }), items), RpcTimeoutError);
  assert.deepEqual(items, [7]);
  await eventually(() => dropped);
});

it("applies an idle limit to headers and to the body", async (test) => {
  const scripts: Script[] = [() => {}, (response) => response.writeHead(200, EVENTS).write(ITEM)];
  for (const script of scripts) {
    const { http } = await scripted(test, { streamIdleTimeoutMs: 200 }, script);

    await assert.rejects(gather(new LabClient(http).count({ to: 9 })), /Nothing came from/);
  }
});

it("takes neither heartbeats nor a slow reader for silence", async (test) => {
  let open!: ServerResponse;
  const { http } = await scripted(test, { streamWindow: 1 }, (response) => {
    open = response.writeHead(200, { ...EVENTS, "Rpc-Heartbeat-Ms": "10" });
    open.write(ITEM + ITEM);
  });
  const items = new LabClient(http).count({ to: 9 })[Symbol.asyncIterator]();
  assert.equal((await items.next()).value, 7);

  // Each phase outlasts the limit: first the reader is away, then only heartbeats come.
  await sleep(1300);
  assert.equal((await items.next()).value, 7);
  const beats = setInterval(() => open.write(":\n\n"), 10);
  test.after(() => clearInterval(beats));
  await sleep(1300);
  clearInterval(beats);
  open.end(END);

  assert.equal((await items.next()).done, true);
});
