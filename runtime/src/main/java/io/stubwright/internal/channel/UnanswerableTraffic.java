package io.stubwright.internal.channel;

import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/**
 * Keeps track of what was sent that is no call: notifications, replies, items and publications. A
 * refusal with no id may concern one of those, and must then fail no call. Thread-safe.
 */
final class UnanswerableTraffic {
  /** A refusal comes as the peer reads, so an older message is not its cause. */
  private static final long SUSPECT_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final LongSupplier nanoClock;
  private long sent;
  private long cleared;
  private long lastSentNanos;

  UnanswerableTraffic(LongSupplier nanoClock) {
    this.nanoClock = nanoClock;
  }

  synchronized void onSent() {
    sent++;
    lastSentNanos = nanoClock.getAsLong();
  }

  /** Stands for all that has been sent so far. */
  synchronized long mark() {
    return sent;
  }

  /**
   * The peer has answered a call that was sent after the mark, so it has taken what came before.
   */
  synchronized void clear(long mark) {
    cleared = Math.max(cleared, mark);
  }

  /** Whether a refusal that comes now may concern it. */
  synchronized boolean isSuspect() {
    return sent > cleared && nanoClock.getAsLong() - lastSentNanos < SUSPECT_NANOS;
  }
}
