import { messages } from "./body.js";
import type { Call } from "./call.js";
import { RpcTransportError } from "./errors.js";
import { isObject, parse, stringify } from "./json.js";
import type { Json } from "./json.js";
import { BaseTransport, CANCEL, notification, PROGRESS, traceContext } from "./transport.js";
import type { TransportOptions } from "./types.js";

type HeaderMap = Record<string, string>;

export interface HttpOptions extends TransportOptions {
  /** For every request. A function is asked each time, so that it can refresh a token. */
  headers?: HeaderMap | (() => HeaderMap | Promise<HeaderMap>) | undefined;
  /** Whether a browser sends cookies; by default only to the page's own origin. */
  credentials?: "omit" | "same-origin" | "include" | undefined;
  /** In place of the global `fetch`. */
  fetch?: typeof fetch | undefined;
}

const TIMEOUT_HEADER = "Rpc-Timeout-Ms";
const CANCEL_KEY_HEADER = "Rpc-Cancel-Key";
const CANCEL_TIMEOUT_MS = 5000;

/** How many items are read ahead of the caller before the socket is left to fill. */
const READ_AHEAD = 64;

/** Calls over `fetch`, one request for each call or batch. Streams come as server-sent events. */
export class HttpTransport extends BaseTransport {
  private readonly url: string | URL;
  private readonly options: HttpOptions;
  private cancelKey: string | undefined;

  constructor(url: string | URL, options: HttpOptions = {}) {
    super(options);
    this.url = url;
    this.options = options;
  }

  protected send(calls: Call[], asBatch: boolean): void {
    const request = new AbortController();
    const hangUpIfIdle = () => calls.every((call) => call.ended) && request.abort();
    calls.forEach((call) => (call.onAbandoned = hangUpIfIdle));
    this.exchange(calls, asBatch, request.signal, hangUpIfIdle).catch((failure: unknown) => {
      const error =
        failure instanceof RpcTransportError
          ? failure
          : new RpcTransportError(`The request failed: ${describe(failure)}`, failure);
      calls.forEach((call) => call.fail(error));
      request.abort();
    });
  }

  private async exchange(calls: Call[], asBatch: boolean, signal: AbortSignal, hangUp: () => void) {
    const headers = await this.headers(calls, asBatch);
    const open = calls.filter((call) => !call.ended);
    if (open.length === 0) return;
    for (const call of open) {
      call.onAbandoned = () => {
        hangUp();
        if (call.id !== undefined) this.cancel(call.id, headers);
      };
    }
    const requests = open.map((call) => call.request(asBatch ? traceContext(call) : {})).join(",");
    const response = await this.post(asBatch ? `[${requests}]` : requests, headers, signal);
    await this.read(response, open);
  }

  private async headers(calls: Call[], asBatch: boolean): Promise<Headers> {
    const { headers: common = {} } = this.options;
    const headers = new Headers(typeof common === "function" ? await common() : common);
    const own = new Headers();
    for (const call of calls) {
      for (const [name, value] of Object.entries(call.options.headers ?? {})) {
        if (asBatch && name.toLowerCase() in traceContext(call)) continue;
        if ((own.get(name) ?? value) !== value) {
          call.fail(new TypeError(`A batch is one request, and has another value for ${name}`));
        } else {
          own.set(name, value);
        }
      }
    }
    own.forEach((value, name) => headers.set(name, value));
    const streams = !asBatch && calls[0]?.method.kind === "stream";
    headers.set("Accept", streams ? "text/event-stream, application/json" : "application/json");
    headers.set("Content-Type", "application/json");
    headers.set(CANCEL_KEY_HEADER, (this.cancelKey ??= secret()));
    const longest = Math.max(...calls.map((call) => call.millisLeft));
    // Rounded up, so that the server does not give up before we do.
    if (longest < Infinity) headers.set(TIMEOUT_HEADER, String(Math.ceil(longest) + 1));
    return headers;
  }

  private async read(response: Response, calls: Call[]): Promise<void> {
    const find = (id: Json | undefined) => calls.find((call) => call.id === id && id !== undefined);
    const unanswered = (why: string, cause?: unknown) =>
      new RpcTransportError(`HTTP ${response.status} ${why}`, cause, response.status);
    let unaddressed: Json | undefined;
    for await (const text of messages(response, this.maxMessageSize)) {
      let message: Json;
      try {
        message = parse(text);
      } catch (failure) {
        throw unanswered("came with a body that is not JSON", failure);
      }
      for (const each of (Array.isArray(message) ? message : [message]).filter(isObject)) {
        const { id, method, params, error } = each;
        if (method === PROGRESS && isObject(params)) {
          await offer(find(params["token"]), params["value"] ?? null);
        } else if (method === undefined && ("result" in each || isObject(error))) {
          if (id === null || id === undefined) unaddressed ??= error;
          else find(id)?.answer(each);
        }
      }
    }
    for (const call of calls) {
      if (unaddressed) call.answer({ error: unaddressed });
      else if (call.id === undefined && response.ok) call.succeed(undefined);
      else call.fail(unanswered(`brought no reply to ${call.method.name}`));
    }
  }

  /** A server cannot tell that a caller has hung up until it writes, so it is told. */
  private cancel(id: number, ofCall: Headers): void {
    const headers = new Headers(ofCall);
    headers.delete(TIMEOUT_HEADER);
    headers.set("Accept", "application/json");
    const body = stringify(notification(CANCEL, { id }));
    // The call has already failed, so there is nobody to tell if this fails too.
    this.post(body, headers, AbortSignal.timeout(CANCEL_TIMEOUT_MS))
      .then((response) => response.body?.cancel())
      .catch(() => {});
  }

  private async post(body: string, headers: Headers, signal: AbortSignal): Promise<Response> {
    const { fetch: send = fetch, credentials = "same-origin" } = this.options;
    return send(this.url, { method: "POST", body, headers, signal, credentials });
  }
}

/** Hands over an item, and waits while the caller is far behind. */
async function offer(call: Call | undefined, item: Json): Promise<void> {
  if (!call) return;
  call.push(item);
  while (!call.ended && call.unreadItems >= READ_AHEAD) {
    await new Promise<void>((resolve) => (call.onTaken = resolve));
  }
}

function secret(): string {
  const words = crypto.getRandomValues(new Uint32Array(4));
  return Array.from(words, (word) => word.toString(16).padStart(8, "0")).join("");
}

/** Node's `fetch` says only "fetch failed", and keeps the reason in the cause. */
function describe(failure: unknown): string {
  const { message = String(failure), cause } = Object(failure) as {
    message?: string;
    cause?: unknown;
  };
  return cause === undefined ? message : `${message} (${describe(cause)})`;
}
