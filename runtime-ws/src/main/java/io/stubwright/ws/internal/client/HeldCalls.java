package io.stubwright.ws.internal.client;

import io.stubwright.RpcBackPressureException;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.Timers;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The calls that wait, unsent and in order, while a client replaces a connection that has reached
 * its greatest age. Thread-safe.
 */
final class HeldCalls {
  private final int limit;
  private final Queue<Runnable> sends = new ArrayDeque<>();
  private @Nullable Future<?> timer;
  private boolean releasing;

  /** Lets ordinary calls pass without taking the lock. */
  private volatile boolean active;

  HeldCalls(int limit) {
    this.limit = limit;
  }

  /** Holds calls until {@link #releaseOn}, or for so long at most. */
  synchronized void hold(Duration longest) {
    cancelTimer();
    timer = Timers.after(longest, () -> releaseOn(Runnable::run));
    active = true;
  }

  boolean isHolding() {
    return active;
  }

  /** True if it keeps the send to run it later; false if the caller is to send now. */
  boolean defers(Runnable send) {
    if (!active) {
      return false;
    }
    synchronized (this) {
      if (active && sends.size() >= limit) {
        throw RpcBackPressureException.notSent(
            limit + " calls already wait for the next connection");
      }
      return active && sends.add(send);
    }
  }

  /** Blocks until the calls that wait now have been sent, or for so long at most. */
  void awaitRelease(Duration longest) {
    CompletableFuture<Boolean> released = new CompletableFuture<>();
    synchronized (this) {
      if (!active) {
        return;
      }
      sends.add(() -> released.complete(true));
    }
    released.completeOnTimeout(false, longest.toNanos(), TimeUnit.NANOSECONDS).join();
  }

  /** Has the executor send what waits. */
  void releaseOn(Executor executor) {
    synchronized (this) {
      cancelTimer();
      if (releasing || !active) {
        return;
      }
      releasing = true;
    }
    executor.execute(this::sendAll);
  }

  private void sendAll() {
    for (Runnable send; (send = next()) != null; ) {
      Log.guard("Sending a call that was held", send);
    }
  }

  private synchronized @Nullable Runnable next() {
    boolean heldAgain = timer != null;
    Runnable send = heldAgain ? null : sends.poll();
    if (send == null) {
      releasing = false;
      active = heldAgain;
    }
    return send;
  }

  private void cancelTimer() {
    if (timer != null) {
      timer.cancel(false);
      timer = null;
    }
  }
}
