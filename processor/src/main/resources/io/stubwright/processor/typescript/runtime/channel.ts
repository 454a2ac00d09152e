import type { Call } from "./call.js";
import { CANCEL, cancellation, CANCELLED, CREDIT, envelope, PROGRESS } from "./envelope.js";
import { ErrorCode, RpcTransportError } from "./errors.js";
import { Incoming } from "./incoming.js";
import type { IncomingSettings, Outlet } from "./incoming.js";
import { isObject, parse, stringify } from "./json.js";
import type { Json, JsonObject } from "./json.js";
import { AT_ONCE, WireOrder } from "./order.js";
import type { Order } from "./order.js";
import { outlines } from "./outline.js";
import { PendingCalls } from "./pending.js";
import { hasCredit, StreamItems } from "./streams.js";
import type { StreamSettings } from "./streams.js";
import type { Subscriptions } from "./subscriptions.js";
import { traceContext } from "./transport.js";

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

export interface ChannelOptions extends IncomingSettings, StreamSettings {
  readonly subscriptions: Subscriptions;
  report(failure: unknown): void;
  onTopicGap(): void;
  /** Offers a call that a closing server did not run. True if it is kept for the next channel. */
  keep(call: Call): boolean;
  /** The server has refused calls as if it were closing, but has not closed. */
  onStaying(): void;
}

const OPEN = 1;
const ROOM_BYTES = 1024 * 1024;
const ROOM_POLL_MS = 20;
const TOPIC_GAP = "$/topicGap";

/** At a connection's greatest age, a server closes within a second of its first refusal. */
const CLOSING_MS = 1500;

/** The protocol on one open socket: replies, items, credit, cancels, and the server's calls. */
export class Channel implements Outlet {
  private readonly socket: Socket;
  private readonly options: ChannelOptions;
  private readonly incoming: Incoming;
  private readonly pending = new PendingCalls();
  private readonly streams: StreamItems;
  private readonly order: Order;
  private readonly sleepers = new Set<() => void>();
  private closing: "no" | "soon" | "overdue" = "no";
  private told = 0;
  private sentLength = 0;
  private lastLook = { buffered: 0, written: 0 };
  private ended = false;

  constructor(socket: Socket, options: ChannelOptions) {
    this.socket = socket;
    this.options = options;
    const { dialect, maxCallsInFlight } = options;
    this.order = dialect.handlesInWireOrder ? new WireOrder(maxCallsInFlight) : AT_ONCE;
    this.incoming = new Incoming(options, this, this.order);
    this.streams = new StreamItems(options, this.pending, (message) => this.send(message));
  }

  get isOpen(): boolean {
    return !this.ended && this.socket.readyState === OPEN;
  }

  /** Whether the socket holds so much that a sender should wait. */
  get isFull(): boolean {
    return this.isOpen && this.socket.bufferedAmount > ROOM_BYTES;
  }

  /** Whether the server is about to close it, so that calls should wait for the next one. */
  get isClosing(): boolean {
    return this.closing === "soon";
  }

  start(calls: Call[], asBatch: boolean): void {
    const requests = calls.map((call) => call.request(this.track(call, asBatch))).join(",");
    this.pending.add(calls);
    for (const call of calls) if (call.id !== undefined) call.turn = this.order.sending();
    this.write(asBatch ? `[${requests}]` : requests);
    calls.filter((call) => call.id === undefined).forEach((call) => call.succeed(undefined));
  }

  /** Throws if the message cannot be read and may concern any call. */
  receive(data: unknown): void {
    if (typeof data !== "string") throw new TypeError("the server sent a binary message");
    if (data.length > this.options.maxMessageSize) {
      throw new RangeError(`a message is longer than ${this.options.maxMessageSize} characters`);
    }
    let message: Json;
    try {
      message = parse(data);
    } catch (failure) {
      return this.salvage(data, failure);
    }
    const all = (Array.isArray(message) ? message : [message]).filter(isObject);
    const unaddressed = all.filter(isUnaddressedReply);
    const size = data.length / all.length;
    const requests = all.filter((each) => !isUnaddressedReply(each) && !this.handle(each, size));
    // Once and last, since a batch of replies answers one message.
    if (unaddressed[0]) this.takeUnaddressed(unaddressed[0]);
    if (requests.length > 0) {
      this.incoming.accept(requests, Array.isArray(message)).catch(this.options.report);
    }
  }

  end(reason: Error): void {
    this.ended = true;
    this.pending.failAll(reason);
    this.incoming.end();
    this.sleepers.forEach((wake) => wake());
  }

  send(message: Json): void {
    if (this.isOpen) this.write(stringify(message));
  }

  /** Makes a request with an id that no call has, so that its reply is dropped. */
  tell(method: string, params?: Json): void {
    this.pending.noteUntracked();
    this.send(envelope(this.options.dialect, method, params, `unheard-${++this.told}`));
  }

  /** Whether a backlog has moved since this was last asked, which shows that the server reads. */
  hasDrained(): boolean {
    const before = this.lastLook;
    const buffered = this.socket.bufferedAmount;
    this.lastLook = { buffered, written: this.sentLength - buffered };
    return before.buffered > 0 && this.lastLook.written > before.written;
  }

  /** Resolves after the time, or when the channel ends. */
  sleep(millis: number): Promise<void> {
    return new Promise((resolve) => {
      const wake = () => {
        clearTimeout(timer);
        this.sleepers.delete(wake);
        resolve();
      };
      const timer = setTimeout(wake, this.ended ? 0 : millis);
      this.sleepers.add(wake);
    });
  }

  /** A WebSocket has no event for it. */
  async room(): Promise<void> {
    while (this.isFull) await new Promise((resolve) => setTimeout(resolve, ROOM_POLL_MS));
  }

  report(failure: unknown): void {
    this.options.report(failure);
  }

  private write(text: string): void {
    this.sentLength += text.length;
    this.socket.send(text);
  }

  /** Wires up a call's cancel and credit, and returns what its envelope needs beside the usual. */
  private track(call: Call, asBatch: boolean): JsonObject {
    const { id } = call;
    const { dialect } = this.options;
    const trace = dialect.sendsExtensions ? traceContext(call) : {};
    if (id === undefined) return trace;
    call.onAbandoned = () => {
      const message = cancellation(dialect, id);
      if (message) this.send(message);
    };
    // A batch is answered as a whole, so a stream that waited for its reader would hold up the rest.
    if (call.method.kind !== "stream" || asBatch) return trace;
    return { ...trace, ...this.streams.track(call, id) };
  }

  /** Deals with a reply, an item or a control message, and returns whether it was one. */
  private handle(message: JsonObject, size: number): boolean {
    const { method, params } = message;
    const { dialect, subscriptions } = this.options;
    const members = isObject(params) ? params : {};
    const { id = null, requestId = null, n } = members;
    const cancelsByNotification = dialect.cancel === "CANCELLED_NOTIFICATION";
    if (method === undefined) {
      this.takeReply(message);
    } else if (method === PROGRESS) {
      return this.streams.take(members, size);
    } else if (method === (cancelsByNotification ? CANCELLED : CANCEL)) {
      this.incoming.cancel(cancelsByNotification ? requestId : id);
    } else if (method === CREDIT && hasCredit(dialect)) {
      if (typeof n === "number") this.incoming.grant(id, n);
    } else if (method === TOPIC_GAP) {
      this.options.onTopicGap();
    } else {
      return (message["id"] ?? null) === null && subscriptions.take(method, members, size);
    }
    return true;
  }

  private takeReply(reply: JsonObject): void {
    const { id, jsonrpc, result, error } = reply;
    if (result !== undefined || error !== undefined) {
      this.pending.settle(id, (call) => {
        if (this.keepsForNextChannel(call, error)) return;
        if ((error ?? null) === null) call.onResult(result ?? null);
        this.order.reply(call.turn, () => call.answer(reply));
      });
    } else if (jsonrpc !== undefined) {
      this.pending.settle(id, unreadable("it has neither result nor error"));
    }
  }

  /** Such a reply is the server's refusal of a whole message, if it is an error. */
  private takeUnaddressed(reply: JsonObject): void {
    const { error = null } = reply;
    if (error === null) return this.pending.settleUnknown(unreadable("it has no id"));
    const refuse = (call: Call) => call.answer(reply);
    const data = isObject(error) ? error["data"] : undefined;
    const ids = isObject(data) ? data["ids"] : undefined;
    if (Array.isArray(ids)) ids.forEach((id) => this.pending.settle(id, refuse));
    else this.pending.settleUnknown(refuse);
    this.report(new RpcTransportError(`Refused: ${stringify(error)}`));
  }

  /** Ends the calls, of either side, that a message concerns which cannot be parsed. */
  private salvage(text: string, failure: unknown): void {
    const found = outlines(text);
    const problem = failure instanceof Error ? failure.message : String(failure);
    for (const { id, asks } of found) {
      if (id === undefined) continue;
      if (asks) this.incoming.refuseUnreadable(id, problem);
      else this.pending.settle(id, unreadable(problem, failure));
    }
    // It may have been an item of a stream, or the reply to any call.
    if (found.length === 0 || found.some(({ id }) => id === undefined)) throw failure;
  }

  private keepsForNextChannel(call: Call, error: Json | undefined): boolean {
    const { code, message } = isObject(error) ? error : ({} as JsonObject);
    const notRun =
      code === ErrorCode.OVERLOADED && String(message).endsWith("the connection is closing");
    if (!notRun || this.closing === "overdue" || !this.options.keep(call)) return false;
    if (this.closing === "no") {
      this.closing = "soon";
      void this.sleep(CLOSING_MS).then(() => {
        this.closing = "overdue";
        if (!this.ended) this.options.onStaying();
      });
    }
    return true;
  }
}

/** With neither `id` nor `jsonrpc`, it is as likely a log line that has a member named "error". */
function isUnaddressedReply({ id, jsonrpc, method, result, error }: JsonObject): boolean {
  const answers = method === undefined && (result !== undefined || error !== undefined);
  return answers && (id === null || (id === undefined && jsonrpc !== undefined));
}

function unreadable(problem: string, cause?: unknown): (call: Call) => void {
  return (call) =>
    call.fail(
      new RpcTransportError(`The reply to ${call.method.name} cannot be read: ${problem}`, cause),
    );
}
