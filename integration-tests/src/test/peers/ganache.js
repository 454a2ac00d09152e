// A chain of its own, in memory.

import ganache from "ganache";
import { announce } from "./support.js";

const server = ganache.server({
  chain: { chainId: 31337 },
  logging: { quiet: true },
  wallet: { deterministic: true, totalAccounts: 2 },
});
await server.listen(0, "127.0.0.1");
announce(server.address().port);
