import type { Codec } from "./codec.js";
import type { RpcDialect } from "./dialect.js";
import type { Json } from "./json.js";

/** What any call may be given. */
export interface CallOptions {
  /** Cancels the call, on the server too. It then fails with the signal's reason. */
  signal?: AbortSignal | undefined;
  /**
   * In place of the transport's time-out. A stream has none unless this is given, and for a
   * subscription it covers only the wait for its id.
   */
  timeoutMs?: number | undefined;
  /** For the HTTP request. A WebSocket carries only `traceparent` and `tracestate`. */
  headers?: Record<string, string> | undefined;
}

/** What every transport may be given. */
export interface TransportOptions {
  /** The conventions of the server; `RpcDialect.STUBWRIGHT` by default. */
  dialect?: RpcDialect | undefined;
  /** How long a call waits for its reply; 60 seconds by default. */
  timeoutMs?: number | undefined;
  /** How many calls may be open at once, each way; 1,000 by default. */
  maxCallsInFlight?: number | undefined;
  /** The longest message that is read, in characters; 10 Mi by default. */
  maxMessageSize?: number | undefined;
  /** How many items of a stream may come ahead of its reader; 64 by default. */
  streamWindow?: number | undefined;
}

/** How often a transport tries again, and how long it waits. The wait doubles each time. */
export interface RetryOptions {
  /** How many more tries may follow the first. */
  retries?: number | undefined;
  /** The wait before the first of them. */
  firstBackOffMs?: number | undefined;
}

/** Carries the calls of generated clients: an HTTP or WebSocket transport, or a batch. */
export interface Transport {
  call<R>(method: Method, params: unknown, options?: CallOptions): Promise<R>;
  /** Each iteration makes the call anew, and leaving it early cancels the call. */
  stream<R>(method: Method, params: unknown, options?: CallOptions): AsyncIterable<R>;
}

/** What a handler knows of a call from the server. */
export interface HandlerContext {
  /** Aborted when the server cancels the call or the connection ends. */
  readonly signal: AbortSignal;
}

export type Handler = (params: never, context: HandlerContext) => unknown;

/** A transport on which the server can call too. */
export interface Connection {
  /** Serves methods, in place of any earlier handlers for them, until the result is called. */
  serve(handlers: readonly (readonly [Method, Handler | undefined])[]): () => void;
}

/** A method, as generated code describes it. */
export interface Method {
  readonly name: string;
  readonly kind?: "notification" | "stream" | "subscription";
  readonly subscription?: {
    /** The first position, before the parameters. */
    readonly kind?: string;
    readonly notification: string;
    readonly unsubscribe: string;
  };
  /** Whether it is safe to call again. */
  readonly readOnly?: boolean;
  /** Of all parameters as one object; absent if there are none. */
  readonly params?: ParamsCodec;
  /** For a stream or a subscription, of one item. */
  readonly result: Codec;
  readonly errors?: readonly DeclaredError[];
}

/** The transport of an older module gives no dialect. */
export interface ParamsCodec {
  decode(json: Json, dialect?: RpcDialect): unknown;
  encode(value: unknown, dialect?: RpcDialect): Json;
}

export interface DeclaredError {
  readonly code: number;
  readonly data?: Codec;
  /** An `RpcError`, but perhaps that of an older module, which has fewer members. */
  create(message: string, data: never): Error;
}
