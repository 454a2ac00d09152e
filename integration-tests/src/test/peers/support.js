import { once } from "node:events";

/** Says where a server listens, as anvil does, and ends this process with its parent. */
export function announce(...ports) {
  console.log(`Listening on ${ports.map((port) => `127.0.0.1:${port}`).join(", ")}`);
  process.stdin.resume().on("end", () => process.exit());
}

/** Starts a server on a free port of the loopback address, and returns that port. */
export async function listen(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server.address().port;
}
