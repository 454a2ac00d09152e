// What holds on both transports. Each service is a module of its own, with its own runtime.

import assert from "node:assert/strict";
import { after, describe, it } from "node:test";
import * as conformance from "./generated/io.stubwright.it.contract.Conformance/client.js";
import { LabClient, NotEnoughMoney } from "./generated/io.stubwright.it.contract.Lab/client.js";
import {
  ErrorCode,
  HttpTransport,
  RemoteClient,
  RpcBackPressureError,
  RpcError,
  RpcTimeoutError,
  WebSocketTransport,
} from "./generated/io.stubwright.it.typescript.Remote/client.js";
import { eventually, gather, guarded, HTTP_URL, resting, TOKEN, WS_URL } from "./support.js";

const options = { maxCallsInFlight: 5 };
const ws = new WebSocketTransport(WS_URL, options);
after(() => ws.close());

for (const transport of [new HttpTransport(HTTP_URL, options), ws]) {
  const sums = new conformance.ConformanceClient(transport);
  const lab = new LabClient(transport);
  const remote = new RemoteClient(new HttpTransport(HTTP_URL));

  describe(transport.constructor.name, () => {
    it("calls, with defaults and with no result", async () => {
      assert.equal(await sums.subtract({ minuend: 42, subtrahend: 23 }), 19);
      assert.equal(await sums.echo({ text: 'é€😀"\\\n' }), 'é€😀"\\\n');
      assert.notEqual(
        await sums.greet({ name: "Ann" }),
        await sums.greet({ name: "Ann", loud: true }),
      );
      assert.equal(await sums.reset(), undefined);
    });

    it("notifies", async () => {
      await lab.note({ text: transport.constructor.name });
      assert.ok((await lab.notes()).includes(transport.constructor.name));
    });

    it("throws a declared error as its class, in every module that has it", async () => {
      const error: unknown = await sums.withdraw({ amount: 1_000_000 }).catch((thrown) => thrown);
      assert.ok(error instanceof conformance.NotEnoughMoney);
      assert.ok(
        error instanceof NotEnoughMoney && error instanceof RpcError && error instanceof Error,
      );
      assert.equal(error.code, NotEnoughMoney.code);
      assert.equal(error.data.required, 1_000_000n);
    });

    it("throws any other error as an RpcError", async () => {
      const error: unknown = await sums.crash().catch((thrown) => thrown);
      assert.ok(error instanceof RpcError && !(error instanceof NotEnoughMoney));
      assert.equal(error.code, ErrorCode.INTERNAL_ERROR);
    });

    it("ends each call of a batch on its own", async () => {
      const batch = transport.batch();
      const difference = new conformance.ConformanceClient(batch).subtract({
        minuend: 3,
        subtrahend: 1,
      });
      const refused = new conformance.ConformanceClient(batch).withdraw({ amount: 1_000_000 });
      const items = new LabClient(batch).count({ to: 200 });
      const noted = new LabClient(batch).note({ text: "in a batch" });
      await batch.send();

      assert.equal(await difference, 2);
      await assert.rejects(refused, NotEnoughMoney);
      assert.equal((await gather(items)).length, 200);
      assert.equal(await noted, undefined);
      await assert.rejects(batch.send(), /already sent/);
    });

    it("carries a trace context for each call, in a batch too", async () => {
      const batch = transport.batch();
      const traces = [transport, batch, batch].map((via, i) =>
        new RemoteClient(via).trace({ headers: { traceparent: `00-${i}` } }),
      );
      await batch.send();
      assert.deepEqual(await Promise.all(traces), ["00-0", "00-1", "00-2"]);
    });

    it("cancels on the server when the signal aborts", async () => {
      const before = await remote.counts();
      const controller = new AbortController();
      const call = lab.untilCancelled({ signal: controller.signal });
      await eventually(async () => (await remote.counts()).blocked > before.blocked);

      controller.abort();

      await assert.rejects(call, { name: "AbortError" });
      await eventually(async () => (await remote.counts()).sawCancel > before.sawCancel);
      await assert.rejects(sums.reset({ signal: controller.signal }), { name: "AbortError" });
    });

    it("times out, and refuses calls past the limit", async () => {
      const late = Array.from({ length: 5 }, () => lab.later({ timeoutMs: 200 }));
      await assert.rejects(sums.reset(), RpcBackPressureError);
      await Promise.all(late.map((call) => assert.rejects(call, RpcTimeoutError)));
      await sums.reset();
    });

    it("streams far more than a window, anew for each iteration", async () => {
      const numbers = lab.count({ to: 1000 });
      const expected = Array.from({ length: 1000 }, (_, i) => i);
      assert.deepEqual(await gather(numbers), expected);
      assert.deepEqual(await gather(numbers), expected);
    });

    it("throws a stream's error after its items", async () => {
      const items: number[] = [];
      await assert.rejects(gather(lab.failAfter({ items: 3 }), items), NotEnoughMoney);
      assert.deepEqual(items, [0, 1, 2]);
    });

    it("holds an endless producer back, and closes it when the reader leaves", async () => {
      const before = await remote.counts();
      for await (const _ of lab.endless({ itemSize: 50_000 })) {
        const produced = await resting(async () => (await remote.counts()).produced);
        assert.ok(produced - before.produced < (transport === ws ? 70 : 2000));
        assert.equal(await sums.echo({ text: "not blocked" }), "not blocked");
        break;
      }
      await eventually(
        async () => (await remote.counts()).producersClosed > before.producersClosed,
      );
    });

    it("ends a stream when its signal aborts", async () => {
      const controller = new AbortController();
      const reading = async () => {
        for await (const _ of lab.endless({ itemSize: 1 }, { signal: controller.signal })) {
          assert.ok(!controller.signal.aborted);
          controller.abort(new RangeError("Enough"));
        }
      };
      await assert.rejects(reading, RangeError);
    });
  });
}

it("asks for the headers of each HTTP request, and adds those of the call", async () => {
  const tokens = ["expired", TOKEN];
  const headers = async () => ({ Authorization: `Bearer ${tokens.shift()}` });
  const remote = new RemoteClient(new HttpTransport(guarded(HTTP_URL), { headers }));

  await assert.rejects(remote.who(), { code: ErrorCode.UNAUTHENTICATED });
  assert.equal(await remote.who({ headers: { "x-note": "hi" } }), "ann hi");
});
