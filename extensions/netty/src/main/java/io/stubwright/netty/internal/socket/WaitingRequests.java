package io.stubwright.netty.internal.socket;

/**
 * Bounds the memory of the requests that wait for their callers, to send a body or to take a short
 * reply. They are not in service, so {@code maxRequests} does not count them, and over HTTP/2 one
 * caller can have thousands. Past the bound those that have waited longest are dropped, so that
 * slow callers take room only from each other. For one event loop.
 */
public final class WaitingRequests {
  private final long limit;

  /** The ends of a ring, in which the longest wait comes first. */
  private final Entry ends = new Entry(() -> {});

  private long total;

  WaitingRequests(long limit) {
    this.limit = limit;
  }

  /** {@code drop} gives the request up. */
  public Entry newEntry(Runnable drop) {
    return new Entry(drop);
  }

  /** One request. It is its own link, since every request passes through here. */
  public final class Entry {
    private final Runnable drop;
    private Entry before = this;
    private Entry after = this;
    private int bytes;

    private Entry(Runnable drop) {
      this.drop = drop;
    }

    /** It starts a wait, in which it holds so many bytes. */
    public void enter(int held) {
      leave();
      while (total + held > limit && !ends.after.equals(ends)) {
        Entry oldest = ends.after;
        oldest.leave();
        oldest.drop.run();
      }
      bytes = held;
      total += held;
      before = ends.before;
      after = ends;
      before.after = this;
      ends.before = this;
    }

    /** Does nothing if it does not wait. */
    public void leave() {
      before.after = after;
      after.before = before;
      before = this;
      after = this;
      total -= bytes;
      bytes = 0;
    }
  }
}
