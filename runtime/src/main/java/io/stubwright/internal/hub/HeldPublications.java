package io.stubwright.internal.hub;

import io.stubwright.RpcLink;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Keeps publications from a connection until its connect hooks have let it in. They are bounded as
 * those for a slow subscriber are. Thread-safe.
 */
final class HeldPublications {
  /** What a held publication takes beside its bytes, so that tiny ones are bounded too. */
  private static final int OVERHEAD = 128;

  private final Subscriber subscriber;
  private final int limit;
  private final @Nullable Runnable onDropped;
  private final Deque<Publication> held = new ArrayDeque<>(0);
  private long heldBytes;
  private boolean discarded;
  private volatile boolean released;

  /** With no {@code onDropped}, passing the limit ends the connection and drops nothing. */
  HeldPublications(Subscriber subscriber, int limit, @Nullable Runnable onDropped) {
    this.subscriber = subscriber;
    this.limit = limit;
    this.onDropped = onDropped;
  }

  void deliverOrHold(Publication publication) {
    if (released || !hold(publication)) {
      subscriber.deliver(publication);
    }
  }

  /** Delivers what is held, ahead of all that comes later. */
  synchronized void release() {
    while (!held.isEmpty()) {
      subscriber.deliver(take());
    }
    released = !discarded;
  }

  /** The connection is leaving. Unless it was let in, nothing reaches it any more. */
  synchronized void discard() {
    discarded = true;
    held.clear();
  }

  private synchronized boolean hold(Publication publication) {
    if (released) {
      return false;
    }
    if (!discarded) {
      held.add(publication);
      heldBytes += publication.size() + OVERHEAD;
      applyLimit();
    }
    return true;
  }

  private void applyLimit() {
    while (heldBytes > limit && held.size() > 1) {
      if (onDropped != null) {
        take();
        onDropped.run();
      } else {
        discard();
        subscriber.end(
            RpcLink.CloseReason.TOO_SLOW,
            "More than " + limit + " bytes were published while the connect hooks ran");
      }
    }
  }

  private Publication take() {
    Publication publication = held.remove();
    heldBytes -= publication.size() + OVERHEAD;
    return publication;
  }
}
