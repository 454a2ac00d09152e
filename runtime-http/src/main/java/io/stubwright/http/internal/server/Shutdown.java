package io.stubwright.http.internal.server;

import io.stubwright.RpcContext;
import io.stubwright.internal.host.OpenWork;
import io.stubwright.internal.util.Threads;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;

/**
 * Closes a server in order: requests first, then the port, then the work that is left. Thread-safe.
 */
final class Shutdown {
  private static final String WHO = "The HTTP server";

  private final Duration grace;
  private final Capacity capacity;
  private final Drain drain;
  private final OpenWork openWork;
  private final PortKeeper port;
  private final Watchdog watchdog;
  private final CountDownLatch portClosed = new CountDownLatch(1);
  private volatile long deadlineNanos;
  private volatile boolean finished;

  Shutdown(
      Duration grace,
      Capacity capacity,
      Drain drain,
      OpenWork openWork,
      PortKeeper port,
      Watchdog watchdog) {
    this.grace = grace;
    this.capacity = capacity;
    this.drain = drain;
    this.openWork = openWork;
    this.port = port;
    this.watchdog = watchdog;
  }

  /** Blocks until the server has closed, but never waits for the calling thread's own work. */
  void run() {
    if (!begin()) {
      awaitFirstCloser();
      return;
    }
    boolean calledByMethod = false;
    try {
      drain.endRequests(deadlineNanos);
      calledByMethod = drain.hasRequestOnThisThread();
    } finally {
      if (!calledByMethod) {
        closePortAndFinish();
      }
    }
    if (calledByMethod) {
      openWork.finish(WHO, deadlineNanos);
      // The method's reply can only be sent after close() has returned.
      Threads.urgent().execute(this::closeAfterLastReply);
    }
  }

  private synchronized boolean begin() {
    if (capacity.isDraining()) {
      return false;
    }
    deadlineNanos = System.nanoTime() + grace.toNanos();
    capacity.drain();
    return true;
  }

  private void closeAfterLastReply() {
    try {
      long now = System.nanoTime();
      drain.endRequests(now + Math.max(deadlineNanos - now, Drain.LAST_REPLIES_NANOS));
    } finally {
      closePortAndFinish();
    }
  }

  private void closePortAndFinish() {
    try {
      drain.freeSockets();
      port.stop();
      portClosed.countDown();
      openWork.finish(WHO, deadlineNanos);
    } finally {
      portClosed.countDown();
      finished = true;
      // Last, because it keeps the JVM alive for the work above.
      watchdog.stop();
    }
  }

  private void awaitFirstCloser() {
    // The first closer may be waiting for this very call.
    if (finished || isInCall()) {
      return;
    }
    try {
      portClosed.await();
      openWork.finish(WHO, deadlineNanos);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private static boolean isInCall() {
    try {
      RpcContext.current();
      return true;
    } catch (IllegalStateException outsideOfACall) {
      return false;
    }
  }
}
