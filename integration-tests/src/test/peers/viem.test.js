// viem calls our server, which plays a node.

import assert from "node:assert/strict";
import { after, describe, it } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { createPublicClient, http, toHex, webSocket } from "viem";

const { HTTP_URL, WS_URL } = process.env;
const connect = (transport) => createPublicClient({ transport, ccipRead: false, cacheTime: 0 });
const overWs = connect(webSocket(WS_URL, { retryCount: 0, reconnect: false }));
const overHttp = connect(http(HTTP_URL, { retryCount: 0 }));

/** Our node gives each account its own number as its balance. */
const account = (number) => toHex(number, { size: 20 });

/** Watches until so many items have come, and then stops. */
function first(count, watch) {
  return new Promise((resolve, reject) => {
    const items = [];
    const stop = watch((item) => {
      if (items.push(item) < count) return;
      stop();
      resolve(items);
    }, reject);
  });
}

/** Our node gives the number of its open subscriptions as its peers. */
async function noSubscriptionIsLeft() {
  while ((await overWs.request({ method: "net_peerCount" })) !== "0x0") await sleep(5);
}

after(async () => (await overWs.transport.getRpcClient()).close());

for (const [name, client] of Object.entries({ overHttp, overWs })) {
  describe(name, () => {
    it("reads", async () => {
      assert.equal(await client.getChainId(), 31337);
      assert.equal(await client.getBalance({ address: account(7) }), 7n);
    });

    it("may leave out the last position", async () => {
      assert.equal(await client.request({ method: "eth_getBalance", params: [account(9)] }), "0x9");
    });

    it("gets each arm of a union", async () => {
      const brief = await client.getBlock({ blockNumber: 1n });
      const full = await client.getBlock({ blockNumber: 1n, includeTransactions: true });

      assert.deepEqual(brief.transactions, [full.transactions[0].hash]);
      assert.equal(full.transactions[0].value, 10n ** 20n);
      assert.equal(await client.request({ method: "eth_syncing" }), false);
    });

    it("understands what is missing, and what has failed", async () => {
      await assert.rejects(client.getBlock({ blockNumber: 99n }), { name: "BlockNotFoundError" });
      await assert.rejects(client.getGasPrice(), { name: "MethodNotFoundRpcError" });
      await assert.rejects(client.call({ data: "0x00" }), ({ cause }) => {
        assert.equal(cause.name, "ExecutionRevertedError");
        return true;
      });
    });
  });
}

it("sends a batch of 250 calls as one request", async () => {
  let requests = 0;
  const onFetchRequest = () => void requests++;
  const client = connect(http(HTTP_URL, { batch: true, retryCount: 0, onFetchRequest }));
  const numbers = Array.from({ length: 250 }, (_, i) => BigInt(i));

  const balances = await Promise.all(
    numbers.map((n) => client.getBalance({ address: account(n) })),
  );

  assert.deepEqual(balances, numbers);
  assert.equal(requests, 1);
});

it("watches two kinds at once, from their first items, and unsubscribes", async () => {
  const [numbers, logs] = await Promise.all([
    first(3, (onBlockNumber, onError) => overWs.watchBlockNumber({ onBlockNumber, onError })),
    first(1, (onLogs, onError) => overWs.watchEvent({ address: account(5), onLogs, onError })),
  ]);

  assert.deepEqual(numbers, [1n, 2n, 3n]);
  assert.equal(logs[0][0].address, account(5));
  await noSubscriptionIsLeft();
});

it("leaves a subscription open as it disconnects", async () => {
  await new Promise((onData, onError) =>
    overWs.transport.subscribe({ params: ["newHeads"], onData, onError }),
  );

  assert.equal(await overWs.request({ method: "net_peerCount" }), "0x1");
});
