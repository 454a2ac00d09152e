import { Batch } from "./batch.js";
import { Call } from "./call.js";
import type { CallerHeaders } from "./call.js";
import { json, nothing } from "./codec.js";
import { checked } from "./dialect.js";
import type { RpcDialect } from "./dialect.js";
import { RpcBackPressureError, RpcTransportError } from "./errors.js";
import { isObject } from "./json.js";
import type { Json, JsonObject } from "./json.js";
import type { CallOptions, Method, Transport, TransportOptions } from "./types.js";

/** Throws unless an option is a positive number, and else returns it or its default. */
export function positive(name: string, value: number | undefined, fallback: number): number {
  if (value !== undefined && !(value > 0)) throw new RangeError(`${name} must be positive`);
  return value ?? fallback;
}

/** An address for messages, without the parts that may hold a secret. */
export function address(url: string | URL): string {
  return String(url)
    .replace(/[?#].*/s, "")
    .replace(/\/\/[^/]*@/, "//");
}

/** The trace context of a call, which rides in its envelope where it has no headers of its own. */
export function traceContext(call: Call): JsonObject {
  const context: JsonObject = {};
  for (const [name, value] of Object.entries(call.options.headers ?? {})) {
    if (/^trace(parent|state)$/i.test(name)) context[name.toLowerCase()] = value;
  }
  return context;
}

/** The items of a call that each iteration starts anew. */
export function iterable<R>(start: () => Call): AsyncIterable<R> {
  return {
    async *[Symbol.asyncIterator]() {
      yield* start().iterate() as AsyncIterable<R>;
    },
  };
}

/** Ids, time-outs, limits and batches, which are the same however messages move. */
export abstract class BaseTransport implements Transport {
  protected readonly dialect: RpcDialect;
  protected readonly timeoutMs: number;
  protected readonly maxCallsInFlight: number;
  protected readonly maxMessageSize: number;
  protected readonly streamWindow: number;
  private lastId = 0;
  private inFlight = 0;

  protected constructor(options: TransportOptions) {
    this.dialect = checked(options.dialect);
    this.timeoutMs = positive("timeoutMs", options.timeoutMs, 60_000);
    this.maxCallsInFlight = positive("maxCallsInFlight", options.maxCallsInFlight, 1000);
    this.maxMessageSize = positive("maxMessageSize", options.maxMessageSize, 10 * 1024 * 1024);
    this.streamWindow = Math.ceil(positive("streamWindow", options.streamWindow, 64));
  }

  async call<R>(method: Method, params: unknown, options?: CallOptions): Promise<R> {
    return (await this.alone(method, params, options).result) as R;
  }

  stream<R>(method: Method, params: unknown, options?: CallOptions): AsyncIterable<R> {
    const headers = this.callerHeaders();
    return iterable(() => this.alone(method, params, options, headers));
  }

  /** Sends a notification that no generated client has. */
  async notify(name: string, params?: JsonObject | Json[], options?: CallOptions): Promise<void> {
    if (params !== undefined && !isObject(params) && !Array.isArray(params)) {
      throw new TypeError("params must be an object or an array");
    }
    const method: Method = { name, kind: "notification", result: nothing };
    await this.call(params ? { ...method, params: json } : method, params, options);
  }

  /** Starts an empty batch, on which clients are made as on any transport. */
  batch(): Batch {
    return new Batch(
      (calls) => this.depart(calls, true),
      (method, params, options) =>
        new Call(method, params, this.dialect, options, this.callerHeaders()),
    );
  }

  /** Asked as each call is made, while its caller's context still holds. */
  protected callerHeaders(): CallerHeaders {
    return undefined;
  }

  /** Sends one message. Every call must end, unless its time-out or its signal ends it first. */
  protected abstract send(calls: Call[], asBatch: boolean): void;

  protected alone(
    method: Method,
    params: unknown,
    options?: CallOptions,
    headers = this.callerHeaders(),
  ): Call {
    const call = new Call(method, params, this.dialect, options, headers);
    this.depart([call], false);
    return call;
  }

  private depart(calls: Call[], asBatch: boolean): void {
    for (const call of calls) {
      if (call.method.kind === "subscription") {
        const why = `${call.method.name} is a subscription, which needs a WebSocket and no batch`;
        call.fail(RpcTransportError.notSent(why));
        continue;
      }
      if (this.inFlight >= this.maxCallsInFlight) {
        const why = `${this.maxCallsInFlight} calls are already in flight`;
        call.fail(RpcBackPressureError.notSent(why));
        continue;
      }
      if (call.method.kind !== "notification") call.id = ++this.lastId;
      this.inFlight++;
      call.onEnd(() => this.inFlight--);
      call.start(this.timeoutMs);
    }
    const open = calls.filter((call) => !call.ended);
    if (open.length > 0) this.send(open, asBatch);
  }
}
