package io.stubwright.internal.client;

import io.stubwright.internal.util.Futures;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;

/**
 * The thread that waits for a call, lent to the call's transport so that the work needs no other.
 * Tasks that are left when the call ends are dropped. Thread-safe.
 */
public final class BlockedCaller implements Executor {
  private final Thread thread = Thread.currentThread();
  private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
  private final ClientCall<?> call;

  BlockedCaller(ClientCall<?> call) {
    this.call = call;
  }

  /** The task must not block, since the thread also keeps the call's time. */
  @Override
  public void execute(Runnable task) {
    tasks.add(task);
    wake();
  }

  /** The task must end when its request is aborted, and when the thread is interrupted. */
  public void executeBlocking(Runnable task) {
    execute(
        () -> {
          Future<?> timer = call.startTimer();
          try {
            task.run();
          } finally {
            timer.cancel(false);
          }
        });
  }

  /** Runs tasks until the reply has come, the time is up or the thread is interrupted. */
  void serveUntil(CompletableFuture<?> reply) {
    Futures.whenDone(reply, (unused, failure) -> wake());
    for (long left;
        !reply.isDone() && !thread.isInterrupted() && (left = call.nanosToWait()) > 0; ) {
      Runnable task = tasks.poll();
      if (task != null) {
        task.run();
      } else {
        LockSupport.parkNanos(this, left);
      }
    }
  }

  private void wake() {
    if (!thread.equals(Thread.currentThread())) {
      LockSupport.unpark(thread);
    }
  }
}
