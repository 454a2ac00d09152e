package io.stubwright.http.internal.server;

import io.stubwright.http.internal.server.Capacity.Phase;
import io.stubwright.internal.host.OpenWork;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One request on the JDK's server, from its first byte to the end of its work. Thread-safe.
 *
 * <p>The JDK's server has only JVM-wide time-outs. But its sockets are channels, which an interrupt
 * closes. So a request keeps track of the thread that is using its socket, and drops a slow caller
 * by interrupting that thread and no other.
 */
final class OpenRequest extends CountedRequest implements WriteWatch {
  final long openedNanos = System.nanoTime();
  private volatile @Nullable CompletableFuture<?> laterEnd;
  private @Nullable Runnable handedOver;
  private @Nullable Thread atSocket = Thread.currentThread();
  private long atSocketSinceNanos = openedNanos;
  private boolean dropped;

  OpenRequest(Capacity capacity, OpenWork openWork) {
    super(capacity, openWork);
  }

  @Override
  public void admit(BooleanSupplier isUrgent, Runnable work) throws IOException {
    synchronized (this) {
      requireNotDropped();
      boolean crowded = enterService(isUrgent);
      atSocket = null;
      if (crowded) {
        handedOver = work;
        return;
      }
    }
    work.run();
  }

  /** The work that {@link #admit} left for another thread. */
  synchronized @Nullable Runnable takeHandedOver() {
    Runnable work = handedOver;
    handedOver = null;
    return work;
  }

  /** The handler returns to the JDK, and the response ends later. */
  void endsWith(CompletableFuture<?> end) {
    laterEnd = end;
  }

  /** Null if the response ended before the handler returned. */
  @Nullable CompletableFuture<?> laterEnd() {
    return laterEnd;
  }

  @Override
  public synchronized void beginWrite() throws IOException {
    requireNotDropped();
    if (phase() != Phase.ARRIVING) {
      atSocket = Thread.currentThread();
      atSocketSinceNanos = System.nanoTime();
    }
  }

  @Override
  public synchronized void endWrite() {
    if (phase() != Phase.ARRIVING) {
      leaveSocket();
    }
  }

  synchronized boolean isStillArriving() {
    return phase() == Phase.ARRIVING && !dropped;
  }

  @Override
  void drop() {
    dropIfSlowerThan(0, 0);
  }

  /** Drops the connection if a read or a write has taken longer than it may. */
  @SuppressWarnings("Interruption") // See the class.
  synchronized void dropIfSlowerThan(long readNanos, long writeNanos) {
    long allowed = phase() == Phase.ARRIVING ? readNanos : writeNanos;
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
