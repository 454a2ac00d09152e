import { Call, LONGEST_TIMER_MS } from "./call.js";
import { json, nothing } from "./codec.js";
import type { RpcDialect } from "./dialect.js";
import {
  RpcBackPressureError,
  RpcClosedError,
  RpcTimeoutError,
  RpcTransportError,
} from "./errors.js";
import { ExactNumber, stringify } from "./json.js";
import type { Json, JsonObject } from "./json.js";
import { writeParams } from "./params.js";
import { MOST_WAITS, retryAfterMs } from "./topics.js";
import type { CallOptions, Method } from "./types.js";

/** Says that a subscription was renewed on a new connection, and so may have missed items. */
export interface SubscriptionGap {
  /** The wire name of the call that subscribes. */
  readonly method: string;
  /** Its parameters as they were sent, with the kind first if it has one. */
  readonly params: Json;
}

/** What subscriptions need of their transport. */
export interface Host {
  readonly dialect: RpcDialect;
  readonly timeoutMs: number;
  readonly maxQueuedBytes: number;
  call(method: Method, params: Json | undefined, options: CallOptions): Call;
  /** Makes a request on the present connection or never, and drops its reply. */
  tell(method: string, params: Json): void;
  /** Waits on the present connection, and returns whether that is still open. */
  sleep(millis: number): Promise<boolean>;
  onRenewed(gap: SubscriptionGap): void;
}

/** A notification that names a subscription. */
interface Message {
  readonly method: string;
  readonly key: string;
  readonly params: JsonObject;
  readonly size: number;
}

interface Subscription {
  readonly spec: NonNullable<Method["subscription"]>;
  readonly params: Json | undefined;
  readonly options: CallOptions;
  readonly renews: boolean;
  /** Never sent. It holds the items and the end for the reader. */
  readonly reader: Call;
  /** On the present connection. */
  id?: Json | undefined;
  wasOpen?: boolean;
}

const END = "$/subscriptionEnd";

/** An id that comes this long after its caller gave up is still unsubscribed. */
const LATE_ID_MS = 60_000;

/** The subscriptions of a transport: the call returns an id, and items come as notifications. */
export class Subscriptions {
  private readonly host: Host;
  private readonly all = new Set<Subscription>();
  /** Some servers give equal subscriptions one id, and some count each kind on its own. */
  private readonly byId = new Map<string, Subscription[]>();
  /** Those that await an id, with what has come meanwhile and may turn out to be theirs. */
  private readonly asking = new Map<Subscription, { early: Message[]; size: number }>();

  constructor(host: Host) {
    this.host = host;
  }

  /** Subscribes, and returns what is to be read. */
  open(method: Method, given: unknown, options: CallOptions, renews: boolean): Call {
    const { params: _, subscription: spec, ...ofItems } = method;
    if (!spec) throw new TypeError(`${method.name} is not a subscription`);
    const params = withKind(spec.kind, writeParams(method, given, this.host.dialect));
    const reader = new Call(ofItems, undefined, this.host.dialect, {
      ...options,
      timeoutMs: Infinity,
    });
    const subscription: Subscription = { spec, params, options, renews, reader };
    this.all.add(subscription);
    reader.onEnd(() => this.close(subscription));
    reader.start(Infinity);
    this.ask(subscription);
    return reader;
  }

  /** Returns whether a notification was, or may yet be, one of a subscription. */
  take(method: Json, params: JsonObject, size: number): boolean {
    const id = params["subscription"];
    if (id === undefined || typeof method !== "string") return false;
    const message = { method, key: stringify(id), params, size };
    const concerned = ({ spec }: Subscription) => method === spec.notification || method === END;
    const open = this.byId.get(message.key)?.filter(concerned) ?? [];
    open.forEach((subscription) => this.deliver(subscription, message));
    if (open.length > 0) return true;
    const asking = [...this.asking].filter(([subscription]) => concerned(subscription));
    for (const [{ reader }, kept] of asking) {
      kept.early.push(message);
      if ((kept.size += size) <= this.host.maxQueuedBytes) continue;
      reader.fail(new RpcBackPressureError(`Too much came before the id of ${reader.method.name}`));
    }
    return asking.length > 0;
  }

  /** The connection has ended, and with it every id. */
  lose(reason: Error): void {
    this.byId.clear();
    this.asking.forEach((kept) => Object.assign(kept, { early: [], size: 0 }));
    for (const subscription of this.all) {
      subscription.id = undefined;
      if (subscription.wasOpen && !subscription.renews) subscription.reader.fail(reason);
    }
  }

  /** Subscribes again on a new connection. */
  renew(): void {
    this.all.forEach((subscription) => this.ask(subscription));
  }

  /** The transport has ended for good. */
  end(reason: Error): void {
    this.all.forEach(({ reader, wasOpen }) => wasOpen && reader.fail(reason));
  }

  /** Asks for an id, unless it has one or awaits one. */
  private ask(subscription: Subscription, waits = 0): void {
    const { params, reader } = subscription;
    if (reader.ended || subscription.id !== undefined || this.asking.has(subscription)) return;
    const { timeoutMs = this.host.timeoutMs } = subscription.options;
    const { name, errors = [] } = reader.method;
    const method = { name, errors, result: nothing, ...(params !== undefined && { params: json }) };
    this.asking.set(subscription, { early: [], size: 0 });
    // It outlives its reader, since only its reply says what there is to unsubscribe.
    const options = {
      ...subscription.options,
      signal: undefined,
      timeoutMs: timeoutMs + LATE_ID_MS,
    };
    const call = this.host.call(method, params, options);
    if (timeoutMs <= LONGEST_TIMER_MS) {
      const late = () => reader.fail(new RpcTimeoutError(`No reply to ${name} in time`));
      const timer = setTimeout(() => this.asking.has(subscription) && late(), timeoutMs);
      call.onEnd(() => clearTimeout(timer));
    }
    call.onResult = (id) => this.opened(subscription, id);
    call.result.catch((failure: unknown) => this.failed(subscription, failure, waits));
  }

  private async failed(subscription: Subscription, failure: unknown, waits: number) {
    this.asking.delete(subscription);
    const { reader, wasOpen } = subscription;
    // The next connection will renew it.
    if (wasOpen && failure instanceof RpcClosedError) return;
    const wait = wasOpen && waits < MOST_WAITS ? retryAfterMs(failure) : undefined;
    if (wait === undefined) reader.fail(failure);
    else if (await this.host.sleep(wait + 1)) this.ask(subscription, waits + 1);
  }

  private opened(subscription: Subscription, id: Json): void {
    const { reader, spec, params, wasOpen } = subscription;
    const { name } = reader.method;
    const early = this.asking.get(subscription)?.early ?? [];
    this.asking.delete(subscription);
    if (typeof id !== "string" && typeof id !== "number" && !(id instanceof ExactNumber)) {
      const why = "a subscription's id must be a string or a number";
      return reader.fail(
        new RpcTransportError(`The result of ${name} breaks its contract: ${why}`),
      );
    }
    const key = stringify(id);
    subscription.id = id;
    subscription.wasOpen = true;
    this.byId.set(key, [...(this.byId.get(key) ?? []), subscription]);
    if (reader.ended) return this.close(subscription);
    if (wasOpen) this.host.onRenewed({ method: name, params: json.decode(params ?? []) as Json });
    early
      .filter((message) => message.key === key && [spec.notification, END].includes(message.method))
      .forEach((message) => this.deliver(subscription, message));
  }

  private deliver(subscription: Subscription, { method, params, size }: Message): void {
    const { reader } = subscription;
    const { result = null, error = null } = params;
    if (method !== END && error === null) {
      return reader.pushWithin(this.host.maxQueuedBytes, [result], size);
    }
    // The server has ended it, so there is nothing to unsubscribe.
    this.forgetId(subscription);
    if (error === null) reader.succeed(undefined);
    else reader.answer({ error });
  }

  private close(subscription: Subscription): void {
    const { id, spec } = subscription;
    this.all.delete(subscription);
    this.asking.delete(subscription);
    const others = this.forgetId(subscription);
    const shared = others.some((other) => other.spec.notification === spec.notification);
    if (id !== undefined && !shared) this.host.tell(spec.unsubscribe, [id]);
  }

  /** Returns the others that have its id. */
  private forgetId(subscription: Subscription): Subscription[] {
    if (subscription.id === undefined) return [];
    const key = stringify(subscription.id);
    const others = this.byId.get(key)?.filter((other) => other !== subscription) ?? [];
    if (others.length > 0) this.byId.set(key, others);
    else this.byId.delete(key);
    subscription.id = undefined;
    return others;
  }
}

function withKind(kind: string | undefined, params: Json | undefined): Json | undefined {
  return kind === undefined ? params : ([kind] as Json[]).concat(params ?? []);
}
