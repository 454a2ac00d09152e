import { Mismatch } from "./codec.js";
import type { RpcDialect } from "./dialect.js";
import { envelope, PROGRESS } from "./envelope.js";
import { ErrorCode, RpcError, RpcTransportError } from "./errors.js";
import { isObject, stringify } from "./json.js";
import type { Json, JsonObject } from "./json.js";
import { writeError } from "./method.js";
import { inDialect } from "./nulls.js";
import type { Order } from "./order.js";
import { readParams } from "./params.js";
import { hasCredit } from "./streams.js";
import type { Handler, Method } from "./types.js";

export type Routes = Map<string, readonly [Method, Handler]>;

export interface IncomingSettings {
  readonly routes: Routes;
  readonly dialect: RpcDialect;
  readonly maxCallsInFlight: number;
  readonly maxMessageSize: number;
}

/** What incoming calls need of their connection. */
export interface Outlet {
  send(message: Json): void;
  /** Resolves when the socket has room for more. */
  room(): Promise<void>;
  report(failure: unknown): void;
}

/** A server that sends a log line for each message would otherwise be answered for ever. */
const MOST_ANSWERS_TO_GARBAGE = 5;

type Items = AsyncIterable<unknown> | Iterable<unknown>;

interface Running {
  readonly id: Json | undefined;
  readonly controller: AbortController;
  credit: number;
  wake(): void;
}

/** The calls that the server makes on one connection. Handlers start in the order of arrival. */
export class Incoming {
  private readonly settings: IncomingSettings;
  private readonly outlet: Outlet;
  private readonly order: Order;
  private readonly byId = new Map<string, Running>();
  private readonly running = new Set<Running>();
  /** Since the last valid request. */
  private garbageCount = 0;

  constructor(settings: IncomingSettings, outlet: Outlet, order: Order) {
    this.settings = settings;
    this.outlet = outlet;
    this.order = order;
  }

  /** Serves the requests and notifications of one message. */
  async accept(requests: JsonObject[], asBatch: boolean): Promise<void> {
    const valid = requests.filter((each) => this.isValid(each));
    if (valid.some(({ id }) => id !== undefined)) this.garbageCount = 0;
    if (valid.length === 0 && !this.answersGarbage()) return;
    const replies = (await Promise.all(requests.map((each) => this.serve(each)))).flat();
    if (replies[0]) this.outlet.send(asBatch ? replies : replies[0]);
  }

  /** Answers a request that could not be parsed. */
  refuseUnreadable(id: Json, problem: string): void {
    const error = { code: ErrorCode.PARSE_ERROR, message: `Parse error: ${problem}` };
    if (this.answersGarbage()) this.outlet.send({ jsonrpc: "2.0", id, error });
  }

  cancel(id: Json): void {
    this.byId.get(stringify(id))?.controller.abort();
  }

  grant(id: Json, items: number): void {
    const call = this.byId.get(stringify(id));
    if (!call) return;
    call.credit += items;
    call.wake();
  }

  end(): void {
    this.running.forEach((call) => call.controller.abort());
  }

  /** A request for a method that is served may leave out `jsonrpc`. */
  private isValid({ jsonrpc, method }: JsonObject): boolean {
    const { routes, dialect } = this.settings;
    if (typeof method !== "string") return false;
    return jsonrpc !== undefined || dialect.speaksVersion1 || routes.has(method);
  }

  private answersGarbage(): boolean {
    if (++this.garbageCount === MOST_ANSWERS_TO_GARBAGE + 1) {
      const text = "The server keeps sending what is not JSON-RPC, which is dropped from here on";
      this.outlet.report(new RpcTransportError(text));
    }
    return this.garbageCount <= MOST_ANSWERS_TO_GARBAGE;
  }

  /** Returns the reply, if one is due. */
  private async serve(request: JsonObject): Promise<JsonObject[]> {
    const { routes, dialect, maxCallsInFlight } = this.settings;
    const { jsonrpc, window, method: name } = request;
    const version1 = dialect.speaksVersion1 && jsonrpc !== "2.0";
    const id = version1 ? (request["id"] ?? undefined) : request["id"];
    const route = routes.get(String(name));
    const credit = typeof window === "number" && hasCredit(dialect) ? window : Infinity;
    const call: Running = { id, controller: new AbortController(), credit, wake() {} };
    const cancelled = new Promise<never>((_, reject) =>
      call.controller.signal.addEventListener("abort", () => {
        reject(new RpcError(ErrorCode.CANCELLED, "Cancelled"));
        call.wake();
      }),
    );
    cancelled.catch(() => {});
    let outcome: JsonObject;
    try {
      if (id !== undefined) {
        const isFull = this.byId.size >= maxCallsInFlight;
        if (isFull) throw new RpcError(ErrorCode.OVERLOADED, "Overloaded");
        this.byId.set(stringify(id), call);
      }
      this.running.add(call);
      const run = () => this.run(route, request, call);
      const result = id === undefined ? this.order.notification(run) : this.order.request(run);
      outcome = { result: await Promise.race([result, cancelled]) };
    } catch (failure) {
      outcome = { error: this.errorOf(route?.[0], failure) };
      // Nobody else would ever hear of it. A topic that has no handler is no fault, though.
      const unheard = id === undefined && route && !call.controller.signal.aborted;
      if (unheard && failure instanceof RpcError) this.outlet.report(failure);
    }
    this.running.delete(call);
    if (id === undefined) return [];
    this.byId.delete(stringify(id));
    if (call.controller.signal.aborted && dialect.cancel === "CANCELLED_NOTIFICATION") return [];
    const reply: JsonObject = version1 ? { id, result: null, error: null } : { jsonrpc: "2.0", id };
    return [{ ...reply, ...(inDialect(outcome, dialect) as JsonObject) }];
  }

  private async run(
    route: readonly [Method, Handler] | undefined,
    request: JsonObject,
    call: Running,
  ): Promise<Json> {
    const { method: name, params } = request;
    if (!route) {
      if (name === "rpc.ping") return "pong";
      throw new RpcError(ErrorCode.METHOD_NOT_FOUND, `Method not found: ${String(name)}`);
    }
    const [method, handler] = route;
    const { dialect } = this.settings;
    const { signal } = call.controller;
    // A request may have been cancelled while it waited for its turn.
    if (signal.aborted && call.id !== undefined) return null;
    const result = await handler(checkedParams(method, params, dialect) as never, { signal });
    if (method.kind === "stream") return this.drain(method, result as Items, request, call);
    return method.result.isVoid && dialect.voidAsEmptyObject ? {} : method.result.encode(result);
  }

  /** Sends the items as they come, or gathers them, and returns the result. */
  private async drain(method: Method, items: Items, request: JsonObject, call: Running) {
    const { dialect, maxMessageSize } = this.settings;
    const { signal } = call.controller;
    const { params } = request;
    const progress = dialect.streams === "PROGRESS" || call.credit < Infinity;
    const partial = dialect.streams === "ARRAY_OR_PARTIAL_RESULTS" && isObject(params);
    const asked = partial ? (params["partialResultToken"] ?? undefined) : undefined;
    const token = progress ? call.id : asked;
    const gathered: Json[] = [];
    let size = 0;
    for await (const item of items) {
      while (call.credit <= 0 && !signal.aborted) {
        await new Promise<void>((resolve) => (call.wake = resolve));
      }
      await this.outlet.room();
      if (signal.aborted || call.id === undefined) break;
      call.credit--;
      const value = inDialect(method.result.encode(item), dialect);
      if (token !== undefined) {
        this.outlet.send(envelope(dialect, PROGRESS, { token, value: progress ? value : [value] }));
      } else if ((size += stringify(value).length + 1) <= maxMessageSize) {
        gathered.push(value);
      } else {
        const why = `The items of ${method.name} are longer than ${maxMessageSize} characters`;
        throw new RpcError(ErrorCode.INVALID_REQUEST, why);
      }
    }
    return progress ? null : gathered;
  }

  /** What is not an `RpcError` stays on this side, as an unexpected exception does on a server. */
  private errorOf(method: Method | undefined, failure: unknown): JsonObject {
    try {
      if (failure instanceof RpcError) return writeError(method, failure);
      this.outlet.report(failure);
    } catch (unwritable) {
      this.outlet.report(unwritable);
    }
    return { code: ErrorCode.INTERNAL_ERROR, message: "Internal error" };
  }
}

function checkedParams(method: Method, params: Json | undefined, dialect: RpcDialect): unknown {
  try {
    return readParams(method, params, dialect);
  } catch (failure) {
    if (!(failure instanceof Mismatch)) throw failure;
    const fields = { [failure.path]: [failure.problem] };
    throw new RpcError(ErrorCode.INVALID_PARAMS, `Invalid params for ${method.name}`, { fields });
  }
}
