import { Batch } from "./batch.js";
import { Call } from "./call.js";
import type { CallerHeaders } from "./call.js";
import { RpcBackPressureError } from "./errors.js";
import type { JsonObject } from "./json.js";
import type { CallOptions, Method, Transport, TransportOptions } from "./types.js";

export const CANCEL = "$/cancelRequest";
export const CREDIT = "$/credit";
export const PROGRESS = "$/progress";

export function notification(method: string, params: JsonObject): JsonObject {
  return { jsonrpc: "2.0", method, params };
}

/** Throws unless an option is a positive number, and else returns it or its default. */
export function positive(name: string, value: number | undefined, fallback: number): number {
  if (value !== undefined && !(value > 0)) throw new RangeError(`${name} must be positive`);
  return value ?? fallback;
}

/** An address for messages, without the parts that may hold a secret. */
export function address(url: string | URL): string {
  return String(url).replace(/[?#].*/s, "").replace(/\/\/[^/]*@/, "//");
}

/** The trace context of a call, which rides in its envelope where it has no headers of its own. */
export function traceContext(call: Call): JsonObject {
  const context: JsonObject = {};
  for (const [name, value] of Object.entries(call.options.headers ?? {})) {
    if (/^trace(parent|state)$/i.test(name)) context[name.toLowerCase()] = value;
  }
  return context;
}

/** Ids, time-outs, limits and batches, which are the same however messages move. */
export abstract class BaseTransport implements Transport {
  protected readonly timeoutMs: number;
  protected readonly maxCallsInFlight: number;
  protected readonly maxMessageSize: number;
  protected readonly streamWindow: number;
  private lastId = 0;
  private inFlight = 0;

  protected constructor(options: TransportOptions) {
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
    const start = () => this.alone(method, params, options, headers);
    return {
      async *[Symbol.asyncIterator]() {
        yield* start().iterate() as AsyncIterable<R>;
      },
    };
  }

  /** Starts an empty batch, on which clients are made as on any transport. */
  batch(): Batch {
    return new Batch(
      (calls) => this.depart(calls, true),
      () => this.callerHeaders(),
    );
  }

  /** Asked as each call is made, while its caller's context still holds. */
  protected callerHeaders(): CallerHeaders {
    return undefined;
  }

  /** Sends one message. Every call must end, unless its time-out or its signal ends it first. */
  protected abstract send(calls: Call[], asBatch: boolean): void;

  private alone(
    method: Method,
    params: unknown,
    options?: CallOptions,
    headers = this.callerHeaders(),
  ): Call {
    const call = new Call(method, params, options, headers);
    this.depart([call], false);
    return call;
  }

  private depart(calls: Call[], asBatch: boolean): void {
    for (const call of calls) {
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
