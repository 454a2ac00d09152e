package io.stubwright.http.internal.server;

import io.stubwright.http.internal.rules.HttpFault;
import io.stubwright.internal.util.Threads;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;

/**
 * Counts a server's requests, and decides whether there is room for another. Those that are still
 * arriving are counted apart from those in service, so that slow senders take room only from each
 * other. Thread-safe.
 */
final class Capacity {
  /** Which bound a request counts against. */
  enum Phase {
    /** Also while a refusal is sent, which thus has the same bounds as a slow request. */
    ARRIVING,
    IN_SERVICE,
    /** A health check or a cancel that came when the server was full or closing. */
    URGENT
  }

  private static final int LEAST_ARRIVALS = 256;
  private static final int MOST_URGENT = 256;

  /** Up to so many requests in service stay on the platform thread that has read them. */
  private static final int ON_READING_THREADS = 256;

  /** Where there are no virtual threads, the two are one pool. */
  private static final boolean HAS_VIRTUAL_THREADS = !Threads.shared().equals(Threads.urgent());

  private final AtomicInteger arriving = new AtomicInteger();
  private final AtomicInteger inService = new AtomicInteger();
  private final AtomicInteger urgent = new AtomicInteger();
  private final int maxRequests;
  private volatile boolean draining;

  Capacity(int maxRequests) {
    this.maxRequests = maxRequests;
  }

  /** Counts a new request, and returns whether too many are arriving now. */
  boolean arrive() {
    return arriving.incrementAndGet() > Math.max(maxRequests, LEAST_ARRIVALS);
  }

  /** Moves a request that has arrived to its next phase, or throws {@link HttpFault}. */
  Phase admit(BooleanSupplier isUrgent) {
    Phase next;
    if (!draining && tryEnter(inService, maxRequests)) {
      next = Phase.IN_SERVICE;
    } else if (isUrgent.getAsBoolean() && tryEnter(urgent, MOST_URGENT)) {
      next = Phase.URGENT;
    } else {
      throw HttpFault.overloaded(
          draining ? "the server is closing" : maxRequests + " requests are already in service");
    }
    arriving.decrementAndGet();
    return next;
  }

  void leave(Phase phase) {
    (phase == Phase.ARRIVING ? arriving : phase == Phase.URGENT ? urgent : inService)
        .decrementAndGet();
  }

  /** Whether so many are in service that one more should not hold a platform thread. */
  boolean prefersVirtualThreads() {
    return HAS_VIRTUAL_THREADS && inService.get() > ON_READING_THREADS;
  }

  /** From now on only urgent requests are admitted. */
  void drain() {
    draining = true;
  }

  boolean isDraining() {
    return draining;
  }

  private static boolean tryEnter(AtomicInteger count, int most) {
    if (count.incrementAndGet() <= most) {
      return true;
    }
    count.decrementAndGet();
    return false;
  }
}
