// jayson calls our server, in JSON-RPC 1.0 and in 2.0.

import assert from "node:assert/strict";
import { it } from "node:test";
import jayson from "jayson";

const { hostname, port, pathname: path } = new URL(process.env.HTTP_URL);

/** The whole response, which must be one that jayson finds valid in that version. */
function request(version, method, params, id) {
  const client = jayson.Client.http({ hostname, port, path, version });
  return new Promise((resolve, reject) =>
    client.request(method, params, id, (failure, response) => {
      if (failure) reject(failure);
      else if (response && !jayson.Utils.Response.isValidResponse(response, version))
        reject(new Error(`Not valid in version ${version}: ${JSON.stringify(response)}`));
      else resolve(response);
    }),
  );
}

it("gets a result in the version that it asked in", async () => {
  assert.deepEqual(await request(1, "add", [1, 2, 3], 7), { id: 7, result: 6, error: null });
  assert.deepEqual(await request(2, "add", [1, 2], 8), { jsonrpc: "2.0", id: 8, result: 3 });
});

it("gets a declared error beside a null result", async () => {
  assert.deepEqual(await request(1, "divide", [6, 0], "a"), {
    id: "a",
    result: null,
    error: { code: -32010, message: "Division by zero", data: { dividend: 6 } },
  });
});

it("gets the protocol's errors in 1.0 too", async () => {
  assert.equal((await request(1, "nothing", [])).error.code, -32601);
  assert.equal((await request(1, "divide", ["six", 2])).error.code, -32602);
});

it("may leave out positions", async () => {
  assert.equal((await request(1, "greet", [])).result, "Hello, world");
  assert.equal((await request(1, "add", [])).result, 0);
});

it("gets no answer to a notification, whose id is null", async () => {
  assert.equal(await request(1, "note", ["from jayson"], null), undefined);
});
