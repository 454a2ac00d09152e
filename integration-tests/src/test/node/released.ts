// Only compiled: a module that the release has generated can share a transport with today's.

import { LabClient, serveLab } from "./generated/io.stubwright.it.contract.Lab/client.js";
import type {
  CallOptions,
  WebSocketTransport,
} from "./generated/io.stubwright.it.contract.Lab/client.js";

interface Codec {
  decode(json: unknown): unknown;
  encode(value: unknown): string;
}

/** As the release has it. */
interface Method {
  readonly name: string;
  readonly kind?: "notification" | "stream";
  readonly params?: Codec;
  readonly result: Codec;
  readonly errors?: readonly {
    readonly code: number;
    create(message: string, data: never): Error & { code: number; data: unknown };
  }[];
}

type Handler = (params: never, context: { readonly signal: AbortSignal }) => unknown;

interface Released {
  call<R>(method: Method, params: unknown, options?: CallOptions): Promise<R>;
  stream<R>(method: Method, params: unknown, options?: CallOptions): AsyncIterable<R>;
  serve(handlers: readonly (readonly [Method, Handler | undefined])[]): () => void;
}

export const forItsClients = (today: WebSocketTransport): Released => today;

export function forOurs(released: Released) {
  serveLab(released, {});
  return new LabClient(released);
}
