package io.stubwright.internal.util;

import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;

/** Runs so many tasks at a time on one executor, and those that come meanwhile on another. */
final class OverflowingExecutor implements Executor {
  private final Executor first;
  private final int capacity;
  private final Executor overflow;
  private final AtomicInteger busy = new AtomicInteger();

  OverflowingExecutor(Executor first, int capacity, Executor overflow) {
    this.first = first;
    this.capacity = capacity;
    this.overflow = overflow;
  }

  @Override
  public void execute(Runnable task) {
    Runnable counted =
        () -> {
          try {
            task.run();
          } finally {
            busy.decrementAndGet();
          }
        };
    if (busy.incrementAndGet() > capacity) {
      busy.decrementAndGet();
      overflow.execute(task);
    } else {
      first.execute(counted);
    }
  }
}
