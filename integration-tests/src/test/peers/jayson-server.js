// A JSON-RPC 1.0 server: over HTTP, and over TCP with a message on each line.

import jayson from "jayson";
import { announce, listen } from "./support.js";

const notes = [];
const server = new jayson.Server(
  {
    add: (terms, reply) =>
      reply(
        null,
        terms.reduce((sum, term) => sum + term, 0),
      ),
    divide: ([dividend, divisor], reply) =>
      divisor === 0
        ? reply({ code: -32010, message: "Division by zero", data: { dividend } })
        : reply(null, dividend / divisor),
    greet: (params, reply) => reply(null, `Hello, ${params.length === 0 ? "world" : params[0]}`),
    note: ([text], reply) => reply(null, notes.push(text)),
    notes: (_, reply) => reply(null, notes),
  },
  { version: 1 },
);

announce(await listen(server.http()), await listen(server.tcp()));
