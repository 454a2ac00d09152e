package io.stubwright.internal.util;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedList;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A pool in which no task waits for another to end, as in a cached pool, but which does not wake a
 * thread for every task. While tasks are queued, exactly one worker is on its way to them; when it
 * takes one it calls the next. Short tasks are thus drained by the workers that are already awake.
 */
final class ElasticExecutor implements Executor {
  private static final long KEEP_ALIVE_NANOS = TimeUnit.SECONDS.toNanos(5);
  private static final int IN_ROTATION = 64;

  private final ThreadFactory threads;

  /** Linked, because an {@link ArrayDeque} that cannot grow in a full heap forgets all it holds. */
  @SuppressWarnings("JdkObsolete")
  private final Deque<Runnable> tasks = new LinkedList<>();

  /** They take turns: a thread that has rested longer gets a core sooner once it is woken. */
  private final Deque<Worker> idle = new ArrayDeque<>(2 * IN_ROTATION);

  /**
   * Those past {@link #IN_ROTATION}. The last to rest is the first to wake, so the rest time out.
   */
  @SuppressWarnings("JdkObsolete") // As for the tasks.
  private final Deque<Worker> surplus = new LinkedList<>();

  private boolean workerOnItsWay;

  ElasticExecutor(ThreadFactory threads) {
    this.threads = threads;
  }

  @Override
  public void execute(Runnable task) {
    Worker called;
    synchronized (this) {
      tasks.add(task);
      called = callWorker();
    }
    wake(called);
  }

  private @Nullable Worker callWorker() {
    if (workerOnItsWay || tasks.isEmpty()) {
      return null;
    }
    Worker worker = !idle.isEmpty() ? idle.remove() : surplus.poll();
    try {
      worker = worker == null ? new Worker() : worker;
    } catch (OutOfMemoryError full) {
      Log.error("Could not start a thread", full);
      return null;
    }
    workerOnItsWay = true;
    worker.called = true;
    return worker;
  }

  private void wake(@Nullable Worker worker) {
    if (worker == null) {
      return;
    }
    if (worker.thread != null) {
      LockSupport.unpark(worker.thread);
      return;
    }
    try {
      threads.newThread(worker).start();
    } catch (OutOfMemoryError noMoreThreads) {
      // The task stays queued for a worker that comes free, or for the next attempt.
      synchronized (this) {
        workerOnItsWay = false;
      }
      Log.error("Could not start a thread", noMoreThreads);
    }
  }

  private final class Worker implements Runnable {
    @Nullable Thread thread;
    volatile boolean called;

    @Override
    public void run() {
      thread = Thread.currentThread();
      while (runNext() || awaitCall()) {
        // An interrupt that a task left behind is not meant for the next one.
        Thread.interrupted();
      }
    }

    private boolean runNext() {
      Runnable task;
      Worker next;
      synchronized (ElasticExecutor.this) {
        if (called) {
          called = false;
          workerOnItsWay = false;
        }
        task = tasks.poll();
        if (task == null) {
          if (idle.size() < IN_ROTATION) {
            idle.add(this);
          } else {
            surplus.push(this);
          }
          return false;
        }
        next = callWorker();
      }
      wake(next);
      Log.guard("A task", task);
      return true;
    }

    private boolean awaitCall() {
      long end = System.nanoTime() + KEEP_ALIVE_NANOS;
      // An interrupt ends the wait too: it is how a container asks leftover threads to go.
      for (long left = KEEP_ALIVE_NANOS;
          !called && left > 0 && !Thread.interrupted();
          left = end - System.nanoTime()) {
        LockSupport.parkNanos(this, left);
      }
      if (called) {
        return true;
      }
      synchronized (ElasticExecutor.this) {
        return !idle.remove(this) && !surplus.removeLastOccurrence(this);
      }
    }
  }
}
