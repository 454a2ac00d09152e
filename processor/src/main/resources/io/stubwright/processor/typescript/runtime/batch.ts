import type { Call } from "./call.js";
import type { CallOptions, Method, Transport } from "./types.js";

type NewCall = (method: Method, params: unknown, options?: CallOptions) => Call;

/**
 * Holds calls back until {@link send}, and then sends them as one message. Each ends on its own.
 * Over HTTP, it is split wherever the calls' headers change, and the parts go one after another.
 * The items of a stream in a batch are not held back, so it should be a short one.
 */
export class Batch implements Transport {
  private readonly depart: (calls: Call[]) => void;
  private readonly newCall: NewCall;
  private calls: Call[] | undefined = [];

  constructor(depart: (calls: Call[]) => void, newCall: NewCall) {
    this.newCall = newCall;
    this.depart = depart;
  }

  call<R>(method: Method, params: unknown, options?: CallOptions): Promise<R> {
    return this.add(method, params, options).result as Promise<R>;
  }

  stream<R>(method: Method, params: unknown, options?: CallOptions): AsyncIterable<R> {
    return this.add(method, params, options).iterate() as AsyncIterable<R>;
  }

  /** Sends the calls, and resolves when all have ended, well or not. */
  async send(): Promise<void> {
    const calls = this.open();
    this.calls = undefined;
    this.depart(calls);
    await Promise.allSettled(calls.map((call) => call.result));
  }

  private add(method: Method, params: unknown, options?: CallOptions): Call {
    const call = this.newCall(method, params, options);
    this.open().push(call);
    return call;
  }

  private open(): Call[] {
    if (!this.calls) throw new Error("This batch was already sent; start a new one");
    return this.calls;
  }
}
