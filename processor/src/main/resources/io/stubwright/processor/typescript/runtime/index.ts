// What users of a generated module may use beside its own types and clients.

export type { Batch } from "./batch.js";
export type { Socket } from "./channel.js";
export { RpcDialect } from "./dialect.js";
export * from "./errors.js";
export * from "./http.js";
export { ExactNumber } from "./json.js";
export type { Decimal, Json, JsonObject } from "./json.js";
export type { SubscriptionGap } from "./subscriptions.js";
export type {
  CallOptions,
  Connection,
  HandlerContext,
  RetryOptions,
  Transport,
  TransportOptions,
} from "./types.js";
export * from "./websocket.js";
export type { ReconnectOptions, WebSocketOptions } from "./websocket-options.js";
