/** When what has come on a connection is handled. */
export interface Order {
  /** Notes that a call is being sent, and returns what to give to {@link reply}. */
  sending(): number;
  reply(sent: number, deliver: () => void): void;
  request<T>(serve: () => Promise<T>): Promise<T>;
  notification<T>(handle: () => Promise<T>): Promise<T>;
}

/** Everything starts as it comes, and nothing waits for a handler. */
export const AT_ONCE: Order = {
  sending: () => 0,
  reply: (_, deliver) => deliver(),
  request: (serve) => serve(),
  notification: (handle) => handle(),
};

/** A reply or request that waits for notifications. */
interface Held {
  /** How many notifications came before it. */
  readonly behind: number;
  /** The handlers up to this number may be waiting for it, so it does not wait for them. */
  readonly sent: number;
  release(): void;
}

/**
 * Notifications are handled one at a time, and a reply or request waits for those before it.
 *
 * A browser cannot tell which handler has made a call. So a handler that was running when a call
 * was sent is taken to be waiting for it, and what the reply waits for may pass that handler.
 */
export class WireOrder implements Order {
  private readonly limit: number;
  private readonly queued: (() => void)[] = [];
  /** Notifications are numbered from 1 as they start. */
  private readonly running: number[] = [];
  private held: Held[] = [];
  private started = 0;
  private lastSent = 0;
  private callers: "done" | "woken" | "running" = "done";

  /** A socket cannot be paused, so past `limit` waiting notifications the oldest starts anyway. */
  constructor(limit: number) {
    this.limit = limit;
  }

  sending(): number {
    return (this.lastSent = this.started);
  }

  reply(sent: number, release: () => void): void {
    this.held.push({ behind: this.started + this.queued.length, sent, release });
    this.advance();
  }

  /** The server may be asking so that it can answer any call of ours. */
  request<T>(serve: () => Promise<T>): Promise<T> {
    return new Promise((resolve) => this.reply(this.lastSent, () => resolve(serve())));
  }

  notification<T>(handle: () => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.queued.push(() => {
        const number = ++this.started;
        this.running.push(number);
        void handle()
          .then(resolve, reject)
          .then(() => {
            this.running.splice(this.running.indexOf(number), 1);
            this.advance();
          });
      });
      this.advance();
    });
  }

  private advance(): void {
    this.releaseDue();
    while (this.queued.length > this.limit || (this.nextIsDue() && this.callersAreDone())) {
      this.queued.shift()?.();
      this.releaseDue();
    }
  }

  private waitsForHandler({ sent }: Held): boolean {
    return sent < (this.running[this.running.length - 1] ?? 0);
  }

  private releaseDue(): void {
    const isDue = (held: Held) => held.behind <= this.started && !this.waitsForHandler(held);
    const due = this.held.filter(isDue);
    if (due.length === 0) return;
    this.held = this.held.filter((held) => !isDue(held));
    if (this.callers === "done") this.callers = "woken";
    due.forEach((held) => held.release());
  }

  private nextIsDue(): boolean {
    if (this.queued.length === 0) return false;
    return this.running.length === 0 || this.held.some((held) => !this.waitsForHandler(held));
  }

  /** A caller goes on after any number of microtasks, so only a new task comes surely after it. */
  private callersAreDone(): boolean {
    if (this.callers === "woken") {
      this.callers = "running";
      inNewTask(() => {
        this.callers = "done";
        this.advance();
      });
    }
    return this.callers === "done";
  }
}

/** Not a timer, which a browser holds back for a second in a hidden tab. */
function inNewTask(work: () => void): void {
  const { port1, port2 } = new MessageChannel();
  port1.addEventListener("message", () => {
    port1.close();
    work();
  });
  port1.start();
  port2.postMessage(null);
}
