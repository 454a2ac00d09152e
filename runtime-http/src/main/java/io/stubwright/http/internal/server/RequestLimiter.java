package io.stubwright.http.internal.server;

import io.stubwright.http.internal.rules.HttpFault;
import io.stubwright.internal.util.Threads;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/**
 * The executor of a server, which bounds its requests in number and in time. Those that are still
 * arriving are counted apart from those in service, so that slow senders take room from each other
 * and from nobody else.
 */
final class RequestLimiter implements Executor {
  private static final int LEAST_ARRIVALS = 256;
  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(5);
  private static final Duration LAST_WORDS = Duration.ofSeconds(1);

  private final Executor threads = Threads.shared();

  /** By thread, because the attributes of the JDK's exchanges are shared between requests. */
  private final Map<Thread, OpenRequest> open = new ConcurrentHashMap<>();

  private final AtomicInteger arriving = new AtomicInteger();
  private final AtomicInteger serving = new AtomicInteger();
  private final int maxRequests;
  private final long readNanos;
  private final long writeNanos;
  private final Thread watchdog;
  private volatile boolean draining;
  private volatile boolean stopped;

  RequestLimiter(int maxRequests, Duration readTimeout, Duration writeTimeout) {
    this.maxRequests = maxRequests;
    this.readNanos = readTimeout.toNanos();
    this.writeNanos = writeTimeout.toNanos();
    this.watchdog = Threads.daemons("stubwright-http").newThread(this::watch);
    // It keeps the JVM alive; the JDK's own thread does so only if its starter would.
    watchdog.setDaemon(false);
  }

  void start() {
    watchdog.start();
  }

  @Override
  public void execute(Runnable request) {
    threads.execute(() -> run(request));
  }

  /** The slot of the request that this thread serves. */
  OpenRequest current() {
    return Objects.requireNonNull(open.get(Thread.currentThread()));
  }

  /** Moves a request from those that arrive to those in service, or throws {@link HttpFault}. */
  void admit() {
    if (draining) {
      throw HttpFault.overloaded("the server is closing");
    } else if (serving.incrementAndGet() > maxRequests) {
      serving.decrementAndGet();
      throw HttpFault.overloaded(maxRequests + " requests are already in service");
    }
    arriving.decrementAndGet();
  }

  boolean isDraining() {
    return draining;
  }

  /** Admits no more, lets those in service end, cancels the rest, and frees every socket. */
  void drain(Duration grace) {
    draining = true;
    awaitAnswers(grace);
    open.values().forEach(OpenRequest::cancel);
    awaitAnswers(LAST_WORDS);
    // Closing a TLS connection would wait behind a write that is stuck.
    open.values().forEach(slot -> slot.cutIfSlowerThan(0, 0));
  }

  void stop() {
    stopped = true;
    LockSupport.unpark(watchdog);
  }

  private void run(Runnable request) {
    OpenRequest slot = new OpenRequest(this);
    open.put(Thread.currentThread(), slot);
    try {
      if (arriving.incrementAndGet() > Math.max(maxRequests, LEAST_ARRIVALS)) {
        dropSlowestArrival();
      }
      request.run();
    } finally {
      open.remove(Thread.currentThread());
      slot.leaveSocket();
      (slot.wasAdmitted() ? serving : arriving).decrementAndGet();
    }
  }

  private synchronized void dropSlowestArrival() {
    OpenRequest oldest = null;
    for (OpenRequest slot : open.values()) {
      if ((oldest == null || slot.openedNanos - oldest.openedNanos < 0) && slot.isStillArriving()) {
        oldest = slot;
      }
    }
    if (oldest != null) {
      oldest.cutIfSlowerThan(0, writeNanos);
    }
  }

  private void watch() {
    long quarter = Math.min(readNanos, writeNanos) / 4;
    long tick = Math.max(POLL_NANOS, Math.min(quarter, TimeUnit.SECONDS.toNanos(1)));
    while (!stopped) {
      Thread.interrupted();
      LockSupport.parkNanos(tick);
      open.values().forEach(slot -> slot.cutIfSlowerThan(readNanos, writeNanos));
    }
  }

  /** Polls, so that a request pays nothing for the chance that its server is closing. */
  private void awaitAnswers(Duration patience) {
    long start = System.nanoTime();
    while (open.values().stream().anyMatch(OpenRequest::isUnanswered)
        && System.nanoTime() - start < patience.toNanos()
        && !Thread.currentThread().isInterrupted()) {
      LockSupport.parkNanos(POLL_NANOS);
    }
  }
}
