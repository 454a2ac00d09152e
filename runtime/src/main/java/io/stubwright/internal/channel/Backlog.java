package io.stubwright.internal.channel;

import io.stubwright.internal.host.MemoryBudget;
import io.stubwright.internal.util.Futures;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Counts the bytes that a connection has received and not yet begun to run. Thread-safe. */
final class Backlog {
  /** About what the objects of a waiting message take, so that tiny ones are bounded too. */
  private static final int OVERHEAD = 256;

  /** What a connection may have waiting while the memory budget is half used. */
  private static final int FRUGAL_BYTES = 16 << 10;

  private final int limit;
  private final MemoryBudget budget;
  private long bytes;
  private @Nullable CompletableFuture<@Nullable Void> room;
  private boolean ended;

  Backlog(int limit, MemoryBudget budget) {
    this.budget = budget;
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

  /** Completes when more should be read. */
  synchronized CompletableFuture<@Nullable Void> room() {
    if (hasRoom()) {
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
      if (room == null || !hasRoom()) {
        return;
      }
      freed = room;
      room = null;
    }
    freed.complete(null);
  }

  /** Waiting messages leave half of the memory budget free, for decoding them. */
  private boolean hasRoom() {
    return ended
        || (bytes <= limit / 2 && (bytes <= FRUGAL_BYTES || budget.free() >= budget.limit() / 2));
  }

  void end() {
    synchronized (this) {
      ended = true;
    }
    remove(0);
  }
}
