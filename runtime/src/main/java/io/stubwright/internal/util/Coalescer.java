package io.stubwright.internal.util;

import java.time.Duration;
import java.util.function.LongConsumer;

/**
 * Reports events without flooding. The first few are reported at once, on the caller's thread. From
 * then on they are added up and reported once an interval, so that the last ones are reported too.
 * Thread-safe.
 */
public final class Coalescer {
  private static final int AT_ONCE = 3;

  private final long intervalNanos;
  private final LongConsumer report;

  /** When the reports so far would have been made, had each waited an interval. */
  private long pacedUntil = System.nanoTime();

  private long unreported;

  /** {@code report} is given the number of events, and must not block. */
  public Coalescer(Duration interval, LongConsumer report) {
    this.intervalNanos = interval.toNanos();
    this.report = report;
  }

  /** Adds one or more events. */
  @SuppressWarnings("FutureReturnValueIgnored") // The report is never called off.
  public void add(long events) {
    synchronized (this) {
      boolean scheduled = unreported > 0;
      unreported += events;
      if (scheduled) {
        return;
      }
      long now = System.nanoTime();
      long ahead = Math.max(0, pacedUntil - now);
      pacedUntil = now + ahead + intervalNanos;
      long wait = ahead - (AT_ONCE - 1) * intervalNanos;
      if (wait > 0) {
        Timers.after(wait, this::flush);
        return;
      }
    }
    flush();
  }

  /** Reports what is waiting, if anything is. */
  public void flush() {
    long events;
    synchronized (this) {
      events = unreported;
      unreported = 0;
    }
    if (events > 0) {
      report.accept(events);
    }
  }
}
