import type { Call } from "./call.js";
import { Channel } from "./channel.js";
import type { Socket } from "./channel.js";
import { RpcClosedError, RpcTimeoutError, RpcTransportError } from "./errors.js";
import type { Routes } from "./incoming.js";
import { Subscriptions } from "./subscriptions.js";
import { retryAfterMs, Topics } from "./topics.js";
import { address, BaseTransport, iterable, positive, traceContext } from "./transport.js";
import type { CallOptions, Connection, Handler, Method } from "./types.js";
import { delay, retrySettings } from "./websocket-options.js";
import type { WebSocketOptions } from "./websocket-options.js";

const MISSES = 3;
const JITTER = 0.25;
const NORMAL = 1000;

/** A newer connection has taken the session's id, and coming back would throw that one out. */
const REPLACED = 4000;

/** The reason with which a server closes a connection for its age. It expects us back at once. */
const AGED = "The connection has reached its greatest age";

/** A browser does not say why, so a refused token looks like a server that is down. */
const NO_HANDSHAKE =
  "The server is down, or refused the handshake, or this port serves HTTP and not WebSocket";

/** How one connection, or a try at one, has ended. */
interface Ending {
  readonly reason: Error;
  readonly comeBack: "never" | "at once" | "later";
}

/** Marks the options of a call that `onConnect` makes. */
const GREETING = Symbol("greeting");

/** The same failure for a call that was never sent. */
function unsent(reason: Error): Error {
  const cause = reason instanceof RpcTransportError ? reason.cause : undefined;
  const type = reason instanceof RpcTimeoutError ? RpcTimeoutError : RpcClosedError;
  return type.notSent(reason.message, cause);
}

/**
 * Calls both ways over one WebSocket, which any number of services may share. It starts to connect
 * at once; calls made while it is not connected wait for that, within their time-outs.
 */
export class WebSocketTransport extends BaseTransport implements Connection {
  /** Resolves when the first connection is open, and rejects if that fails: it is not retried. */
  readonly ready: Promise<void>;
  /** Resolves, with the reason, when it has ended for good. */
  readonly closed: Promise<Error>;

  private readonly url: string;
  private readonly options: WebSocketOptions;
  private readonly window: number;
  private readonly routes: Routes = new Map();
  private readonly maxQueuedBytes: number;
  private readonly topics = new Topics(this);
  private readonly subscriptions: Subscriptions;
  private readonly retry: ReturnType<typeof retrySettings>;
  private readonly waiting = new Set<{ calls: Call[]; asBatch: boolean }>();
  private channel: Channel | undefined;
  /** The channel, once `onConnect` has ended for it. */
  private greeted: Channel | undefined;
  private flushing = false;
  private end: Error | undefined;
  /** Ends whatever is under way: a connection, a try at one, or the wait before the next. */
  private interrupt: (reason: Error) => void = () => {};

  constructor(url: string | URL, options: WebSocketOptions = {}) {
    super(options);
    this.url = String(url);
    this.options = {
      ...options,
      connectTimeoutMs: delay("connectTimeoutMs", options.connectTimeoutMs, 10_000),
      pingIntervalMs: delay("pingIntervalMs", options.pingIntervalMs, 30_000),
    };
    this.window =
      options.streamWindow === undefined
        ? Math.ceil(positive("window", options.window, this.streamWindow))
        : this.streamWindow;
    this.retry = retrySettings(options);
    this.maxQueuedBytes = positive("maxQueuedBytes", options.maxQueuedBytes, 32 * 1024 * 1024);
    this.subscriptions = new Subscriptions({
      dialect: this.dialect,
      timeoutMs: this.timeoutMs,
      maxQueuedBytes: this.maxQueuedBytes,
      call: (method, params, ofCall) => this.alone(method, params, ofCall),
      tell: (method, params) => this.channel?.tell(method, params),
      sleep: async (millis) => {
        const { channel } = this;
        await channel?.sleep(millis);
        return channel?.isOpen ?? false;
      },
      onRenewed: (gap) => this.guard(() => this.options.renewSubscriptions?.(gap)),
    });
    let opened!: () => void;
    const firstOpen = new Promise<void>((resolve) => (opened = resolve));
    this.closed = this.live(opened);
    this.ready = Promise.race([firstOpen, this.closed.then((reason) => Promise.reject(reason))]);
    this.ready.catch(() => {});
  }

  /** Whether a call would be sent now. */
  get connected(): boolean {
    return this.greeted?.isOpen ?? false;
  }

  override stream<R>(method: Method, params: unknown, options: CallOptions = {}): AsyncIterable<R> {
    if (method.kind !== "subscription") return super.stream(method, params, options);
    // What `onConnect` subscribes to, it subscribes to again by itself.
    const renews = this.options.renewSubscriptions !== undefined && !(GREETING in options);
    return iterable(() => this.subscriptions.open(method, params, options, renews));
  }

  serve(handlers: readonly (readonly [Method, Handler | undefined])[]): () => void {
    const added = handlers.flatMap(([method, handler]) =>
      handler ? [[method, handler] as const] : [],
    );
    added.forEach((route) => this.routes.set(route[0].name, route));
    return () =>
      added
        .filter((route) => this.routes.get(route[0].name) === route)
        .forEach((route) => this.routes.delete(route[0].name));
  }

  /** Subscribes to the topics that match, also after a reconnect. The endpoint must allow it. */
  subscribe(pattern: string, options?: CallOptions): Promise<void> {
    return this.topics.add(pattern, options);
  }

  unsubscribe(pattern: string, options?: CallOptions): Promise<void> {
    return this.topics.remove(pattern, options);
  }

  /** Ends it for good. Calls in flight fail. */
  close(): void {
    this.interrupt((this.end ??= new RpcClosedError(this.at("The transport was closed"))));
  }

  protected send(calls: Call[], asBatch: boolean): void {
    const greets = calls.some((call) => GREETING in call.options);
    if (!greets) this.enqueue(calls, asBatch);
    for (const call of calls) {
      const carried = traceContext(call);
      const stray = Object.keys(call.options.headers ?? {}).find(
        (n) => !(n.toLowerCase() in carried),
      );
      if (stray) call.fail(new TypeError(`A call on a WebSocket cannot have the header ${stray}`));
      if (this.end) call.fail(unsent(this.end));
      if (!greets || call.ended) continue;
      if (this.channel?.isOpen) this.channel.start([call], false);
      else call.fail(RpcClosedError.notSent(this.at("The connection was lost")));
    }
    void this.flush();
  }

  private enqueue(calls: Call[], asBatch: boolean): void {
    const message = { calls, asBatch };
    this.waiting.add(message);
    for (const call of calls) {
      call.onEnd(() => calls.every((each) => each.ended) && this.waiting.delete(message));
    }
  }

  /** Sends what waits, in order, as fast as the socket takes it. */
  private async flush(): Promise<void> {
    if (this.flushing) return;
    this.flushing = true;
    for (const message of this.waiting) {
      if (this.greeted?.isFull) await this.greeted.room();
      if (!this.greeted?.isOpen || this.greeted.isClosing) break;
      this.waiting.delete(message);
      const open = message.calls.filter((call) => !call.ended);
      if (open.length > 0) this.greeted.start(open, message.asBatch);
    }
    this.flushing = false;
  }

  /** Connects, and again after each loss, until it is closed or gives up. Returns the reason. */
  private async live(onFirstOpen: () => void): Promise<Error> {
    const { onDisconnect } = this.options;
    const { retries, firstBackOffMs, maxDelayMs } = this.retry;
    let everOpen = false;
    for (let tries = 0; !this.end; tries++) {
      let openedAt: number | undefined;
      const { reason, comeBack } = await this.connect((channel) => {
        openedAt = performance.now();
        if (everOpen) void this.restore(channel);
        everOpen = true;
        onFirstOpen();
      });
      if (openedAt !== undefined && !this.end) this.guard(() => onDisconnect?.(reason));
      // A server that accepts and drops at once must not be hammered for ever.
      const lasted = openedAt !== undefined && performance.now() - openedAt >= firstBackOffMs;
      const renews = comeBack === "at once" && openedAt !== undefined;
      if (lasted || renews) tries = 0;
      if (comeBack === "never" || !everOpen || tries >= retries) this.end ??= reason;
      const backOff = Math.min(maxDelayMs, firstBackOffMs * 2 ** tries);
      const asked = retryAfterMs(reason instanceof RpcClosedError ? reason.cause : undefined) ?? 0;
      if (!this.end && !renews) await this.pause(Math.max(backOff, asked));
    }
    this.subscriptions.end(this.end);
    const notSent = unsent(this.end);
    this.waiting.forEach(({ calls }) => calls.forEach((call) => call.fail(notSent)));
    return this.end;
  }

  private pause(millis: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, millis * (1 + Math.random() * JITTER));
      this.interrupt = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }

  /** One connection, from its handshake to its end. */
  private connect(onOpen: (channel: Channel) => void): Promise<Ending> {
    return new Promise((resolve) => {
      let socket: Socket | undefined;
      let over = false;
      let silences = 0;
      const drop = (reason: Error, comeBack: Ending["comeBack"] = "later") => {
        if (over) return;
        over = true;
        clearInterval(timer);
        const opened = this.channel !== undefined;
        this.channel?.end(reason);
        this.channel = this.greeted = undefined;
        this.subscriptions.lose(reason);
        socket?.close(NORMAL);
        resolve({ reason: opened ? reason : unsent(reason), comeBack });
      };
      const lost = (why: string, cause?: unknown) => drop(new RpcClosedError(this.at(why), cause));
      let timer = setInterval(
        () => drop(new RpcTimeoutError(this.at("The connection did not open in time"))),
        this.options.connectTimeoutMs,
      );
      const watch = () => {
        if (this.channel?.hasDrained()) silences = 0;
        if (++silences > MISSES + 1) lost("The server has stopped answering");
        // Any reply is a sign of life, an error too.
        else if (silences > 1) this.channel?.tell("rpc.ping");
      };
      const listen = (opening: Socket) => {
        socket = opening;
        opening.addEventListener("open", () => {
          if (over) return;
          clearInterval(timer);
          timer = setInterval(watch, this.options.pingIntervalMs);
          const channel = (this.channel = this.newChannel(opening));
          this.greet().then(
            () => {
              if (over) return;
              this.greeted = channel;
              onOpen(channel);
              void this.flush();
            },
            (failure: unknown) => lost(`onConnect failed: ${String(failure)}`, failure),
          );
        });
        opening.addEventListener("message", ({ data }: { data: unknown }) => {
          silences = 0;
          try {
            if (!over) this.channel?.receive(data);
          } catch (failure) {
            lost(`A message cannot be read: ${String(failure)}`, failure);
          }
        });
        opening.addEventListener("error", ({ error }: { error?: unknown }) => {
          const detail = error instanceof Error && error.message ? `: ${error.message}` : "";
          lost((this.channel ? "The connection failed" : NO_HANDSHAKE) + detail, error);
        });
        opening.addEventListener("close", ({ code, reason }: { code: number; reason: string }) =>
          drop(
            new RpcClosedError(this.at(`The connection was closed: ${code} ${reason}`.trim())),
            code === REPLACED ? "never" : reason === AGED ? "at once" : "later",
          ),
        );
      };
      this.interrupt = drop;
      this.protocols()
        .then((protocols) => over || listen(this.newSocket(protocols)))
        .catch((failure: unknown) => lost(`Cannot connect: ${String(failure)}`, failure));
    });
  }

  private async greet(): Promise<void> {
    const marked = (options?: CallOptions) => ({ ...options, [GREETING]: true });
    await this.options.onConnect?.({
      call: (method, params, options) => this.call(method, params, marked(options)),
      stream: (method, params, options) => this.stream(method, params, marked(options)),
    });
  }

  /** A browser cannot set a header on a handshake, so the token rides as a subprotocol. */
  private async protocols(): Promise<string[]> {
    const { token } = this.options;
    if (token === undefined) return [];
    const bytes = new TextEncoder().encode(typeof token === "function" ? await token() : token);
    const base64 = btoa(String.fromCharCode(...bytes));
    return [
      "jsonrpc",
      `bearer.${base64.replace(/\+/g, "-").replace(/\//g, "_").replace(/=/g, "")}`,
    ];
  }

  private newSocket(protocols: string[]): Socket {
    const type =
      this.options.WebSocket ?? (globalThis as Pick<WebSocketOptions, "WebSocket">).WebSocket;
    if (!type)
      throw new TypeError("there is no global WebSocket; pass one as the option WebSocket");
    return new type(this.url, protocols);
  }

  private newChannel(socket: Socket): Channel {
    const { routes, subscriptions, dialect, window } = this;
    const { maxCallsInFlight, maxMessageSize, maxQueuedBytes } = this;
    const report = (failure: unknown) => (this.options.onError ?? console.error)(failure);
    const { onReconnect, onTopicGap = onReconnect } = this.options;
    return new Channel(socket, {
      routes,
      subscriptions,
      dialect,
      window,
      maxCallsInFlight,
      maxMessageSize,
      maxQueuedBytes,
      report,
      onTopicGap: () => this.guard(() => onTopicGap?.()),
      keep: (call) => {
        const kept = this.retry.retries > 0 && !(GREETING in call.options);
        if (kept) this.enqueue([call], false);
        return kept;
      },
      onStaying: () => void this.flush(),
    });
  }

  private async restore(channel: Channel): Promise<void> {
    this.subscriptions.renew();
    await this.topics.restore(channel);
    if (!channel.isOpen) return;
    this.guard(() => this.options.onReconnect?.());
    this.guard(() => this.options.onTopicGap?.());
  }

  /** Names the address in the message of a failure. */
  private at(message: string): string {
    return `${message} (${address(this.url)})`;
  }

  private guard(callback: () => void): void {
    try {
      callback();
    } catch (failure) {
      (this.options.onError ?? console.error)(failure);
    }
  }
}
