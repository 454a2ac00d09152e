import { Mismatch } from "./codec.js";
import { ErrorCode, RpcError, RpcTransportError } from "./errors.js";
import { stringify } from "./json.js";
import type { Json, JsonObject } from "./json.js";
import { writeError } from "./method.js";
import { notification, PROGRESS } from "./transport.js";
import type { Handler, Method } from "./types.js";

export type Routes = Map<string, readonly [Method, Handler]>;

/** What incoming calls need of their connection. */
export interface Outlet {
  send(message: Json): void;
  /** Resolves when the socket has room for more. */
  room(): Promise<void>;
  report(failure: unknown): void;
}

/** A server that sends a log line for each message would otherwise be answered for ever. */
const MOST_ANSWERS_TO_GARBAGE = 5;

interface Running {
  readonly controller: AbortController;
  credit: number;
  wake(): void;
}

/** The calls that the server makes on one connection. Handlers start in the order of arrival. */
export class Incoming {
  private readonly routes: Routes;
  private readonly outlet: Outlet;
  private readonly limit: number;
  private readonly byId = new Map<string, Running>();
  private readonly running = new Set<Running>();
  /** Since the last valid request. */
  private garbageCount = 0;

  constructor(routes: Routes, outlet: Outlet, limit: number) {
    this.routes = routes;
    this.outlet = outlet;
    this.limit = limit;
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
    return typeof method === "string" && (jsonrpc !== undefined || this.routes.has(method));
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
    const { id, window, method: name } = request;
    const route = this.routes.get(String(name));
    const credit = typeof window === "number" ? window : Infinity;
    const call: Running = { controller: new AbortController(), credit, wake() {} };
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
        if (this.byId.size >= this.limit) throw new RpcError(ErrorCode.OVERLOADED, "Overloaded");
        this.byId.set(stringify(id), call);
      }
      this.running.add(call);
      outcome = { result: await Promise.race([this.run(route, request, call), cancelled]) };
    } catch (failure) {
      outcome = { error: this.errorOf(route?.[0], failure) };
      // Nobody else would ever hear of it. A topic that has no handler is no fault, though.
      const unheard = id === undefined && route && !call.controller.signal.aborted;
      if (unheard && failure instanceof RpcError) this.outlet.report(failure);
    }
    this.running.delete(call);
    if (id === undefined) return [];
    this.byId.delete(stringify(id));
    return [{ jsonrpc: "2.0", id, ...outcome }];
  }

  private async run(
    route: readonly [Method, Handler] | undefined,
    { id, method: name, params }: JsonObject,
    call: Running,
  ): Promise<Json> {
    if (!route) {
      if (name === "rpc.ping") return "pong";
      throw new RpcError(ErrorCode.METHOD_NOT_FOUND, `Method not found: ${String(name)}`);
    }
    const [method, handler] = route;
    const { signal } = call.controller;
    const result = await handler(readParams(method, params) as never, { signal });
    if (method.kind !== "stream") return method.result.encode(result);
    for await (const item of result as AsyncIterable<unknown> | Iterable<unknown>) {
      while (call.credit <= 0 && !signal.aborted) {
        await new Promise<void>((resolve) => (call.wake = resolve));
      }
      await this.outlet.room();
      if (signal.aborted || id === undefined) break;
      call.credit--;
      this.outlet.send(notification(PROGRESS, { token: id, value: method.result.encode(item) }));
    }
    return null;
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

function readParams(method: Method, params: Json | undefined): unknown {
  try {
    return method.params?.decode(params ?? {}) ?? {};
  } catch (failure) {
    if (!(failure instanceof Mismatch)) throw failure;
    const fields = { [failure.path]: [failure.problem] };
    throw new RpcError(ErrorCode.INVALID_PARAMS, `Invalid params for ${method.name}`, { fields });
  }
}
