// The generated client against a real node.

import assert from "node:assert/strict";
import { after, it } from "node:test";
import {
  EthereumClient,
  HttpTransport,
  RpcDialect,
  WebSocketTransport,
} from "./generated/io.stubwright.it.peers.Ethereum/client.js";
import { eventually, HTTP_URL, WS_URL } from "./support.js";

const omitsTrailingNulls = process.env["OMITS_TRAILING_NULLS"] === "true";
const dialect = { ...RpcDialect.ETHEREUM, omitsTrailingNulls };
const headers = { traceparent: "00-0af7651916cd43dd8448eb211c80319c-b7ad6b7169203331-01" };
const http = new HttpTransport(HTTP_URL, { dialect });
const ws = new WebSocketTransport(WS_URL, { dialect });
after(() => ws.close());

async function pay(eth: EthereumClient) {
  const [from, to] = await eth.accounts();
  const latest = () => eth.getBalance({ address: to, block: "latest" });
  const before = await latest();
  const hash = await eth.sendTransaction({ transfer: { from, to, value: "0x10" } });
  await eventually(async () => (await latest()) !== before);
  return { to, hash, balance: await latest() };
}

for (const [name, transport] of Object.entries({ http, ws })) {
  const eth = new EthereumClient(transport);

  it(`gets the latest balance for no block, over ${name}`, async () => {
    const { to, balance } = await pay(eth);

    assert.equal(await eth.getBalance({ address: to }), balance);
    assert.equal(await eth.getBalance({ address: to, block: null }), balance);
  });

  it(`is served with trace context, over ${name}`, async () => {
    const batch = transport.batch();
    const chain = new EthereumClient(batch).chainId({ headers });
    await batch.send();

    assert.equal(await chain, "0x7a69");
    assert.equal(await eth.syncing({ headers }), false);
  });
}

it("follows new heads", async () => {
  const eth = new EthereumClient(ws);
  const heads = eth.newHeads()[Symbol.asyncIterator]();
  const first = heads.next();
  const { hash } = await pay(eth);
  const { value: head } = await first;
  await heads.return?.();

  const block = await eth.getBlockByNumber({ number: head.number, full: false });
  assert.deepEqual(block?.transactions, [hash]);
});
