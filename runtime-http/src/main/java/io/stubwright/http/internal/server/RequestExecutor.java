package io.stubwright.http.internal.server;

import io.stubwright.internal.host.OpenWork;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.Threads;
import java.io.IOException;
import java.util.Collections;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Runs the JDK's exchanges and keeps track of them. Each is read on a platform thread, because
 * virtual threads are not preempted, and a few computing methods would stop all reading.
 * Thread-safe.
 */
final class RequestExecutor implements Executor {
  static final String FAILED = "An HTTP request failed";

  /** The attributes of the JDK's exchanges cannot hold this: they are shared between requests. */
  private static final ThreadLocal<@Nullable OpenRequest> CURRENT = new ThreadLocal<>();

  private final Set<OpenRequest> open = ConcurrentHashMap.newKeySet();
  private final Capacity capacity;
  private final OpenWork openWork;

  RequestExecutor(Capacity capacity, OpenWork openWork) {
    this.capacity = capacity;
    this.openWork = openWork;
  }

  /** The request that this thread is reading; null if its connection is only to be closed. */
  static @Nullable OpenRequest current() {
    return CURRENT.get();
  }

  /** A live view. */
  Set<OpenRequest> open() {
    return Collections.unmodifiableSet(open);
  }

  @Override
  public void execute(Runnable exchange) {
    Threads.urgent().execute(() -> read(exchange));
  }

  private void read(Runnable exchange) {
    OpenRequest request = null;
    try {
      request = new OpenRequest(capacity, openWork);
      run(exchange, request);
    } catch (Error failure) {
      // After an Error the JDK leaves the connection open, and the caller would wait for ever.
      Log.error(FAILED, failure);
      if (request == null || !request.isAnswered()) {
        closeConnection(exchange);
      }
    }
  }

  private void run(Runnable exchange, OpenRequest request) {
    boolean crowded = capacity.arrive();
    try {
      open.add(request);
      CURRENT.set(request);
      if (crowded) {
        dropOldestArrival();
      }
      exchange.run();
    } finally {
      CURRENT.remove();
      CompletableFuture<?> end = request.laterEnd();
      if (end == null) {
        release(request);
      } else {
        goOn(exchange, request, end);
      }
    }
  }

  /** Sees to a request whose handler has returned to the JDK. While it waits it holds no thread. */
  private void goOn(Runnable exchange, OpenRequest request, CompletableFuture<?> end) {
    Runnable finishLater =
        () -> Futures.whenDone(end, (result, failure) -> finish(exchange, request, failure));
    Runnable work = request.takeHandedOver();
    if (work == null) {
      finishLater.run();
      return;
    }
    Runnable both =
        () -> {
          try {
            work.run();
          } finally {
            finishLater.run();
          }
        };
    try {
      Threads.shared().execute(both);
    } catch (OutOfMemoryError noThread) {
      both.run();
    }
  }

  private void finish(Runnable exchange, OpenRequest request, @Nullable Throwable failure) {
    release(request);
    if (failure != null && !(failure instanceof IOException)) {
      Log.error(FAILED, failure);
    }
    if (!request.isAnswered()) {
      // Not on this thread, which may be the application's and must not be interrupted.
      Threads.urgent().execute(() -> closeConnection(exchange));
    }
  }

  private void release(OpenRequest request) {
    open.remove(request);
    request.leaveSocket();
    capacity.leave(request.phase());
  }

  /**
   * The JDK forgets a broken connection only when its exchange ends in an exception. Closed in any
   * other way, it stays in the server's tables for good. So the exchange is run once more, with an
   * interrupt that makes its first read fail. If it finds a further request in its buffer instead,
   * there is no {@link #current} request, and the handler throws.
   */
  private static void closeConnection(Runnable exchange) {
    Thread.currentThread().interrupt();
    try {
      exchange.run();
    } finally {
      Thread.interrupted();
    }
  }

  private synchronized void dropOldestArrival() {
    OpenRequest oldest = null;
    for (OpenRequest request : open) {
      if ((oldest == null || request.openedNanos - oldest.openedNanos < 0)
          && request.isStillArriving()) {
        oldest = request;
      }
    }
    if (oldest != null) {
      oldest.dropIfSlowerThan(0, Long.MAX_VALUE);
    }
  }
}
