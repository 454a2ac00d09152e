package io.stubwright.internal.util;

import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** Time-outs. One daemon thread keeps them all, and ends when there are none. */
public final class Timers {
  private static final ScheduledThreadPoolExecutor TIMER = newTimer();
  private static final AtomicBoolean TICK_PENDING = new AtomicBoolean();

  private Timers() {}

  /** Runs the task on a shared thread, where it may block. Cancelling frees the entry at once. */
  public static Future<?> after(Duration delay, Runnable task) {
    return after(delay.toNanos(), task);
  }

  /** As {@link #after(Duration, Runnable)}. */
  @SuppressWarnings("FutureReturnValueIgnored") // The tick cannot fail.
  public static Future<?> after(long nanos, Runnable task) {
    // The timer thread is woken whenever the earliest entry changes, which would be on every call.
    // An earlier tick keeps it asleep.
    if (!TICK_PENDING.get() && TICK_PENDING.compareAndSet(false, true)) {
      TIMER.schedule(() -> TICK_PENDING.set(false), 1, TimeUnit.SECONDS);
    }
    return TIMER.schedule(() -> start(task), nanos, TimeUnit.NANOSECONDS);
  }

  /** The timer would keep a failure to itself, and the call that the task ends would never end. */
  private static void start(Runnable task) {
    try {
      Threads.urgent().execute(task);
    } catch (OutOfMemoryError full) {
      Log.error("A time-out could not be handed to a thread, so the timer runs it", full);
      Log.guard("A task", task);
    }
  }

  private static ScheduledThreadPoolExecutor newTimer() {
    ScheduledThreadPoolExecutor timer =
        new ScheduledThreadPoolExecutor(1, Threads.daemons("stubwright-timer"));
    timer.setRemoveOnCancelPolicy(true);
    timer.setKeepAliveTime(500, TimeUnit.MILLISECONDS);
    timer.allowCoreThreadTimeOut(true);
    return timer;
  }
}
