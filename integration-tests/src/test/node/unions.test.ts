import assert from "node:assert/strict";
import { it } from "node:test";
import {
  HttpTransport,
  OverlapsClient,
} from "./generated/io.stubwright.it.types.Overlaps/client.js";
import type { Chain, Change, Nest } from "./generated/io.stubwright.it.types.Overlaps/client.js";
import { HTTP_URL } from "./support.js";

/** Answers each call with its parameter, and sends nothing. */
const echo = new OverlapsClient(
  new HttpTransport(HTTP_URL, {
    fetch: async (_, request) => {
      const { id, params } = JSON.parse(String(request?.body));
      return Response.json({ jsonrpc: "2.0", id, result: params.value });
    },
  }),
);

it("gives each arm its own types", async () => {
  assert.equal(await echo.block({ value: 12n }), 12n);
  assert.equal(await echo.block({ value: "latest" }), "latest");
  assert.equal(await echo.topic({ value: null }), null);
  assert.equal(await echo.amount({ value: 5 }), 5);
  assert.equal(await echo.amount({ value: 0.5 }), 0.5);
  assert.equal(await echo.amount({ value: 5000000000n }), 5000000000n);
  assert.equal(await echo.blockId({ value: "0x0000001f" }), "0x0000001f");
  assert.deepEqual(await echo.options({ value: { selector: "s" } }), { selector: "s" });
  assert.deepEqual(await echo.loose({ value: { count: true } }), { count: true });
  const links = [{ targetUri: "a", targetLine: 1 }];
  assert.deepEqual(await echo.found({ value: links }), links);
});

it("narrows by a constant", async () => {
  const change: Change = await echo.change({ value: { kind: "delete", version: 2, uri: "a" } });
  assert.equal("kind" in change && change.kind === "delete" && change.version, 2);
});

it("says why for the nearest arm", async () => {
  // @ts-expect-error: a member is missing
  await assert.rejects(async () => echo.change({ value: { kind: "delete" } }), /uri is required/);
  // @ts-expect-error: a member is missing
  await assert.rejects(async () => echo.found({ value: [{ targetUri: "a" }] }), /targetLine is req/);
  // @ts-expect-error: no arm is a number
  await assert.rejects(async () => echo.topic({ value: 1 }), /must be one of Any, One, Several/);
  // @ts-expect-error: the tuple is too long
  await assert.rejects(async () => echo.pair({ value: [1, 2, 3] }), /is one too many/);
});

it("converts each level once, though the last element tells the arm", async () => {
  let value: Chain = { op: "not" };
  for (let level = 0; level < 200; level++) value = [value, level];
  assert.deepEqual(await echo.chain({ value }), value);
});

it("loses no member to a wider arm", async () => {
  const noted = { text: "a", note: 1n };
  assert.deepEqual(await echo.edits({ value: [noted] }), [noted]);
  const page = { items: [noted, { text: "b" }] };
  assert.deepEqual(await echo.page({ value: page }), page);
  const capless = { type: "0x2", price: 1 };
  await assert.rejects(async () => echo.transaction({ value: capless }), /cap is required/);
});

it("converts each level of a generic union once", async () => {
  let value: Nest<bigint> = "end";
  for (let level = 0n; level < 200n; level++) value = [value, level];
  assert.deepEqual(await echo.nest({ value }), value);
});
