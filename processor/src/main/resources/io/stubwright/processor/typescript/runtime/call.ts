import { Mismatch } from "./codec.js";
import type { RpcDialect } from "./dialect.js";
import { envelope } from "./envelope.js";
import {
  ErrorCode,
  RpcBackPressureError,
  RpcError,
  RpcTimeoutError,
  RpcTransportError,
} from "./errors.js";
import { stringify } from "./json.js";
import type { Json, JsonObject } from "./json.js";
import { readError } from "./method.js";
import { writeParams } from "./params.js";
import type { CallOptions, Method } from "./types.js";

/** A timer that is set for longer fires at once. */
export const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** The transport's headers for one call, asked for as the call was made. */
export type CallerHeaders = Promise<Record<string, string>> | undefined;

/** One outgoing call. It ends exactly once: by its reply, a failure, a time-out or its signal. */
export class Call {
  readonly method: Method;
  readonly params: Json | undefined;
  readonly options: CallOptions;
  readonly callerHeaders: CallerHeaders;
  readonly result: Promise<unknown>;
  /** Given when it is sent; a notification has none. */
  id: number | undefined;
  /** Its place in the order of the connection that it was sent on. */
  turn = 0;
  ended = false;
  /** Something came that looks like an item in the default dialect, and was not taken for one. */
  missedItem = false;
  /** Tells the other side, when the caller gives up. */
  onAbandoned: () => void = () => {};
  /** Told of each item that the caller has taken. */
  onTaken: () => void = () => {};
  /** Told of a result as it comes on a connection, before the caller's turn. */
  onResult: (result: Json) => void = () => {};

  private readonly dialect: RpcDialect;
  private readonly cleanUps: (() => void)[] = [];
  private resolve!: (value: unknown) => void;
  private reject!: (reason: unknown) => void;
  private deadline = Infinity;
  private sent = false;
  private hadItems = false;
  private items: { value: unknown; size: number }[] = [];
  private unreadSize = 0;
  private taken = 0;
  private wake: () => void = () => {};

  /** Throws a `TypeError` if the parameters are not what the method takes. */
  constructor(
    method: Method,
    params: unknown,
    dialect: RpcDialect,
    options: CallOptions = {},
    headers?: CallerHeaders,
  ) {
    this.callerHeaders = headers;
    this.method = method;
    this.options = options;
    this.dialect = dialect;
    this.params = writeParams(method, params, dialect);
    this.result = new Promise((resolve, reject) => {
      this.resolve = resolve;
      this.reject = reject;
    });
    // The failure of a stream is read later, after its items.
    this.result.catch(() => {});
  }

  /** Starts to watch its signal and its time. */
  start(defaultTimeoutMs: number): void {
    const { signal, timeoutMs = this.method.kind === "stream" ? Infinity : defaultTimeoutMs } =
      this.options;
    if (signal?.aborted) return this.fail(signal.reason);
    const abort = () => this.abandon(signal?.reason);
    signal?.addEventListener("abort", abort);
    this.onEnd(() => signal?.removeEventListener("abort", abort));
    if (timeoutMs <= LONGEST_TIMER_MS) {
      this.deadline = performance.now() + timeoutMs;
      const timer = setTimeout(() => this.abandon(this.late()), timeoutMs);
      this.onEnd(() => clearTimeout(timer));
    }
  }

  get millisLeft(): number {
    return Math.max(0, this.deadline - performance.now());
  }

  get unreadItems(): number {
    return this.items.length - this.taken;
  }

  onEnd(cleanUp: () => void): void {
    if (this.ended) cleanUp();
    else this.cleanUps.push(cleanUp);
  }

  /** The request as text, with more members in its envelope. */
  request(more: JsonObject = {}): string {
    this.sent = true;
    return stringify({
      ...envelope(this.dialect, this.method.name, this.params, this.id),
      ...more,
    });
  }

  answer({ result = null, error = null }: JsonObject): void {
    if (error !== null) {
      const failure = readError(this.method, error);
      // Our server also gives this code to a stream whose items, as one array, pass the size limit.
      const invalid = failure instanceof RpcError && failure.code === ErrorCode.INVALID_REQUEST;
      if (this.hadItems || (invalid && this.method.kind === "stream")) {
        Object.defineProperty(failure, "mayHaveRun", { value: true });
      }
      // The server kept our deadline for us, and its answer won the race with our own timer.
      const passed = failure instanceof RpcError && failure.code === ErrorCode.DEADLINE_PASSED;
      this.fail(passed && this.millisLeft === 0 ? this.late() : failure);
    } else if (this.method.kind === "stream" && this.missedItem && result === null) {
      const why = `The items of ${this.method.name} are lost: the server sent them as the default dialect does`;
      this.fail(new RpcTransportError(`${why}. Give both sides the same dialect.`));
    } else if (this.method.kind === "stream") {
      // A server that cannot send the items as they come sends them as one array.
      if (Array.isArray(result)) result.forEach((item) => this.push(item));
      this.succeed(undefined);
    } else {
      this.read(result, (value) => this.succeed(value));
    }
  }

  push(item: Json, size = 0): void {
    if (this.ended) return;
    this.hadItems = true;
    this.unreadSize += size;
    this.read(item, (value) => this.items.push({ value, size }));
    this.wake();
  }

  /** Takes items that nothing holds back, and gives up if more than `limit` is already unread. */
  pushWithin(limit: number, items: Json[], size: number): void {
    if (this.unreadSize <= limit) {
      items.forEach((item) => this.push(item, size / items.length));
    } else {
      const why = `More than ${limit} characters of ${this.method.name} were left unread`;
      this.abandon(new RpcBackPressureError(why));
    }
  }

  succeed(value: unknown): void {
    this.end(() => this.resolve(value));
  }

  fail(reason: unknown): void {
    this.end(() => this.reject(reason));
  }

  abandon(reason: unknown): void {
    if (this.ended) return;
    this.fail(reason);
    this.onAbandoned();
  }

  /** The items, and then the error if there is one. Leaving early cancels the call. */
  async *iterate(): AsyncGenerator<unknown, void> {
    try {
      while (!this.ended || this.unreadItems > 0) {
        if (this.options.signal?.aborted) throw this.options.signal.reason;
        if (this.unreadItems > 0) yield this.take();
        else await new Promise<void>((resolve) => (this.wake = resolve));
      }
      await this.result;
    } finally {
      this.abandon(new RpcTransportError("The stream was left"));
    }
  }

  /** Not `shift()`, which copies a long array for each item. */
  private take(): unknown {
    const item = this.items[this.taken++];
    this.unreadSize -= item?.size ?? 0;
    if (this.taken * 2 >= this.items.length) {
      this.items = this.items.slice(this.taken);
      this.taken = 0;
    }
    this.onTaken();
    return item?.value;
  }

  private read(json: Json, use: (value: unknown) => void): void {
    try {
      use(this.method.result.decode(json));
    } catch (failure) {
      const why = failure instanceof Mismatch ? failure.message : String(failure);
      const message = `The result of ${this.method.name} breaks its contract: ${why}`;
      const error = new RpcTransportError(message, failure);
      if (this.hadItems) this.abandon(error);
      else this.fail(error);
    }
  }

  private late(): Error {
    const message = `No reply to ${this.method.name} in time`;
    return this.sent ? new RpcTimeoutError(message) : RpcTimeoutError.notSent(message);
  }

  private end(settle: () => void): void {
    if (this.ended) return;
    this.ended = true;
    settle();
    this.cleanUps.forEach((cleanUp) => cleanUp());
    this.wake();
  }
}
