package io.stubwright;

import io.stubwright.internal.util.Futures;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Counts the bytes that a connection has received and not yet begun to run. Thread-safe. */
final class Backlog {
  /** About what the objects of a waiting message take, so that tiny ones are bounded too. */
  private static final int OVERHEAD = 256;

  private final int limit;
  private long bytes;
  private @Nullable CompletableFuture<@Nullable Void> room;
  private boolean ended;

  Backlog(int limit) {
    this.limit = limit;
  }

  /** False if the limit was passed before, so that any one message fits. */
  synchronized boolean add(int length) {
    boolean fits = bytes <= limit;
    bytes += length + OVERHEAD;
    return fits;
  }

  /**
   * Counts the further items of a batch, once it is read, and returns what to add to its length. A
   * transport reads ahead of this count, so it may pass the limit; see {@link #isFarOver}.
   */
  synchronized int addItems(int items) {
    int cost = (int) Math.min((long) items * OVERHEAD, Integer.MAX_VALUE / 2);
    bytes += cost;
    return cost;
  }

  /** Batches of real calls stay below this; only ones of empty items do not. */
  synchronized boolean isFarOver() {
    return bytes > 4L * limit;
  }

  /** Completes when the backlog is at most half the limit. */
  synchronized CompletableFuture<@Nullable Void> room() {
    if (ended || bytes <= limit / 2) {
      return Futures.done();
    }
    if (room == null) {
      room = new CompletableFuture<>();
    }
    return room;
  }

  void remove(int length) {
    CompletableFuture<@Nullable Void> freed;
    synchronized (this) {
      bytes -= length + OVERHEAD;
      if (room == null || (!ended && bytes > limit / 2)) {
        return;
      }
      freed = room;
      room = null;
    }
    freed.complete(null);
  }

  void end() {
    synchronized (this) {
      ended = true;
    }
    remove(0);
  }
}
