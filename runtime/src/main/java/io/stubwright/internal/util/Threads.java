package io.stubwright.internal.util;

import java.util.concurrent.Executor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;

/** The threads that the library shares. They are daemons, and end when they have no work. */
public final class Threads {
  private Threads() {}

  /**
   * Runs every task soon, however many others block. It has no bound of its own: those who submit
   * work bound it, by calls in flight.
   */
  public static Executor shared() {
    return Shared.EXECUTOR;
  }

  /** As {@link #shared}, but always on platform threads, for reading, cancels and keeping time. */
  public static Executor urgent() {
    return Urgent.EXECUTOR;
  }

  public static ThreadFactory daemons(String name) {
    AtomicInteger count = new AtomicInteger();
    return task -> {
      Thread thread = new Thread(null, task, name + "-" + count.incrementAndGet(), 0, false);
      thread.setDaemon(true);
      return thread;
    };
  }

  private static final class Urgent {
    static final Executor EXECUTOR = new ElasticExecutor(daemons("stubwright"));
  }

  /**
   * Virtual threads are not preempted, so as many computing methods as there are cores would stop
   * all others. They are kept for what they are good at: very many calls that wait.
   */
  private static final class Shared {
    private static final int PLATFORM_THREADS = 256;

    static final Executor EXECUTOR =
        VirtualThreads.executor()
            .<Executor>map(virtual -> new OverflowingExecutor(urgent(), PLATFORM_THREADS, virtual))
            .orElse(urgent());
  }
}
