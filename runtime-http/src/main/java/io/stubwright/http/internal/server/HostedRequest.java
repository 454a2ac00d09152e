package io.stubwright.http.internal.server;

import io.stubwright.internal.host.OpenWork;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.Threads;
import java.io.IOException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One request in someone else's server. It keeps its place until its response has ended and its
 * methods have returned. Thread-safe.
 */
final class HostedRequest extends CountedRequest {
  private final Capacity capacity;
  private final Set<HostedRequest> open;
  private final boolean mayBlock;
  private final @Nullable ScheduledExecutorService loop;
  private volatile @Nullable CompletableFuture<?> end;
  private boolean working;
  private boolean left;

  /**
   * Counts the request, on the thread on which it arrived.
   *
   * @param mayBlock whether methods may run on the host's thread
   * @param loop the host's own thread for the request, if it has one that keeps time
   */
  HostedRequest(
      Capacity capacity,
      OpenWork openWork,
      Set<HostedRequest> open,
      boolean mayBlock,
      @Nullable ScheduledExecutorService loop) {
    super(capacity, openWork);
    this.capacity = capacity;
    this.open = open;
    this.mayBlock = mayBlock;
    this.loop = loop;
    // The host's own limit on connections bounds how many are arriving.
    capacity.arrive();
    open.add(this);
  }

  @Override
  public void admit(BooleanSupplier isUrgent, Runnable work) throws IOException {
    boolean crowded = enter(isUrgent);
    if (mayBlock) {
      run(work);
    } else {
      (crowded ? Threads.shared() : Threads.urgent()).execute(() -> run(work));
    }
  }

  /**
   * A loop first reads all sockets that are ready. The calls then run one after another, with no
   * system call between them to empty the processor's caches.
   */
  @Override
  public void admitHere(BooleanSupplier isUrgent, Runnable work) throws IOException {
    enter(isUrgent);
    if (loop == null) {
      run(work);
    } else {
      loop.execute(() -> run(work));
    }
  }

  private synchronized boolean enter(BooleanSupplier isUrgent) throws IOException {
    if (left) {
      throw new IOException("The caller has gone");
    }
    boolean crowded = enterService(isUrgent);
    working = true;
    return crowded;
  }

  private void run(Runnable work) {
    try {
      work.run();
    } finally {
      synchronized (this) {
        working = false;
        leaveIfDone();
      }
    }
  }

  /** On the host's loop, the heartbeats of thousands of idle streams wake no other thread. */
  @Override
  public Future<?> after(Duration delay, Runnable beat) {
    try {
      return loop == null
          ? super.after(delay, beat)
          : loop.schedule(beat, delay.toNanos(), TimeUnit.NANOSECONDS);
    } catch (RejectedExecutionException serverHasClosed) {
      return Futures.done();
    }
  }

  void endsWith(CompletableFuture<?> response) {
    end = response;
    Futures.whenDone(
        response,
        (result, failure) -> {
          answered();
          leaveIfDone();
        });
  }

  @Override
  void drop() {
    CompletableFuture<?> response = end;
    if (response != null) {
      response.completeExceptionally(new IOException("The server has closed"));
    }
  }

  private synchronized void leaveIfDone() {
    if (!working && isAnswered() && !left) {
      left = true;
      open.remove(this);
      capacity.leave(phase());
    }
  }
}
