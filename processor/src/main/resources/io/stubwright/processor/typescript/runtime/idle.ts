// Notices that the server of a stream has fallen silent.

import { isEventStream } from "./body.js";
import type { Watch } from "./body.js";
import { LONGEST_TIMER_MS } from "./call.js";
import { RpcTimeoutError } from "./errors.js";

const HEARTBEAT_HEADER = "Rpc-Heartbeat-Ms";
const MISSED_HEARTBEATS = 3;

/** Keeps a pause on either side from ending a stream whose heartbeats are quick. */
const HEARTBEAT_SLACK_MS = 1000;

/** Timers run before input is read, so bytes that came during a long task get one more turn. */
const LAST_LOOK_MS = 50;

/** How long the server may be silent, going by the heartbeat that it announces. */
export function heartbeatLimit(response: Response): number {
  const millis = isEventStream(response) ? Number(response.headers.get(HEARTBEAT_HEADER)) : 0;
  return millis > 0 ? millis * MISSED_HEARTBEATS + HEARTBEAT_SLACK_MS : Infinity;
}

/** Only the time of a read counts, so a slow consumer does not set it off. */
export function idleWatch(limitMs: number, server: string): Watch {
  if (limitMs > LONGEST_TIMER_MS) return (reading) => reading;
  return (reading) => {
    let timer: ReturnType<typeof setTimeout>;
    const silence = new Promise<never>((_, reject) => {
      const why = `Nothing came from ${server} for ${limitMs} ms, not even a heartbeat`;
      const giveUp = () => reject(new RpcTimeoutError(why));
      timer = setTimeout(() => (timer = setTimeout(giveUp, LAST_LOOK_MS)), limitMs);
    });
    return Promise.race([reading, silence]).finally(() => clearTimeout(timer));
  };
}
