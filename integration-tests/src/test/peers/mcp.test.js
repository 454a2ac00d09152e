import assert from "node:assert/strict";
import { after, before, describe, test } from "node:test";
import * as current from "@modelcontextprotocol/client";
import * as currentStdio from "@modelcontextprotocol/client/stdio";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { StreamableHTTPClientTransport } from "@modelcontextprotocol/sdk/client/streamableHttp.js";

const url = new URL(process.env.MCP_URL);
const [command, ...args] = JSON.parse(process.env.MCP_COMMAND);
const info = { name: "test", version: "1" };

const first = {
  client: () => new Client(info),
  call: (client, params, options) => client.callTool(params, undefined, options),
  http: () => new StreamableHTTPClientTransport(url),
  stdio: () => new StdioClientTransport({ command, args }),
};

const second = (mode) => ({
  client: () => new current.Client(info, { versionNegotiation: { mode } }),
  call: (client, params, options) => client.callTool(params, options),
  http: () => new current.StreamableHTTPClientTransport(url),
  stdio: () => new currentStdio.StdioClientTransport({ command, args }),
});

suite("sdk", first, "http", false);
suite("sdk", first, "stdio", false);
suite("client, legacy", second("legacy"), "http", false);
suite("client, negotiating", second("auto"), "http", true);
suite("client, pinned", second({ pin: "2026-07-28" }), "stdio", true);

function suite(name, library, transport, isModern) {
  const title = `${name} over ${transport}`;
  describe(title, () => {
    const client = library.client();
    const errors = [];
    const call = (tool, values, options) =>
      library.call(client, { name: `workshop.${tool}`, arguments: values }, options);
    // A legacy result must be an object.
    const valueOf = ({ structuredContent }) =>
      isModern ? structuredContent : structuredContent.result;

    before(async () => {
      client.onerror = (error) => errors.push(error.message);
      await client.connect(library[transport]());
    });
    after(() => client.close());

    test("lists the tools that it may call", async () => {
      const { tools } = await client.listTools();
      const measure = tools.find((tool) => tool.name === "workshop.measure");

      assert.deepEqual(Object.keys(client.getServerCapabilities()), ["tools"]);
      assert.equal(measure.description, "Measures a board.");
      assert.deepEqual(measure.inputSchema.required, ["length", "width"]);
      assert.equal(measure.annotations.readOnlyHint, true);
      assert.ok(!tools.some((tool) => tool.name === "workshop.secret"));
    });

    test("gets results that fit their schemas", async () => {
      const area = await call("measure", { length: 2, width: 3 });

      assert.deepEqual(area.structuredContent, { squareMetres: 6 });
      assert.deepEqual(valueOf(await call("woods")), ["oak", "ash"]);
      assert.equal(valueOf(await call("price", { wood: "oak" })), 12);
      assert.equal(valueOf(await call("price", { wood: "elm" })), null);
      assert.equal((await call("label")).structuredContent.code, "a-b.c@x- }");
      assert.deepEqual((await call("draw")).content, [
        { type: "text", text: "A plan" },
        { type: "image", data: "AQID", mimeType: "image/png" },
      ]);
    });

    test("is told of failures", async () => {
      const jammed = await call("saw");
      const invalid = await call("measure", { length: "long", width: 3 });

      assert.ok(jammed.isError && invalid.isError);
      assert.match(jammed.content[0].text, /The saw is jammed/);
      assert.match(invalid.content[0].text, /length/);
      await assert.rejects(call("none"), { code: -32602 });
    });

    test("sees progress while the method runs", async () => {
      const job = `progress of ${title}`;
      const reports = [];
      const { promise: allSeen, resolve } = Promise.withResolvers();
      const onprogress = ({ progress, total, message }) =>
        reports.push([progress, total, message]) === 2 && resolve();

      const held = call("hold", { job, steps: 2 }, { onprogress });
      await allSeen;
      await call("release", { job });

      assert.ok(!(await held).isError);
      assert.deepEqual(reports, [
        [1, 2, "Step 1"],
        [2, 2, "Step 2"],
      ]);
    });

    test("cancels the method", async () => {
      const job = `cancel of ${title}`;
      const stop = new AbortController();
      const options = { signal: stop.signal, onprogress: () => stop.abort() };

      await assert.rejects(call("hold", { job, steps: 1 }, options));

      assert.equal(valueOf(await call("wasCancelled", { job })), true);
    });

    test("has had nothing to complain of", () => assert.deepEqual(errors, []));
  });
}
