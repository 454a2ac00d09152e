package io.stubwright.internal.util;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;

/** Runs tasks one at a time and in order, and holds a shared thread only while it has some. */
public final class SerialExecutor implements Executor {
  private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
  private final AtomicInteger unfinished = new AtomicInteger();

  @Override
  public void execute(Runnable task) {
    tasks.add(task);
    if (unfinished.getAndIncrement() == 0) {
      Threads.shared().execute(this::drain);
    }
  }

  private void drain() {
    // A virtual thread is never preempted, so a busy queue gives way now and then.
    for (int turn = 0; turn < 256; turn++) {
      Log.guard("A task", tasks.remove());
      if (unfinished.decrementAndGet() == 0) {
        return;
      }
    }
    Threads.shared().execute(this::drain);
  }
}
