import assert from "node:assert/strict";
import { it } from "node:test";
import {
  HttpTransport,
  OverlapsClient,
} from "./generated/io.stubwright.it.types.Overlaps/client.js";
import type { Chain, Change, Nest } from "./generated/io.stubwright.it.types.Overlaps/client.js";
import * as lenient from "./generated/io.stubwright.it.types.LenientUnions.Two/client.js";
import { HTTP_URL } from "./support.js";

/** Answers each call with its parameter, and sends nothing. */
const echoing = {
  fetch: async (_: unknown, request?: RequestInit) => {
    const { id, params } = JSON.parse(String(request?.body));
    return Response.json({ jsonrpc: "2.0", id, result: params.value });
  },
};
const echo = new OverlapsClient(new HttpTransport(HTTP_URL, echoing));
const jackson = new lenient.TwoClient(new lenient.HttpTransport(HTTP_URL, echoing));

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

it("lets no wrong element pass as one of a wider list", async () => {
  const mixed = [{ text: "a", note: 1n }, { text: "b" }];
  await assert.rejects(async () => echo.edits({ value: mixed }), /note is required/);
  await assert.rejects(async () => echo.ledger({ value: { a: mixed } }), /note is required/);
  const capless = { type: "0x2", price: 1 };
  await assert.rejects(async () => echo.batch({ value: [capless] }), /cap is required/);
});

it("gives optional members to the arm that declares them", async () => {
  for (const value of [{ title: "x" }, { command: "c" }, { title: "x", edit: "e" }]) {
    assert.deepEqual(await jackson.offer({ value }), value);
    assert.deepEqual(await jackson.offers({ value: [value] }), [value]);
  }
  const wrong = { title: "x", command: {} };
  await assert.rejects(async () => jackson.offer({ value: wrong }), /command must be/);
  await assert.rejects(async () => jackson.offers({ value: [wrong] }), /command must be/);
  const value = { progress: true, selector: "s", scheme: "f" };
  assert.deepEqual(await echo.options({ value }), { selector: "s", scheme: "f" });
});

it("gives a string to a double only where no arm is a string", async () => {
  for (const value of ["NaN", "-Infinity", "1.5", 1.5, ["NaN"], [1.5, NaN], { of: "NaN" }])
    assert.deepEqual(await jackson.cell({ value }), value);
  assert.equal(await jackson.limit({ value: Infinity }), Infinity);
});

it("converts each level of a generic union once", async () => {
  let value: Nest<bigint> = "end";
  for (let level = 0n; level < 200n; level++) value = [value, level];
  assert.deepEqual(await echo.nest({ value }), value);
});
