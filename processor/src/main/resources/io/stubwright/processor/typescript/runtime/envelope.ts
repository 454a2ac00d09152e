// Requests and notifications, as a dialect has them.

import type { RpcDialect } from "./dialect.js";
import type { Json, JsonObject } from "./json.js";

export const CANCEL = "$/cancelRequest";
export const CANCELLED = "notifications/cancelled";
export const CREDIT = "$/credit";
export const PROGRESS = "$/progress";

/** A request, or with no id a notification. */
export function envelope(
  dialect: RpcDialect,
  method: string,
  params: Json | undefined,
  id?: Json,
): JsonObject {
  const message: JsonObject = dialect.speaksVersion1
    ? { method, id: null, ...dialect.envelopeMembers }
    : { jsonrpc: "2.0", method, ...dialect.envelopeMembers };
  if (id !== undefined) message["id"] = id;
  if (params !== undefined || dialect.sendsEmptyParams) message["params"] = params ?? [];
  return message;
}

/** What tells the peer that a caller has given up, if the dialect has that. */
export function cancellation(dialect: RpcDialect, id: number): JsonObject | undefined {
  if (dialect.cancel === "NONE") return undefined;
  return dialect.cancel === "CANCEL_REQUEST"
    ? envelope(dialect, CANCEL, { id })
    : envelope(dialect, CANCELLED, { requestId: id });
}
