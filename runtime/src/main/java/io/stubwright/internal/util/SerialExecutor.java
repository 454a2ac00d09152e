package io.stubwright.internal.util;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/** Runs tasks one at a time and in order, and holds a shared thread only while it has some. */
public final class SerialExecutor implements Executor {
  private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
  private final AtomicInteger unfinished = new AtomicInteger();

  private final AtomicBoolean stalled = new AtomicBoolean();
  private final Runnable drain = this::drain;
  private final Executor threads;

  public SerialExecutor() {
    this(Threads.shared());
  }

  public SerialExecutor(Executor threads) {
    this.threads = threads;
  }

  @Override
  public void execute(Runnable task) {
    tasks.add(task);
    if (unfinished.getAndIncrement() == 0 || (stalled.get() && stalled.getAndSet(false))) {
      startDraining();
    }
  }

  /** Runs the task on this thread if no other is running or waiting, and returns whether it did. */
  public boolean runHereIfIdle(Runnable task) {
    if (!unfinished.compareAndSet(0, 1)) {
      return false;
    }
    try {
      task.run();
    } finally {
      if (unfinished.decrementAndGet() > 0) {
        startDraining();
      }
    }
    return true;
  }

  /** If no thread can be had, as in a full heap, the next task tries again for all. */
  private void startDraining() {
    try {
      threads.execute(drain);
    } catch (RuntimeException | Error noThread) {
      stalled.set(true);
      throw noThread;
    }
  }

  private void drain() {
    // A virtual thread is never preempted, so a busy queue gives way now and then.
    for (int turn = 0; turn < 256; turn++) {
      Log.guard("A task", tasks.remove());
      // An interrupt that a task left behind is not meant for the next one.
      Thread.interrupted();
      if (unfinished.decrementAndGet() == 0) {
        return;
      }
    }
    startDraining();
  }
}
