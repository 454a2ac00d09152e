package io.stubwright.internal.net;

import io.stubwright.internal.util.Text;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * Logs refused origins, because a browser hides the refusal from the page. Any page can send such
 * requests, so each minute has one line for an origin, and a few lines in all. Thread-safe.
 */
final class RefusedOrigins {
  private static final int MOST_LINES = 10;
  private static final long PERIOD_NANOS = TimeUnit.MINUTES.toNanos(1);

  private final LongSupplier nanoClock;
  private final Consumer<String> log;
  private final Set<String> logged = new HashSet<>();
  private long periodStartNanos;

  RefusedOrigins(LongSupplier nanoClock, Consumer<String> log) {
    this.nanoClock = nanoClock;
    this.log = log;
  }

  void report(String origin) {
    String quoted = Text.quoted(origin);
    int line = takeLine(quoted);
    if (line > 0) {
      log.accept(
          "Refused a request from a web page at "
              + quoted
              + ". If that page is yours, list its origin in allowOrigins."
              + (line == MOST_LINES ? " No more origins are logged for a minute." : ""));
    }
  }

  /** The number of the line in this period, or 0 if none is due. */
  private synchronized int takeLine(String origin) {
    long now = nanoClock.getAsLong();
    if (logged.isEmpty() || now - periodStartNanos >= PERIOD_NANOS) {
      logged.clear();
      periodStartNanos = now;
    }
    return logged.size() < MOST_LINES && logged.add(origin) ? logged.size() : 0;
  }
}
