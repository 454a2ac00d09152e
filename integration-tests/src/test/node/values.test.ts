import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { it } from "node:test";
import * as both from "./generated/io.stubwright.it.typescript.Awkward.Both/client.js";
import * as awkward from "./generated/io.stubwright.it.typescript.Awkward/client.js";
import {
  ExactNumber,
  HttpTransport,
  RemoteClient,
} from "./generated/io.stubwright.it.typescript.Remote/client.js";
import type {
  Numbers,
  Page,
  Shape,
} from "./generated/io.stubwright.it.typescript.Remote/client.js";
import { parse, stringify } from "./generated/io.stubwright.it.typescript.Remote/runtime/json.js";
import { HTTP_URL } from "./support.js";

const http = new HttpTransport(HTTP_URL);
const remote = new RemoteClient(http);
const small: Numbers = { whole: 1n, huge: 1n, exact: "1", rough: 1, any: null };

it("keeps every digit, both ways", async () => {
  const value: Numbers = {
    whole: 9223372036854775807n,
    huge: -(10n ** 40n) - 1n,
    exact: "0.10000000000000000000000000010",
    rough: 0.1 + 0.2,
    any: [
      9007199254740993n,
      12345678901234567000n,
      new ExactNumber("0.12345678901234567891"),
      1.5,
      7,
    ],
  };

  assert.deepEqual(await remote.numbers({ value }), value);
  assert.equal(
    await remote.describe({ value }),
    "[9223372036854775807, -10000000000000000000000000000000000000001, " +
      "0.10000000000000000000000000010, [9007199254740993,12345678901234567000,0.12345678901234567891,1.5,7]]",
  );
});

it("refuses what may already be rounded, or is no number, before it is sent", async () => {
  const wrong: [keyof Numbers, unknown, RegExp][] = [
    ["whole", 2 ** 53, /value.whole is too large/],
    ["whole", 1.5, /value.whole must be a whole number/],
    ["exact", '1,"rough":2', /value.exact must be a decimal/],
    ["rough", NaN, /value.rough must be a finite number/],
    ["any", { inner: [new Map()] }, /value.any.inner\[0\] must be a plain object/],
    ["huge", undefined, /value.huge is required/],
  ];
  for (const [name, given, message] of wrong) {
    await assert.rejects(remote.numbers({ value: { ...small, [name]: given } }), message);
  }
});

it("has discriminated unions and generics", async () => {
  const page: Page<Shape> = { items: [{ type: "Group", parts: [{ type: "Circle", radius: 2 }] }] };
  const area = (shape: Shape): number => {
    switch (shape.type) {
      case "Circle":
        return shape.radius ** 2;
      case "Group":
        return shape.parts.map(area).reduce((a, b) => a + b);
    }
  };

  const back = await remote.shapes({ page });

  assert.deepEqual(back, { ...page, next: null, number: 1 });
  assert.deepEqual(back.items.map(area), [4]);
});

it("refuses at compile time what it would refuse when run", async () => {
  // @ts-expect-error There is no such variant.
  await assert.rejects(remote.shapes({ page: { items: [{ type: "Square" }] } }), /items\[0\].type/);
  await assert.rejects(
    // @ts-expect-error A circle has a radius.
    remote.shapes({ page: { items: [{ type: "Circle" }] } }),
    /radius is required/,
  );
  // @ts-expect-error There is no such parameter.
  await assert.rejects(remote.numbers({ value: small, vaule: 1 }), /vaule is not a parameter/);
  // @ts-expect-error A long is a bigint.
  await assert.rejects(remote.numbers({ value: { ...small, whole: "1" } }), TypeError);
});

it("takes names that mean something in JavaScript as plain names", async () => {
  const client = await Promise.resolve(new awkward.AwkwardClient2(http));
  const members = JSON.parse(
    '{"__proto__": {"__proto__": "p", "constructor": null, "a\\"b`${c}": 1}}',
  );

  assert.deepEqual(await client.then2({ value: { members, batch: "ONE" } }), {
    members,
    batch: "ONE",
  });
  await client.deleteAll();
  await assert.rejects(client.deleteOne({ batch: { size: 1 } }), awkward.RpcTimeoutError);
  assert.equal(new awkward.RpcTimeoutError().message, '"; throw 1; //\n\u2028');
});

it("sends by position where the service says so, and fills the gaps", async () => {
  const sent: unknown[] = [];
  const spy: typeof fetch = (url, request) => {
    sent.push(JSON.parse(String(request?.body)).params);
    return fetch(url, request);
  };
  const client = new awkward.AwkwardClient2(new HttpTransport(HTTP_URL, { fetch: spy }));

  assert.equal(await client.constructor2({ last: 1 }), "7 null 1");
  assert.equal(await client.constructor2(), "7 null 9");
  assert.deepEqual(sent, [[7, null, 1], []]);
});

it("has all services of an API in one module", async () => {
  await assert.rejects(
    new both.ConformanceClient(http).withdraw({ amount: 1e6 }),
    both.NotEnoughMoney,
  );
  assert.deepEqual(await new both.LabClient(http).notes(), []);
});

it("carries Javadoc over as text", () => {
  const source = (name: string) =>
    readFileSync(`generated/io.stubwright.it.typescript.${name}/client.ts`, "utf8");

  assert.ok(source("Remote").includes("/** What Java has read, as its own text. */\n  describe("));
  assert.ok(source("Awkward").includes("*\\/ throw 1; /* \\@internal"));
});

it("parses what JSON.parse parses, and nothing else", () => {
  const whole = '{"a": [1, -0.5, 2e3, true, false, null, "\\"\\u00e9\\\\"], "": {}, "b": []}';
  const attempt = (read: () => unknown) => {
    try {
      return read();
    } catch (failure) {
      return failure instanceof SyntaxError ? "refused" : failure;
    }
  };
  for (let at = 0; at <= whole.length; at++) {
    for (const damage of ["", ...'"\\{}[],:-+.e0 \n\u00a0x']) {
      for (const text of [0, 1].map((cut) => whole.slice(0, at) + damage + whole.slice(at + cut))) {
        assert.deepEqual(
          attempt(() => JSON.parse(stringify(parse(text)))),
          attempt(() => JSON.parse(text)),
          text,
        );
      }
    }
  }
  assert.throws(() => parse("[".repeat(100_000)), SyntaxError);
});
