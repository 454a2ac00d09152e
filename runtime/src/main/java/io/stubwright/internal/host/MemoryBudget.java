package io.stubwright.internal.host;

import io.stubwright.internal.util.Log;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** Counts the heap that messages take while they arrive and are served. Thread-safe. */
public final class MemoryBudget {
  /** Endpoints share one heap, so by default they share one budget. */
  private static final MemoryBudget OF_THE_HEAP =
      new MemoryBudget(Runtime.getRuntime().maxMemory() / 5 * 3);

  private static final long WARNING_INTERVAL_NANOS = TimeUnit.MINUTES.toNanos(1);

  private final long limit;
  private final AtomicLong nextWarningNanos = new AtomicLong(System.nanoTime());
  private final AtomicLong used = new AtomicLong();
  private final Queue<Runnable> waiting = new ConcurrentLinkedQueue<>();

  public MemoryBudget(long limit) {
    this.limit = limit;
  }

  public static MemoryBudget ofTheHeap() {
    return OF_THE_HEAP;
  }

  public long limit() {
    return limit;
  }

  /** Negative if more was taken than there is. */
  public long free() {
    return limit - used.get();
  }

  /** Takes the bytes if they fit. */
  public boolean tryTake(long bytes) {
    for (long before; (before = used.get()) <= limit - bytes; ) {
      if (used.compareAndSet(before, before + bytes)) {
        return true;
      }
    }
    return false;
  }

  /** Takes the bytes even past the limit, for memory that is already in use. */
  public void take(long bytes) {
    used.addAndGet(bytes);
  }

  public void give(long bytes) {
    used.addAndGet(-bytes);
    if (!waiting.isEmpty()) {
      wakeAll();
    }
  }

  /**
   * Runs the action once, at the next {@link #give}, on that thread. It must not block. Try to take
   * again after this call, because a release may have come just before it.
   */
  public void onRelease(Runnable action) {
    waiting.add(action);
  }

  /** Tells the operator, at most once a minute, that a call was refused for a lack of room. */
  public void warnOfRefusal() {
    long due = nextWarningNanos.get();
    long now = System.nanoTime();
    if (now - due >= 0 && nextWarningNanos.compareAndSet(due, now + WARNING_INTERVAL_NANOS)) {
      Log.warn(
          "Calls are refused, because they do not fit in the memory budget of "
              + limit
              + " bytes. Give the JVM more heap, or set the endpoint's memoryBudget.");
    }
  }

  /** Only those that wait now, since an action may at once begin to wait again. */
  private void wakeAll() {
    Runnable action;
    for (int left = waiting.size(); left > 0 && (action = waiting.poll()) != null; left--) {
      Log.guard("Resuming after memory was released", action);
    }
  }
}
