package io.stubwright.http.internal.server;

import io.stubwright.http.internal.rules.HttpFault;
import io.stubwright.http.internal.rules.RequestHost;
import java.io.IOException;
import java.io.InterruptedIOException;
import org.jspecify.annotations.Nullable;

/**
 * One request's place on a server, from its first byte to the return of its handler. The JDK's
 * server has no time-outs of its own but JVM-wide ones. Its sockets are channels, though, which an
 * interrupt closes; so a slot knows which thread is at the socket, and interrupts no other.
 */
final class OpenRequest implements RequestHost {
  private enum Phase {
    /** Also while a refusal is sent, which thus has the same bounds as a slow request. */
    ARRIVING,
    SERVING,
    ANSWERED
  }

  final long openedNanos = System.nanoTime();
  private final RequestLimiter slots;
  private volatile Phase phase = Phase.ARRIVING;
  private volatile Runnable cancel = () -> {};
  private @Nullable Thread atSocket = Thread.currentThread();
  private long sinceNanos = openedNanos;
  private boolean cut;

  OpenRequest(RequestLimiter slots) {
    this.slots = slots;
  }

  @Override
  public synchronized void admit() throws IOException {
    requireUncut();
    // Before the check, so that a server that starts to drain either sees this or is seen.
    phase = Phase.SERVING;
    try {
      slots.admit();
    } catch (HttpFault noRoom) {
      phase = Phase.ARRIVING;
      throw noRoom;
    }
    atSocket = null;
  }

  @Override
  public void onClose(Runnable cancel) {
    this.cancel = cancel;
  }

  @Override
  public boolean isDraining() {
    return slots.isDraining();
  }

  @Override
  public synchronized void beginWrite() throws IOException {
    requireUncut();
    if (phase != Phase.ARRIVING) {
      atSocket = Thread.currentThread();
      sinceNanos = System.nanoTime();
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
    if (phase == Phase.SERVING) {
      phase = Phase.ANSWERED;
    }
  }

  boolean wasAdmitted() {
    return phase != Phase.ARRIVING;
  }

  boolean isUnanswered() {
    return phase == Phase.SERVING;
  }

  void cancel() {
    cancel.run();
  }

  synchronized boolean isStillArriving() {
    return phase == Phase.ARRIVING && !cut;
  }

  /** Drops the connection if a read or a write has taken longer than it may. */
  @SuppressWarnings("Interruption") // See the class.
  synchronized void cutIfSlowerThan(long readNanos, long writeNanos) {
    long allowed = phase == Phase.ARRIVING ? readNanos : writeNanos;
    if (atSocket != null && System.nanoTime() - sinceNanos >= allowed) {
      cut = true;
      atSocket.interrupt();
    }
  }

  /** After this no interrupt of ours is pending on the thread, and none comes. */
  synchronized void leaveSocket() {
    atSocket = null;
    if (cut) {
      Thread.interrupted();
    }
  }

  private void requireUncut() throws IOException {
    if (cut) {
      throw new InterruptedIOException("The caller was too slow");
    }
  }
}
