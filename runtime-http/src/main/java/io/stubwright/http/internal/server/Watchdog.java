package io.stubwright.http.internal.server;

import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.Threads;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * A server's own thread. It drops callers that are too slow, repairs the port, and keeps the JVM
 * alive. No {@link Error} ends it.
 */
final class Watchdog {
  private static final String FAILED = "The HTTP server's watchdog failed, and goes on";
  private static final long SHORTEST_TICK_NANOS = TimeUnit.MILLISECONDS.toNanos(5);
  private static final long LONGEST_TICK_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final Set<OpenRequest> requests;
  private final PortKeeper port;
  private final long readNanos;
  private final long writeNanos;
  private final long tickNanos;
  private final Thread thread = Threads.daemons("stubwright-http").newThread(this::run);
  private volatile boolean stopped;

  Watchdog(
      Set<OpenRequest> requests, PortKeeper port, Duration readTimeout, Duration writeTimeout) {
    this.requests = requests;
    this.port = port;
    readNanos = readTimeout.toNanos();
    writeNanos = writeTimeout.toNanos();
    long quarter = Math.min(readNanos, writeNanos) / 4;
    tickNanos = Math.max(SHORTEST_TICK_NANOS, Math.min(quarter, LONGEST_TICK_NANOS));
  }

  void start() {
    // This also starts logging, which could not start in a full heap.
    Log.debug("Serving HTTP on port " + port.port());
    thread.setDaemon(false);
    thread.start();
  }

  void stop() {
    stopped = true;
    LockSupport.unpark(thread);
  }

  private void run() {
    boolean repairing = false;
    while (!stopped) {
      try {
        Thread.interrupted();
        LockSupport.parkNanos(repairing ? SHORTEST_TICK_NANOS : tickNanos);
        // After an Error the next try waits for a whole tick.
        repairing = false;
        for (OpenRequest request : requests) {
          request.dropIfSlowerThan(readNanos, writeNanos);
        }
        repairing = port.repair();
      } catch (UncheckedIOException portIsLost) {
        Log.error("The HTTP server has lost its port", portIsLost);
        requests.forEach(OpenRequest::drop);
        port.stop();
        // The JVM may exit now, so this must be heard even where no logger is set up.
        throw portIsLost;
      } catch (Throwable failure) {
        Log.error(FAILED, failure);
      }
    }
  }
}
