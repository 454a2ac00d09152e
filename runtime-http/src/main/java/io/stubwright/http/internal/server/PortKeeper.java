package io.stubwright.http.internal.server;

import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.Threads;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a listener on the server's port. One that has lost a thread may have lost track of
 * connections too, so it is replaced as a whole. Thread-safe.
 */
final class PortKeeper {
  /** Makes a listener that is bound to the address, or unbound if there is none. */
  interface Listeners {
    Listener create(@Nullable InetSocketAddress address) throws IOException;
  }

  private static final int LONGEST_GRACE_SECONDS = 3600;

  private final Listeners listeners;
  private final InetSocketAddress address;
  private final int graceSeconds;
  private final long patienceNanos;

  /** Those that are replaced, and still finish their responses. */
  private final Set<Listener> retired = ConcurrentHashMap.newKeySet();

  private Listener current;
  private @Nullable Listener replacement;
  private long retiredNanos;
  private boolean isRetiring;
  private boolean stopped;

  /**
   * Binds the address and starts to listen.
   *
   * @param grace for the responses that a failed listener has under way
   * @param patience for getting the port back
   */
  PortKeeper(Listeners listeners, InetSocketAddress wanted, Duration grace, Duration patience)
      throws IOException {
    this.listeners = listeners;
    graceSeconds = (int) Math.min(grace.plusMillis(999).toSeconds(), LONGEST_GRACE_SECONDS);
    patienceNanos = patience.toNanos();
    current = listeners.create(wanted);
    address = new InetSocketAddress(wanted.getAddress(), current.port());
    current.start();
  }

  int port() {
    return address.getPort();
  }

  /**
   * Takes the next step towards replacing a listener that has failed. After an {@link Error}, such
   * as from a heap that is still full, it can be called again.
   *
   * @return whether it should be called again soon
   * @throws UncheckedIOException if the port is lost for good
   */
  synchronized boolean repair() {
    Throwable failure = current.failure();
    if (failure == null || stopped) {
      return false;
    }
    try {
      if (replacement == null) {
        Log.error(
            "A thread of the HTTP server at "
                + address
                + " has died. The server will listen again, and close its old connections.",
            failure);
        // Made first, so that the failed listener goes on serving while the heap has no room.
        replacement = listeners.create(null);
      }
      if (!isRetiring) {
        retire(current);
      }
      replacement.bindAndStart(address);
    } catch (IOException notYet) {
      if (isRetiring && System.nanoTime() - retiredNanos >= patienceNanos) {
        throw new UncheckedIOException(
            "The HTTP server has closed, because it could not listen at " + address + " again",
            notYet);
      }
      return isRetiring;
    }
    current = replacement;
    replacement = null;
    isRetiring = false;
    Log.warn("The HTTP server listens at " + address + " again");
    return false;
  }

  /** Frees the port and closes every connection. */
  void stop() {
    synchronized (this) {
      if (stopped) {
        return;
      }
      stopped = true;
      retired.add(current);
      if (replacement != null) {
        retired.add(replacement);
      }
    }
    // Given any delay, Java 17 waits for all of it.
    retired.forEach(listener -> listener.stop(0));
  }

  private void retire(Listener failed) {
    retired.add(failed);
    Threads.urgent()
        .execute(
            () -> {
              failed.stop(graceSeconds);
              retired.remove(failed);
            });
    retiredNanos = System.nanoTime();
    isRetiring = true;
  }
}
