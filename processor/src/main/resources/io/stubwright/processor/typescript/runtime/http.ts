import type { Call, CallerHeaders } from "./call.js";
import { cancellation } from "./envelope.js";
import { RpcTimeoutError, RpcTransportError } from "./errors.js";
import { heartbeatLimit, idleWatch } from "./idle.js";
import { stringify } from "./json.js";
import { describe, readResponse } from "./response.js";
import { couldNotConnect, pause, RetryPolicy } from "./retry.js";
import { address, BaseTransport, positive, traceContext } from "./transport.js";
import type { RetryOptions, TransportOptions } from "./types.js";

type HeaderMap = Record<string, string>;

export interface HttpOptions extends TransportOptions {
  /**
   * For every call. A function is asked once as each call is made, so that it can give a fresh
   * token, or that of the current caller.
   */
  headers?: HeaderMap | (() => HeaderMap | Promise<HeaderMap>) | undefined;
  /**
   * Sends a request again if no connection could be made, or if its calls are read-only and it met
   * a broken connection, 502, 503 or 504; twice by default, first after 100 ms. Without this
   * option, only read-only calls that got 429 with `Retry-After` are sent again.
   */
  retry?: RetryOptions | undefined;
  /** Given the headers of a request that is sent again, returns those to replace. */
  retryHeaders?: ((headers: Headers) => HeaderMap | Promise<HeaderMap>) | undefined;
  /**
   * Ends a stream whose server sends nothing for so long, not even headers. By default there is a
   * limit only if the server announces its heartbeats, as ours does.
   */
  streamIdleTimeoutMs?: number | undefined;
  /** Whether a browser sends cookies; by default only to the page's own origin. */
  credentials?: "omit" | "same-origin" | "include" | undefined;
  /** In place of the global `fetch`. */
  fetch?: typeof fetch | undefined;
}

/** Calls in a row that have the same headers, and so can share a request. */
interface Group {
  readonly headers: Headers;
  readonly calls: Call[];
}

const TIMEOUT_HEADER = "Rpc-Timeout-Ms";
const CANCEL_KEY_HEADER = "Rpc-Cancel-Key";
const CANCEL_TIMEOUT_MS = 5000;
const WITH_EVENTS = "text/event-stream, application/json";

/** Calls over `fetch`, one request for each call or batch. Streams come as server-sent events. */
export class HttpTransport extends BaseTransport {
  private readonly url: string | URL;
  private readonly server: string;
  private readonly options: HttpOptions;
  private readonly retry: RetryPolicy;
  private readonly streamIdleTimeoutMs: number;
  private cancelKey: string | undefined;

  constructor(url: string | URL, options: HttpOptions = {}) {
    super(options);
    this.url = url;
    this.server = address(url);
    this.options = options;
    this.retry = new RetryPolicy(options.retry);
    const idleMs = options.streamIdleTimeoutMs;
    this.streamIdleTimeoutMs = positive("streamIdleTimeoutMs", idleMs, Infinity);
  }

  protected override callerHeaders(): CallerHeaders {
    const { headers = {} } = this.options;
    // Copied at once, since the function may hand the same object to the next caller.
    const taken = (async () => {
      const given = typeof headers === "function" ? headers() : headers;
      return copy(isThenable(given) ? await given : given);
    })();
    // Its failure is read when the call is sent.
    taken.catch(() => {});
    return taken;
  }

  protected send(calls: Call[], asBatch: boolean): void {
    void this.group(calls, asBatch).then(async (groups) => {
      // A batch's calls run in order, so each of its requests waits for the response to the last.
      for (const { headers, calls } of groups) {
        const open = calls.filter((call) => !call.ended);
        if (open.length > 0) await this.start({ headers, calls: open }, asBatch);
      }
    });
  }

  /** Splits the calls wherever their headers change. */
  private async group(calls: Call[], asBatch: boolean): Promise<Group[]> {
    const all = await Promise.all(calls.map((call) => this.headersOf(call, asBatch)));
    const groups: Group[] = [];
    let lastKey: string | undefined;
    for (const [i, call] of calls.entries()) {
      const headers = all[i];
      if (!headers || call.ended) continue;
      const key = JSON.stringify(copy(headers));
      if (key !== lastKey) groups.push({ headers, calls: [] });
      groups[groups.length - 1]?.calls.push(call);
      lastKey = key;
    }
    return groups;
  }

  /** Gives nothing for a call that ends first, or that fails for want of them. */
  private async headersOf(call: Call, asBatch: boolean): Promise<Headers | undefined> {
    try {
      const ended = new Promise<HeaderMap>((resolve) => call.onEnd(() => resolve({})));
      const headers = new Headers(await Promise.race([call.callerHeaders ?? {}, ended]));
      for (const [name, value] of Object.entries(call.options.headers ?? {})) {
        if (!(asBatch && name.toLowerCase() in traceContext(call))) headers.set(name, value);
      }
      return headers;
    } catch (failure) {
      const known = failure instanceof RpcTransportError;
      call.fail(known ? failure : RpcTransportError.notSent(this.explain(failure), failure));
      return undefined;
    }
  }

  /** Resolves when the response is over, however it ended. */
  private start({ headers, calls }: Group, asBatch: boolean): Promise<void> {
    const request = new AbortController();
    const streams = !asBatch && calls[0]?.method.kind === "stream";
    headers.set("Accept", this.accept(streams));
    headers.set("Content-Type", "application/json");
    for (const call of calls) {
      call.onAbandoned = () => {
        if (calls.every((each) => each.ended)) request.abort();
        if (call.id !== undefined) this.cancel(call.id, headers);
      };
    }
    const exchange = async () => {
      // A browser would have to ask the server's leave for a header that is of no use.
      if (this.dialect.cancel !== "NONE") {
        headers.set(CANCEL_KEY_HEADER, (this.cancelKey ??= secret()));
      }
      const traced = asBatch && this.dialect.sendsExtensions;
      const texts = calls.map((call) => call.request(traced ? traceContext(call) : {})).join(",");
      const idleMs = streams ? this.streamIdleTimeoutMs : Infinity;
      const body = asBatch ? `[${texts}]` : texts;
      const response = await this.postWithRetries(body, { headers, calls }, request.signal, idleMs);
      const { server, maxMessageSize, streamWindow } = this;
      const watch = idleWatch(Math.min(idleMs, heartbeatLimit(response)), server);
      await readResponse(response, calls, { server, maxMessageSize, streamWindow, watch });
    };
    return exchange().catch((failure: unknown) => {
      const known = failure instanceof RpcTransportError;
      const error = known ? failure : new RpcTransportError(this.explain(failure), failure);
      calls.forEach((call) => call.fail(error));
      request.abort();
    });
  }

  private async postWithRetries(body: string, group: Group, signal: AbortSignal, idleMs: number) {
    const readOnly = group.calls.every((call) => call.method.readOnly);
    const millisLeft = () => Math.max(...group.calls.map((call) => call.millisLeft));
    let sentBefore = false;
    for (let retries = 0; ; retries++) {
      const headers = new Headers(group.headers);
      const fresh = retries === 0 ? {} : await this.options.retryHeaders?.(new Headers(headers));
      Object.entries(fresh ?? {}).forEach(([name, value]) => headers.set(name, value));
      const left = millisLeft();
      // Rounded up, so that the server does not give up before we do.
      if (left < Infinity && this.dialect.sendsExtensions) {
        headers.set(TIMEOUT_HEADER, String(Math.ceil(left) + 1));
      }
      let wait: number | undefined;
      try {
        const response = await idleWatch(idleMs, this.server)(this.post(body, headers, signal));
        wait = readOnly ? this.retry.afterResponse(response, retries) : undefined;
        // The response tells the caller more than a time-out in the middle of the wait would.
        if (wait === undefined || wait >= millisLeft()) return response;
        sentBefore ||= response.status !== 429;
        response.body?.cancel().catch(() => {});
      } catch (failure) {
        if (failure instanceof RpcTimeoutError || signal.aborted) throw failure;
        const unsent = couldNotConnect(failure);
        sentBefore ||= !unsent;
        wait = unsent || readOnly ? this.retry.afterFailure(retries) : undefined;
        if (wait === undefined) {
          throw sentBefore ? failure : RpcTransportError.notSent(this.explain(failure), failure);
        }
      }
      await pause(wait, signal);
      if (signal.aborted) throw signal.reason;
    }
  }

  /** A server cannot tell that a caller has hung up until it writes, so it is told. */
  private cancel(id: number, ofCall: Headers): void {
    const message = cancellation(this.dialect, id);
    if (!message) return;
    const headers = new Headers(ofCall);
    headers.delete(TIMEOUT_HEADER);
    headers.set("Accept", this.accept(false));
    // The call has already failed, so there is nobody to tell if this fails too.
    this.post(stringify(message), headers, AbortSignal.timeout(CANCEL_TIMEOUT_MS))
      .then((response) => response.body?.cancel())
      .catch(() => {});
  }

  private accept(streams: boolean): string {
    return streams || this.dialect.alwaysAcceptsEvents ? WITH_EVENTS : "application/json";
  }

  private async post(body: string, headers: Headers, signal: AbortSignal): Promise<Response> {
    const { fetch: send = fetch, credentials = "same-origin" } = this.options;
    return send(this.url, { method: "POST", body, headers, signal, credentials });
  }

  private explain(failure: unknown): string {
    return `The request to ${this.server} failed: ${describe(failure)}`;
  }
}

/** The names come out in lower case and in order. */
function copy(headers: HeaderMap | Headers): HeaderMap {
  const map: HeaderMap = {};
  new Headers(headers).forEach((value, name) => (map[name] = value));
  return map;
}

function isThenable(value: HeaderMap | Promise<HeaderMap>): value is Promise<HeaderMap> {
  return typeof value?.then === "function";
}

function secret(): string {
  const words = crypto.getRandomValues(new Uint32Array(4));
  return Array.from(words, (word) => word.toString(16).padStart(8, "0")).join("");
}
