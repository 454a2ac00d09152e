// vscode-jsonrpc on standard streams. It serves a few methods, and calls its parent when asked to.

import rpc from "vscode-jsonrpc/node";

const connection = rpc.createMessageConnection(
  new rpc.StreamMessageReader(process.stdin),
  new rpc.StreamMessageWriter(process.stdout),
);
const PROGRESS = new rpc.ProgressType();
const upTo = (last) => Array.from({ length: last }, (_, i) => i + 1);

connection.onRequest("peer/build", async ({ steps, workDoneToken }) => {
  const tell = (value) => connection.sendProgress(PROGRESS, workDoneToken, value);
  void tell({ kind: "begin", title: "Building" });
  upTo(steps).forEach((step) => tell({ kind: "report", percentage: step }));
  void tell({ kind: "end" });
  return steps;
});

connection.onRequest("work/count", ({ to, partialResultToken }) => {
  if (partialResultToken === undefined) return upTo(to);
  upTo(to).forEach((number) => connection.sendProgress(PROGRESS, partialResultToken, [number]));
  return [];
});

connection.onRequest("work/wait", async (token) => {
  await connection.sendNotification("$/logTrace", { message: "waiting" });
  await new Promise((resolve) => token.onCancellationRequested(resolve));
  await connection.sendNotification("$/logTrace", { message: "cancelled" });
  throw new rpc.ResponseError(-32800, "Cancelled");
});

connection.onRequest("work/find", ({ query }) => {
  const range = { start: { line: 1, character: 2 }, end: { line: 1, character: 5 } };
  const location = { uri: "file:///a", range };
  return { one: location, many: [location, location] }[query] ?? null;
});

connection.onRequest("peer/count", async ({ token }) => {
  const parts = [];
  const listener = connection.onProgress(PROGRESS, token ?? "none", (part) => parts.push(...part));
  const params = { to: 3, workDoneToken: "not declared", partialResultToken: token };
  const result = await connection.sendRequest("work/count", params);
  listener.dispose();
  return { parts, result };
});

connection.onRequest("peer/cancel", async () => {
  const source = new rpc.CancellationTokenSource();
  connection.onNotification("$/logTrace", () => source.cancel());
  return connection.sendRequest("work/wait", source.token).catch(({ code }) => code);
});

connection.onRequest("peer/find", async ({ query }) =>
  JSON.stringify(await connection.sendRequest("work/find", { query })),
);

connection.onRequest("peer/trace", async () => {
  await connection.sendNotification("$/notDeclared", {});
  await connection.trace(rpc.Trace.Messages, { log() {} }, true);
});

connection.onClose(() => process.exit());
connection.listen();
