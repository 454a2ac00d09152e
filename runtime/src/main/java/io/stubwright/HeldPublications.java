package io.stubwright;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Keeps publications from a connection until its connect hooks have let it in. They are bounded as
 * those for a slow subscriber are. Thread-safe.
 */
final class HeldPublications {
  /** What a held publication takes beside its bytes, so that tiny ones are bounded too. */
  private static final int OVERHEAD = 128;

  private final RpcChannel channel;
  private final Deque<Publication> held = new ArrayDeque<>(0);
  private long heldBytes;
  private boolean discarded;
  private volatile boolean released;

  HeldPublications(RpcChannel channel) {
    this.channel = channel;
  }

  void deliverOrHold(Publication publication) {
    if (released || !hold(publication)) {
      channel.outbound.deliver(publication);
    }
  }

  /** Delivers what is held, ahead of all that comes later. */
  synchronized void release() {
    while (!held.isEmpty()) {
      channel.outbound.deliver(take());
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
    int limit = channel.limits.maxQueuedBytes();
    while (heldBytes > limit && held.size() > 1) {
      if (channel.endpoint.options.slowSubscriber == RpcEndpoint.SlowSubscriber.DROP_OLDEST) {
        take();
        channel.endpoint.hub().countDropped();
      } else {
        discard();
        channel.end(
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
