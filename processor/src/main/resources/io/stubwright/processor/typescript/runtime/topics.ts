import type { Channel } from "./channel.js";
import { nothing, string } from "./codec.js";
import { RpcError } from "./errors.js";
import { isObject } from "./json.js";
import { params } from "./params.js";
import type { CallOptions, Method, Transport } from "./types.js";

const PATTERN = params([{ name: "pattern", codec: string }]);
const SUBSCRIBE: Method = { name: "rpc.subscribe", params: PATTERN, result: nothing };
const UNSUBSCRIBE: Method = { name: "rpc.unsubscribe", params: PATTERN, result: nothing };
const LONGEST_WAIT_MS = 60_000;

/** So many waits for one pattern or subscription are honoured before it has failed. */
export const MOST_WAITS = 10;

/** How long the server has asked a client to wait, up to a minute; undefined if it has not. */
export function retryAfterMs(failure: unknown): number | undefined {
  const data: unknown = failure instanceof RpcError ? failure.data : undefined;
  const millis = isObject(data) ? data["retryAfterMs"] : undefined;
  return typeof millis === "number" ? Math.min(millis, LONGEST_WAIT_MS) : undefined;
}

/** The topic patterns that a client wants on every connection. */
export class Topics {
  private readonly transport: Transport;
  private readonly patterns = new Set<string>();

  constructor(transport: Transport) {
    this.transport = transport;
  }

  async add(pattern: string, options?: CallOptions): Promise<void> {
    await this.transport.call(SUBSCRIBE, { pattern }, options);
    this.patterns.add(pattern);
  }

  async remove(pattern: string, options?: CallOptions): Promise<void> {
    this.patterns.delete(pattern);
    await this.transport.call(UNSUBSCRIBE, { pattern }, options);
    // Again, since an `add` that was sent before may have ended meanwhile.
    this.patterns.delete(pattern);
  }

  /** Subscribes again, as fast as a rate limit allows, for as long as the channel is open. */
  async restore(channel: Channel): Promise<void> {
    for (const pattern of this.patterns) {
      for (let waits = 0; channel.isOpen && this.patterns.has(pattern); waits++) {
        try {
          await this.transport.call(SUBSCRIBE, { pattern });
          break;
        } catch (failure) {
          const wait = waits < MOST_WAITS ? retryAfterMs(failure) : undefined;
          if (wait !== undefined) {
            await channel.sleep(wait + 1);
            continue;
          }
          if (failure instanceof RpcError) failure.message += ` (subscribing to ${pattern} again)`;
          if (channel.isOpen) channel.report(failure);
          break;
        }
      }
    }
  }
}
