import { once } from "node:events";
import { createServer } from "node:http";
import type { RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import type { TestContext } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";

export const HTTP_URL = process.env["HTTP_URL"] ?? "";
export const WS_URL = process.env["WS_URL"] ?? "";
export const TOKEN = process.env["TOKEN"] ?? "";

export const guarded = (url: string) => url.replace(/rpc$/, "guarded");

export async function listen(test: TestContext, listener: RequestListener) {
  const server = createServer(listener).listen(0, "127.0.0.1");
  await once(server, "listening");
  test.after(() => server.close().closeAllConnections());
  return { server, address: `127.0.0.1:${(server.address() as AddressInfo).port}` };
}

export async function eventually(condition: () => unknown): Promise<void> {
  for (const deadline = Date.now() + 30_000; !(await condition()); await sleep(5)) {
    if (Date.now() > deadline) throw new Error(`Never came true: ${condition}`);
  }
}

/** The value at which a growing count comes to rest. */
export async function resting(count: () => Promise<number>): Promise<number> {
  let last = -1;
  await eventually(async () => {
    await sleep(300);
    return last === (last = await count());
  });
  return last;
}

export async function gather<T>(items: AsyncIterable<T>, into: T[] = []): Promise<T[]> {
  for await (const item of items) into.push(item);
  return into;
}
