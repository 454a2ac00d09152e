// Matches an HTTP response to the calls of its request, whatever server wrote it.

import { messages } from "./body.js";
import type { Watch } from "./body.js";
import type { Call } from "./call.js";
import { PROGRESS } from "./envelope.js";
import { RpcTransportError } from "./errors.js";
import { isObject, parse } from "./json.js";
import type { Json } from "./json.js";

export interface ReadSettings {
  /** The address, for messages. */
  readonly server: string;
  readonly maxMessageSize: number;
  readonly streamWindow: number;
  readonly watch: Watch;
}

/** Not 400, 302 or 303, which servers also send after they have done the work. */
const REFUSALS = [301, 307, 308, 401, 403, 404, 405, 407, 408, 411, 413, 414, 415, 421, 429, 431];
const EXCERPT_LENGTH = 200;
const KEPT_LENGTH = 65_536;

/** Ends every call, or throws what they all are to fail with. */
export async function readResponse(response: Response, calls: Call[], settings: ReadSettings) {
  const find = (id: Json | undefined) => calls.find((call) => call.id === id && id !== undefined);
  const { server, maxMessageSize, streamWindow, watch } = settings;
  let body = "";
  let unaddressed: Json | undefined;
  const failed = (why: string, cause?: unknown) => failure(response, server, why, body, cause);
  try {
    for await (body of messages(response, maxMessageSize, watch)) {
      let message: Json;
      try {
        message = parse(body);
      } catch (cause) {
        throw failed("came with a body that is not JSON", cause);
      }
      for (const each of (Array.isArray(message) ? message : [message]).filter(isObject)) {
        const { id, method, params, error = null } = each;
        if (method === PROGRESS && isObject(params)) {
          await offer(find(params["token"]), params["value"] ?? null, streamWindow);
        } else if (method === undefined && ("result" in each || error !== null)) {
          // A gateway's {"error": "Not Found"} has no id and no code, and is no reply.
          const isReply = response.ok || id === null || (isObject(error) && hasCode(error));
          if (id !== null && id !== undefined) find(id)?.answer(each);
          else if (error !== null && isReply) unaddressed ??= error;
        }
      }
    }
  } catch (cause) {
    if (cause instanceof RpcTransportError) throw cause;
    body = "";
    throw failed(`could not be read: ${describe(cause)}`, cause);
  }
  for (const call of calls.filter((each) => !each.ended)) {
    if (unaddressed !== undefined) call.answer({ error: unaddressed });
    else if (call.id === undefined && response.ok) call.succeed(undefined);
    else call.fail(failed(`brought no reply to ${call.method.name}`));
  }
}

function hasCode(error: Record<string, Json>): boolean {
  return typeof error["code"] === "number";
}

function failure(response: Response, server: string, why: string, body: string, cause: unknown) {
  const { status, headers } = response;
  const excerpt = body.slice(0, EXCERPT_LENGTH).replace(/\s+/g, " ").trim();
  const quoted = response.ok || excerpt === "" ? "" : `: ${excerpt}`;
  const error = new RpcTransportError(`HTTP ${status} ${why}${quoted} (${server})`, cause, status);
  // A redirect that fetch has followed may have come after the work was done.
  const mayHaveRun = response.redirected || !REFUSALS.includes(status);
  return Object.assign(error, { headers, body: body.slice(0, KEPT_LENGTH), mayHaveRun });
}

/** Hands over an item, and leaves the socket to fill while the caller is a window behind. */
async function offer(call: Call | undefined, item: Json, window: number): Promise<void> {
  if (!call) return;
  call.push(item);
  while (!call.ended && call.unreadItems >= window) {
    await new Promise<void>((resolve) => (call.onTaken = resolve));
  }
}

/** Node's `fetch` says only "fetch failed", and keeps the reason in the cause. */
export function describe(failure: unknown): string {
  const { message = String(failure), cause, code } = Object(failure) as Record<string, unknown>;
  const text = String(message || code);
  return cause === undefined ? text : `${text} (${describe(cause)})`;
}
