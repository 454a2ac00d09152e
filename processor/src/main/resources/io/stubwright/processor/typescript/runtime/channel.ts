import type { Call } from "./call.js";
import { RpcTransportError } from "./errors.js";
import { Incoming } from "./incoming.js";
import type { Outlet, Routes } from "./incoming.js";
import { isObject, parse, stringify } from "./json.js";
import type { Json, JsonObject } from "./json.js";
import { CANCEL, CREDIT, notification, PROGRESS, traceContext } from "./transport.js";

/** What is used of a WebSocket. The browser's, Node's and that of the `ws` package all have it. */
export interface Socket {
  readonly readyState: number;
  readonly bufferedAmount: number;
  send(text: string): void;
  close(code?: number, reason?: string): void;
  addEventListener(
    type: "open" | "error" | "close" | "message",
    listener: (event: any) => void,
  ): void;
}

export interface ChannelOptions {
  readonly routes: Routes;
  readonly window: number;
  readonly maxCallsInFlight: number;
  readonly maxMessageSize: number;
  report(failure: unknown): void;
}

const OPEN = 1;
const ROOM_BYTES = 1024 * 1024;
const ROOM_POLL_MS = 20;

/** The protocol on one open socket: replies, items, credit, cancels, and the server's calls. */
export class Channel implements Outlet {
  private readonly socket: Socket;
  private readonly options: ChannelOptions;
  private readonly incoming: Incoming;
  private readonly pending = new Map<Json | undefined, Call>();
  /** The streams that were given a window, which the server must keep to. */
  private readonly windowed = new WeakSet<Call>();
  private ended = false;

  constructor(socket: Socket, options: ChannelOptions) {
    this.socket = socket;
    this.options = options;
    this.incoming = new Incoming(options.routes, this, options.maxCallsInFlight);
  }

  get isOpen(): boolean {
    return !this.ended && this.socket.readyState === OPEN;
  }

  /** Whether the socket holds so much that a sender should wait. */
  get isFull(): boolean {
    return this.isOpen && this.socket.bufferedAmount > ROOM_BYTES;
  }

  start(calls: Call[], asBatch: boolean): void {
    const requests = calls.map((call) => call.request(this.track(call, asBatch))).join(",");
    this.socket.send(asBatch ? `[${requests}]` : requests);
    calls.filter((call) => call.id === undefined).forEach((call) => call.succeed(undefined));
  }

  /** Throws if the message cannot be read, since then some call has lost its reply. */
  receive(data: unknown): void {
    if (typeof data !== "string") throw new TypeError("the server sent a binary message");
    if (data.length > this.options.maxMessageSize) {
      throw new RangeError(`a message is longer than ${this.options.maxMessageSize} characters`);
    }
    const message = parse(data);
    const all = (Array.isArray(message) ? message : [message]).filter(isObject);
    const requests = all.filter((each) => !this.handle(each));
    if (requests.length > 0) {
      this.incoming.accept(requests, Array.isArray(message)).catch(this.options.report);
    }
  }

  end(reason: Error): void {
    this.ended = true;
    this.pending.forEach((call) => call.fail(reason));
    this.incoming.end();
  }

  send(message: Json): void {
    if (this.isOpen) this.socket.send(stringify(message));
  }

  /** A WebSocket has no event for it. */
  async room(): Promise<void> {
    while (this.isFull) await new Promise((resolve) => setTimeout(resolve, ROOM_POLL_MS));
  }

  report(failure: unknown): void {
    this.options.report(failure);
  }

  /** Awaits the call's reply, and returns what its envelope needs beside the usual members. */
  private track(call: Call, asBatch: boolean): JsonObject {
    const { id } = call;
    if (id === undefined) return traceContext(call);
    this.pending.set(id, call);
    call.onEnd(() => this.pending.delete(id));
    call.onAbandoned = () => this.send(notification(CANCEL, { id }));
    // A batch is answered as a whole, so a stream that waited for its reader would hold up the rest.
    if (call.method.kind !== "stream" || asBatch) return traceContext(call);
    const { window } = this.options;
    let taken = 0;
    call.onTaken = () => {
      if (++taken * 2 >= window && !call.ended) {
        this.send(notification(CREDIT, { id, n: taken }));
        taken = 0;
      }
    };
    this.windowed.add(call);
    return { ...traceContext(call), window };
  }

  /** Deals with a reply or a control message, and returns whether it was one. */
  private handle(message: JsonObject): boolean {
    const { id, method, params, error } = message;
    const {
      id: target = null,
      token,
      value = null,
      n,
    } = isObject(params) ? params : ({} as JsonObject);
    if (method === undefined) {
      if (id === null && error) this.report(new RpcTransportError(`Refused: ${stringify(error)}`));
      this.pending.get(id)?.answer(message);
    } else if (method === PROGRESS) {
      this.offer(this.pending.get(token), value);
    } else if (method === CANCEL) {
      this.incoming.cancel(target);
    } else if (method === CREDIT) {
      if (typeof n === "number") this.incoming.grant(target, n);
    } else {
      return false;
    }
    return true;
  }

  private offer(call: Call | undefined, item: Json): void {
    if (call?.method.kind !== "stream") return;
    if (this.windowed.has(call) && call.unreadItems >= this.options.window) {
      call.abandon(
        new RpcTransportError(`${call.method.name} sent more items than it had credit for`),
      );
    } else {
      call.push(item);
    }
  }
}
