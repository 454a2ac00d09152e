import type { Call } from "./call.js";
import type { Json } from "./json.js";

/** A refusal comes as the server reads, so an older notification is not its cause. */
const SUSPECT_MS = 1000;

interface Sent {
  readonly call: Call;
  /** Messages are numbered in the order of sending. */
  readonly message: number;
  /** It has had an item, so it was not refused. */
  begun: boolean;
}

interface Failure {
  readonly lastMessage: number;
  end(call: Call): void;
}

/**
 * The calls on one connection that await their replies. It also works out which calls are meant by
 * a refusal that names none. Each such refusal concerns one message that was unanswered when it
 * came, so when only as many of those are left as there were refusals, all of them were refused.
 */
export class PendingCalls {
  private readonly byId = new Map<Json | undefined, Sent>();
  private undecided: Failure[] = [];
  private lastMessage = 0;
  private notified: { message: number; at: number } | undefined;

  /** Notes the calls of a message that is being sent. */
  add(calls: Call[]): void {
    const message = ++this.lastMessage;
    for (const call of calls.filter(({ id }) => id !== undefined)) {
      this.byId.set(call.id, { call, message, begun: false });
      call.onEnd(() => this.forgetAbandoned(call));
    }
    if (calls.every(({ id }) => id === undefined)) this.noteUntracked();
  }

  /** Notes a message that no call waits on, and that the server may yet refuse. */
  noteUntracked(): void {
    this.notified = { message: this.lastMessage, at: performance.now() };
  }

  find(id: Json | undefined): Call | undefined {
    return this.byId.get(id)?.call;
  }

  /** The call that an item is for. */
  begin(id: Json | undefined): Call | undefined {
    const sent = this.byId.get(id);
    if (sent && !sent.begun) {
      sent.begun = true;
      this.decide();
    }
    return sent?.call;
  }

  /** Ends the wait of the call with this id, if there is one. */
  settle(id: Json | undefined, end: (call: Call) => void): void {
    const sent = this.byId.get(id);
    if (!sent) return;
    this.byId.delete(id);
    // The server has read this message, and so the notifications before it.
    if (this.notified && sent.message > this.notified.message) this.notified = undefined;
    end(sent.call);
    this.decide();
  }

  /** Takes a failure that names no call. */
  settleUnknown(end: (call: Call) => void): void {
    if (this.notified && performance.now() - this.notified.at < SUSPECT_MS) return;
    this.undecided.push({ lastMessage: this.lastMessage, end });
    this.decide();
  }

  failAll(reason: Error): void {
    this.byId.forEach(({ call }) => call.fail(reason));
  }

  /** It may have been the one that was refused, so the others can no longer be blamed. */
  private forgetAbandoned(call: Call): void {
    const sent = this.byId.get(call.id);
    if (!sent) return;
    this.byId.delete(call.id);
    if (sent.begun) return;
    this.undecided = this.undecided.filter(({ lastMessage }) => lastMessage < sent.message);
  }

  private decide(): void {
    for (const [earlier, failure] of this.undecided.entries()) {
      const suspects = [...this.byId.values()].filter(
        ({ message, begun }) => !begun && message <= failure.lastMessage,
      );
      if (new Set(suspects.map(({ message }) => message)).size > earlier + 1) continue;
      this.undecided = this.undecided.slice(earlier + 1);
      suspects.forEach(({ call }) => this.byId.delete(call.id));
      suspects.forEach(({ call }) => failure.end(call));
      return this.decide();
    }
  }
}
