import { LONGEST_TIMER_MS } from "./call.js";
import type { Socket } from "./channel.js";
import type { SubscriptionGap } from "./subscriptions.js";
import { positive } from "./transport.js";
import type { RetryOptions, Transport, TransportOptions } from "./types.js";

export interface WebSocketOptions extends TransportOptions {
  /** A bearer token. A function is asked for each connection, so that it can refresh it. */
  token?: string | (() => string | Promise<string>) | undefined;
  /**
   * How to come back after a lost connection: by default up to 10 tries in a row, the first after
   * 1 second and none after more than `maxDelayMs`, 60 seconds. With 0 `retries` it stays away.
   */
  retry?: (RetryOptions & { maxDelayMs?: number | undefined }) | undefined;
  /** @deprecated Use `retry`. For `false`, that is `{ retries: 0 }`. */
  reconnect?: false | ReconnectOptions | undefined;
  /** @deprecated Use `streamWindow`. */
  window?: number | undefined;
  /** How long a connection may take to open; 10 seconds by default. */
  connectTimeoutMs?: number | undefined;
  /** A silent server is pinged this often, and given up after three misses; 30 seconds by default. */
  pingIntervalMs?: number | undefined;
  /** In place of the global `WebSocket`, which Node has from version 22. */
  WebSocket?: (new (url: string, protocols: string[]) => Socket) | undefined;
  /**
   * Runs on each connection, to log in. Calls through the transport that it is given go first;
   * other calls, and subscribing again, wait for its promise. If that rejects, the try has failed.
   */
  onConnect?: ((connection: Transport) => unknown) | undefined;
  /** The connection was lost. The calls that were in flight have failed, and are not sent again. */
  onDisconnect?: ((reason: Error) => void) | undefined;
  /** It is back, with its topics, in a new session. Messages may have been missed. */
  onReconnect?: (() => void) | undefined;
  /**
   * Publications may have been missed: after a reconnect, or because the server has lost some
   * between its nodes. If this is not set, `onReconnect` is told of both.
   */
  onTopicGap?: (() => void) | undefined;
  /**
   * If this is set, each `@RpcSubscription` that is being read is made again after a reconnect,
   * and it is told of each that items may have been missed. Otherwise they end with the connection.
   */
  renewSubscriptions?: ((gap: SubscriptionGap) => void) | undefined;
  /**
   * How much may be left unread, in characters, of a subscription or a stream that has no window;
   * 32 Mi by default. Past that it is ended, and fails after the items that it holds.
   */
  maxQueuedBytes?: number | undefined;
  /** Gets failures that no caller can, such as a handler's; `console.error` by default. */
  onError?: ((failure: unknown) => void) | undefined;
}

/** @deprecated Use the option `retry`. */
export interface ReconnectOptions {
  /** How many tries in a row may fail; 10 by default. */
  attempts?: number | undefined;
  /** The wait before the first try, which then doubles; 1 second by default. */
  initialDelayMs?: number | undefined;
  /** The longest wait; 60 seconds by default. */
  maxDelayMs?: number | undefined;
}

export function delay(name: string, millis: number | undefined, fallback: number): number {
  return Math.min(positive(name, millis, fallback), LONGEST_TIMER_MS);
}

/** The options `retry` and, where that says nothing, `reconnect`. */
export function retrySettings({ retry = {}, reconnect = {} }: WebSocketOptions) {
  const older: ReconnectOptions = reconnect || { attempts: 0 };
  const retries = retry.retries ?? older.attempts ?? 10;
  if (!((retry.retries ?? 0) >= 0)) throw new RangeError("retries must not be negative");
  const firstBackOffMs = delay(
    "firstBackOffMs",
    retry.firstBackOffMs,
    older.initialDelayMs ?? 1000,
  );
  const longest = older.maxDelayMs ?? Math.max(60_000, retry.firstBackOffMs ?? 0);
  return { retries, firstBackOffMs, maxDelayMs: delay("maxDelayMs", retry.maxDelayMs, longest) };
}
