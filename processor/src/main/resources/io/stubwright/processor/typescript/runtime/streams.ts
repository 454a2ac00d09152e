import type { Call } from "./call.js";
import type { RpcDialect } from "./dialect.js";
import { CREDIT, envelope } from "./envelope.js";
import { RpcTransportError } from "./errors.js";
import { isObject } from "./json.js";
import type { Json, JsonObject } from "./json.js";
import type { PendingCalls } from "./pending.js";

export interface StreamSettings {
  readonly dialect: RpcDialect;
  readonly window: number;
  readonly maxQueuedBytes: number;
}

/** Keeps our tokens apart from those that a caller chooses for `workDoneToken`. */
const TOKEN_PREFIX = "stubwright-";
const TOKEN = /^stubwright-(\d+)$/;
const WORK_DONE: unknown[] = ["begin", "report", "end"];

/** Whether a request with a `window` gets its items one by one, for credit. */
export function hasCredit({ streams }: RpcDialect): boolean {
  return streams === "PROGRESS" || streams === "ARRAY_OR_WINDOW";
}

/** The items that come, as `$/progress`, for the streams that this side has called. */
export class StreamItems {
  private readonly settings: StreamSettings;
  private readonly pending: PendingCalls;
  private readonly send: (message: Json) => void;
  /** Whether the server is given a window, which it must keep to. */
  private readonly windowed: boolean;
  private readonly alone = new WeakSet<Call>();

  constructor(settings: StreamSettings, pending: PendingCalls, send: (message: Json) => void) {
    this.settings = settings;
    this.pending = pending;
    this.send = send;
    this.windowed = settings.dialect.sendsExtensions && hasCredit(settings.dialect);
  }

  /** Wires up a stream that is in no batch, and returns what its envelope needs besides. */
  track(call: Call, id: number): JsonObject {
    const { dialect, window } = this.settings;
    this.alone.add(call);
    const { params = {} } = call;
    if (dialect.streams === "ARRAY_OR_PARTIAL_RESULTS" && isObject(params)) {
      return { params: { ...params, partialResultToken: TOKEN_PREFIX + id } };
    }
    if (!this.windowed) return {};
    let taken = 0;
    call.onTaken = () => {
      if (++taken * 2 >= window && !call.ended) {
        this.send(envelope(dialect, CREDIT, { id, n: taken }));
        taken = 0;
      }
    };
    return { window };
  }

  /** Returns false if the progress is not a stream's, and so is for a handler. */
  take({ token, value = null }: JsonObject, size: number): boolean {
    const { streams } = this.settings.dialect;
    if (streams !== "ARRAY_OR_PARTIAL_RESULTS") {
      // Under any dialect, or a stream from one of our own servers would seem to be empty.
      return this.offer(token, [value], size) || streams === "PROGRESS";
    }
    const [, id] = (typeof token === "string" && TOKEN.exec(token)) || [];
    if (id === undefined) {
      const named = this.pending.find(token);
      if (named && !(isObject(value) && WORK_DONE.includes(value["kind"]))) named.missedItem = true;
      return false;
    }
    this.offer(Number(id), ([] as Json[]).concat(value ?? []), size);
    return true;
  }

  private offer(id: Json | undefined, items: Json[], size: number): boolean {
    const call = this.pending.begin(id);
    if (call?.method.kind !== "stream") return false;
    const alone = this.alone.has(call);
    if (alone && this.windowed && call.unreadItems >= this.settings.window) {
      const why = `${call.method.name} sent more items than it had credit for`;
      call.abandon(new RpcTransportError(why));
    } else {
      call.pushWithin(
        alone && !this.windowed ? this.settings.maxQueuedBytes : Infinity,
        items,
        size,
      );
    }
    return true;
  }
}
