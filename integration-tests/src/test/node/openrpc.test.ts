// OpenRPC's own tools, on our documents and against our servers.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { it } from "node:test";
import { Client, HTTPTransport, RequestManager, WebSocketTransport } from "@open-rpc/client-js";
import {
  MethodCallValidator,
  parseOpenRPCDocument,
  validateOpenRPCDocument,
} from "@open-rpc/schema-utils-js";
import { HTTP_URL, WS_URL } from "./support.js";

const read = (name: string) => JSON.parse(readFileSync(`generated/${name}/openrpc.json`, "utf8"));

/** The library follows a reference before it notes it, and so never ends on a recursive schema. */
function isRecursive(schemas: Record<string, unknown>): boolean {
  const loops = (trail: string[]): boolean =>
    [...JSON.stringify(schemas[trail[0]]).matchAll(/"#\/components\/schemas\/([^"]+)"/g)].some(
      ([, key]) => trail.includes(key) || loops([key, ...trail]),
    );
  return Object.keys(schemas).some((key) => loops([key]));
}

/** The formats that make the library's validator of calls throw. */
function unknownFormats(document: unknown): string[] {
  const formats = [...JSON.stringify(document).matchAll(/"format":"([^"]+)"/g)].map(
    ([, name]) => name,
  );
  return [...new Set(formats)].filter((format) => {
    const methods = [{ name: "m", params: [{ name: "p", schema: { format } }] }];
    try {
      new MethodCallValidator({
        openrpc: "1.3.2",
        info: { title: "", version: "" },
        methods,
      }).validate("m", [""]);
      return false;
    } catch {
      return true;
    }
  });
}

for (const name of readdirSync("generated")) {
  it(`accepts the document of ${name}`, async () => {
    const document = read(name);
    assert.equal(validateOpenRPCDocument(document), true);
    const dereference = !isRecursive(document.components.schemas);
    const parsed = await parseOpenRPCDocument(read(name), { dereference });
    assert.equal(parsed.methods.length, document.methods.length);
    assert.deepEqual(unknownFormats(document), []);
  });
}

it("would refuse a document that is wrong", () => {
  const wrong = { ...read("io.stubwright.it.contract.Conformance"), stubwright: 1 };
  assert.notEqual(validateOpenRPCDocument(wrong), true);
  assert.deepEqual(unknownFormats([{ format: "uuid" }, { format: "int64" }]), ["int64"]);
});

for (const [Transport, url] of [
  [HTTPTransport, HTTP_URL],
  [WebSocketTransport, WS_URL],
] as const) {
  it(`calls what rpc.discover describes, with ${Transport.name}`, async (test) => {
    const client = new Client(new RequestManager([new Transport(url.replace(/rpc$/, "lab"))]));
    test.after(() => client.close());
    const document = await parseOpenRPCDocument(await client.request({ method: "rpc.discover" }));
    const validator = new MethodCallValidator(document);
    const subtract = document.methods.find(
      (method) => "name" in method && method.name === "subtract",
    );
    assert.ok(subtract && "params" in subtract);
    const names = subtract.params.map((param) => ("name" in param ? param.name : ""));
    const params = Object.fromEntries(names.map((name, i) => [name, [42, 23][i]]));

    assert.deepEqual(validator.validate(subtract.name, params), []);
    assert.equal(await client.request({ method: subtract.name, params }), 19);
    assert.equal(await client.request({ method: subtract.name, params: [42, 23] }), 19);
    assert.notDeepEqual(validator.validate(subtract.name, ["42", 23]), []);
    await assert.rejects(client.request({ method: subtract.name, params: ["42", 23] }), {
      code: -32602,
    });
    await assert.rejects(client.request({ method: "withdraw", params: [1_000_000] }), {
      code: 6001,
    });
  });
}
