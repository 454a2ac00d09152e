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

  /**
   * As {@link #shared}, but always on platform threads, for reading cancels and keeping time.
   * Virtual threads are not preempted, so a few busy methods would hold up the very work that is to
   * stop them.
   */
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

  private static final class Shared {
    static final Executor EXECUTOR = VirtualThreads.executor().orElse(urgent());
  }
}
