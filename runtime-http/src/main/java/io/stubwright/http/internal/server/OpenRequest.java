package io.stubwright.http.internal.server;

import io.stubwright.RpcExchange;
import io.stubwright.http.internal.rules.RequestHost;
import io.stubwright.http.internal.server.Capacity.Phase;
import io.stubwright.internal.host.OpenWork;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One request on the server, from its first byte to the end of its work. Thread-safe.
 *
 * <p>The JDK's server has only JVM-wide time-outs. But its sockets are channels, which an interrupt
 * closes. So a request keeps track of the thread that is using its socket, and drops a slow caller
 * by interrupting that thread and no other.
 */
final class OpenRequest implements RequestHost, WriteWatch {
  final long openedNanos = System.nanoTime();
  private final Capacity capacity;
  private final OpenWork openWork;
  private volatile Phase phase = Phase.ARRIVING;
  private volatile @Nullable RpcExchange exchange;
  private volatile boolean answered;
  private volatile boolean cancelled;
  private @Nullable Work handedOver;
  private @Nullable Thread atSocket = Thread.currentThread();
  private long atSocketSinceNanos = openedNanos;
  private boolean dropped;

  OpenRequest(Capacity capacity, OpenWork openWork) {
    this.capacity = capacity;
    this.openWork = openWork;
  }

  @Override
  public void admit(BooleanSupplier isUrgent, Work work) throws IOException {
    synchronized (this) {
      requireNotDropped();
      // Set before the capacity is asked, so that a server that starts to close either waits for
      // this request or refuses it.
      phase = Phase.IN_SERVICE;
      Phase next = Phase.ARRIVING;
      try {
        next = capacity.admit(isUrgent);
      } finally {
        phase = next;
      }
      atSocket = null;
      if (capacity.prefersVirtualThreads() && !isUrgent.getAsBoolean()) {
        handedOver = work;
        return;
      }
    }
    work.run();
  }

  synchronized boolean isHandedOver() {
    return handedOver != null;
  }

  /** The work that {@link #admit} left for another thread. Only the first to ask gets it. */
  synchronized @Nullable Work takeHandedOver() {
    Work work = handedOver;
    handedOver = null;
    return work;
  }

  @Override
  public OpenWork openWork() {
    return openWork;
  }

  @Override
  public void onExchange(RpcExchange running) {
    exchange = running;
    if (cancelled) {
      running.cancel();
    }
  }

  @Override
  public boolean isDraining() {
    return capacity.isDraining();
  }

  @Override
  public synchronized void beginWrite() throws IOException {
    requireNotDropped();
    if (phase != Phase.ARRIVING) {
      atSocket = Thread.currentThread();
      atSocketSinceNanos = System.nanoTime();
    }
  }

  @Override
  public synchronized void endWrite() {
    if (phase != Phase.ARRIVING) {
      leaveSocket();
    }
  }

  @Override
  public void answered() {
    answered = true;
  }

  Phase phase() {
    return phase;
  }

  boolean isAnswered() {
    return answered;
  }

  /** Whether a server that closes has to wait for it. */
  boolean awaitsAnswer() {
    return phase == Phase.IN_SERVICE && !answered;
  }

  /** Whether the calling thread is running one of this request's methods. */
  boolean waitsForThisThread() {
    return exchange instanceof OpenWork.Item item && item.waitsForThisThread();
  }

  String describe() {
    return exchange instanceof OpenWork.Item item ? item.describe() : "a request";
  }

  void cancel() {
    cancelled = true;
    RpcExchange running = exchange;
    if (running != null) {
      running.cancel();
    }
  }

  synchronized boolean isStillArriving() {
    return phase == Phase.ARRIVING && !dropped;
  }

  /** Drops the connection if a read or a write has taken longer than it may. */
  @SuppressWarnings("Interruption") // See the class.
  synchronized void dropIfSlowerThan(long readNanos, long writeNanos) {
    long allowed = phase == Phase.ARRIVING ? readNanos : writeNanos;
    if (atSocket != null && System.nanoTime() - atSocketSinceNanos >= allowed) {
      dropped = true;
      atSocket.interrupt();
    }
  }

  /** Clears an interrupt that this request has sent to the thread, and sends it no more. */
  synchronized void leaveSocket() {
    atSocket = null;
    if (dropped) {
      Thread.interrupted();
    }
  }

  private void requireNotDropped() throws IOException {
    if (dropped) {
      throw new InterruptedIOException("The caller was too slow");
    }
  }
}
