// When an HTTP request is sent again.

import { positive } from "./transport.js";
import type { RetryOptions } from "./types.js";

/** A server that asks for a longer wait is better reported than waited for. */
const LONGEST_WAIT_MS = 10_000;
const JITTER = 0.25;

/** Each method gives the wait before the next try, or undefined if there is to be none. */
export class RetryPolicy {
  private readonly retries: number;
  private readonly firstBackOffMs: number;
  /** Without the option, only a 429 is tried again. */
  private readonly chosen: boolean;

  constructor(options: RetryOptions | undefined) {
    this.chosen = options !== undefined;
    this.retries = options?.retries ?? 2;
    if (!(this.retries >= 0)) throw new RangeError("retries must not be negative");
    this.firstBackOffMs = positive("firstBackOffMs", options?.firstBackOffMs, 100);
  }

  afterFailure(retriesMade: number): number | undefined {
    return this.chosen ? this.backOff(retriesMade) : undefined;
  }

  /** For a request that is read-only. */
  afterResponse({ status, headers }: Response, retriesMade: number): number | undefined {
    const gatewayError = this.chosen && status >= 502 && status <= 504;
    if (!gatewayError && status !== 429) return undefined;
    const asked = retryAfter(headers) ?? (gatewayError ? 0 : Infinity);
    const backOff = this.backOff(retriesMade);
    return backOff === undefined || asked > LONGEST_WAIT_MS ? undefined : asked + backOff;
  }

  private backOff(retriesMade: number): number | undefined {
    if (retriesMade >= this.retries) return undefined;
    const longest = Math.max(this.firstBackOffMs, LONGEST_WAIT_MS);
    return Math.min(this.firstBackOffMs * 2 ** retriesMade, longest) * (1 + Math.random() * JITTER);
  }
}

function retryAfter(headers: Headers): number | undefined {
  const value = headers.get("Retry-After") ?? "";
  if (/^\d+$/.test(value)) return Number(value) * 1000;
  // Date.parse would also find a date in a text such as "1.5".
  const until = value.endsWith(" GMT") ? Date.parse(value) : NaN;
  // By the server's clock where it gives one, since ours may differ.
  const now = Date.parse(headers.get("Date") ?? "") || Date.now();
  return Number.isNaN(until) ? undefined : Math.max(0, until - now);
}

/** Whether `fetch` failed before it had a connection. Node tells; a browser does not. */
export function couldNotConnect(failure: unknown): boolean {
  const { code, syscall, cause, errors } = Object(failure) as Record<string, unknown>;
  if (Array.isArray(errors)) return errors.length > 0 && errors.every(couldNotConnect);
  if (syscall === "connect" || syscall === "getaddrinfo") return true;
  return code === "UND_ERR_CONNECT_TIMEOUT" || (cause !== undefined && couldNotConnect(cause));
}

/** Resolves after the time, or as soon as the signal aborts. */
export function pause(millis: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const wake = () => {
      clearTimeout(timer);
      signal.removeEventListener("abort", wake);
      resolve();
    };
    const timer = setTimeout(wake, signal.aborted ? 0 : millis);
    signal.addEventListener("abort", wake);
  });
}
