package io.stubwright.netty.internal.socket;

import io.netty.channel.socket.SocketChannel;
import io.netty.util.concurrent.EventExecutor;
import io.stubwright.internal.util.Log;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Counts a server's sockets and checks their clocks. Each loop sweeps its own, so that no socket or
 * request has a timer. Thread-safe.
 */
public final class OpenSockets {
  /** So many sockets past the limit are kept long enough to be told that the server is full. */
  private static final int MOST_WITHOUT_PLACE = 256;

  /** Requests that wait for their callers may hold one part in so many of the heap. */
  private static final int HEAP_PARTS = 8;

  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

  /** Each set belongs to its loop. */
  private final Map<EventExecutor, Set<CallerSocket>> byLoop = new HashMap<>();

  private final Map<EventExecutor, WaitingRequests> waitingByLoop = new HashMap<>();

  private final AtomicInteger open = new AtomicInteger();
  private final AtomicInteger places = new AtomicInteger();
  private final int maxConnections;
  private volatile boolean draining;
  private volatile boolean shuttingDown;

  public OpenSockets(EventLoops loops, int maxConnections, long tickNanos) {
    this.maxConnections = maxConnections;
    long waitingBytes = Runtime.getRuntime().maxMemory() / HEAP_PARTS / loops.count();
    for (EventExecutor loop : loops.group()) {
      Set<CallerSocket> own = new HashSet<>();
      byLoop.put(loop, own);
      waitingByLoop.put(loop, new WaitingRequests(waitingBytes));
      Runnable sweep = () -> sweep(own, protocol -> protocol.tick(System.nanoTime()));
      var unused =
          loop.scheduleWithFixedDelay(
              () -> Log.guard("Checking the time limits of connections", sweep),
              tickNanos,
              tickNanos,
              TimeUnit.NANOSECONDS);
    }
  }

  /** Called on the channel's loop. Returns null, and closes the channel, if it cannot stay. */
  public @Nullable CallerSocket accept(SocketChannel channel) {
    if (open.incrementAndGet() - MOST_WITHOUT_PLACE > maxConnections || shuttingDown) {
      open.decrementAndGet();
      var unused = channel.close();
      return null;
    }
    Set<CallerSocket> own = Objects.requireNonNull(byLoop.get(channel.eventLoop()));
    CallerSocket socket =
        new CallerSocket(
            channel, this, Objects.requireNonNull(waitingByLoop.get(channel.eventLoop())));
    own.add(socket);
    socket.onClose(
        () -> {
          own.remove(socket);
          open.decrementAndGet();
        });
    return socket;
  }

  boolean takePlace() {
    return places.getAndUpdate(taken -> Math.min(taken + 1, maxConnections)) < maxConnections;
  }

  void freePlace() {
    places.decrementAndGet();
  }

  boolean isFull() {
    return places.get() >= maxConnections;
  }

  boolean isDraining() {
    return draining;
  }

  /** Tells every socket that the server starts to close. */
  public void drain() {
    draining = true;
    tellAll(Protocol::drain);
  }

  /** Has every socket close, and blocks until they have or the deadline has passed. */
  public void shutDown(long deadlineNanos) {
    shuttingDown = true;
    tellAll(Protocol::shutDown);
    while (open.get() > 0
        && deadlineNanos - System.nanoTime() > 0
        && !Thread.currentThread().isInterrupted()) {
      LockSupport.parkNanos(POLL_NANOS);
    }
    byLoop.forEach(
        (loop, own) -> loop.execute(() -> List.copyOf(own).forEach(CallerSocket::abort)));
  }

  private void tellAll(Consumer<Protocol> step) {
    byLoop.forEach((loop, own) -> loop.execute(() -> sweep(own, step)));
  }

  private static void sweep(Set<CallerSocket> sockets, Consumer<Protocol> step) {
    // A copy, since a step may close its socket.
    List.copyOf(sockets).forEach(socket -> socket.tell(step));
  }
}
