package io.stubwright.http.internal.client;

import io.stubwright.internal.util.Timers;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Notices that a server has sent nothing for too long. Only time in which the client waits for
 * bytes counts, so a slow consumer does not set it off. Thread-safe.
 */
final class IdleWatch {
  private final Consumer<Duration> onIdle;
  private @Nullable Duration limit;
  private @Nullable Future<?> timer;
  private long waitingSince = System.nanoTime();
  private boolean waiting = true;
  private boolean stopped;

  /** It starts out waiting, with no limit. {@code onIdle} is given the limit that was passed. */
  IdleWatch(Consumer<Duration> onIdle) {
    this.onIdle = onIdle;
  }

  /** Sets the limit, unless it has a shorter one. */
  synchronized void limitTo(Duration span) {
    if (!stopped && (limit == null || span.compareTo(limit) < 0)) {
      limit = span;
      checkAfter(span.toNanos());
    }
  }

  /** The client has asked for more bytes. */
  synchronized void startWaiting() {
    waiting = true;
    waitingSince = System.nanoTime();
  }

  /** Bytes have come, and the client has not asked for more. */
  synchronized void stopWaiting() {
    waiting = false;
  }

  synchronized void stop() {
    stopped = true;
    cancelTimer();
  }

  private void check() {
    Duration passed;
    synchronized (this) {
      if (stopped || limit == null) {
        return;
      }
      passed = limit;
      long left = passed.toNanos() - (waiting ? System.nanoTime() - waitingSince : 0);
      if (left > 0) {
        checkAfter(left);
        return;
      }
    }
    onIdle.accept(passed);
  }

  private void checkAfter(long nanos) {
    cancelTimer();
    timer = Timers.after(nanos, this::check);
  }

  private void cancelTimer() {
    if (timer != null) {
      timer.cancel(false);
    }
  }
}
