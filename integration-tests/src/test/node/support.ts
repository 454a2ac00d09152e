import { setTimeout as sleep } from "node:timers/promises";

export const HTTP_URL = process.env["HTTP_URL"] ?? "";
export const WS_URL = process.env["WS_URL"] ?? "";
export const TOKEN = process.env["TOKEN"] ?? "";

export const guarded = (url: string) => url.replace(/rpc$/, "guarded");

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
