package io.stubwright.internal.channel;

import io.stubwright.internal.host.MemoryBudget;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.Threads;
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
  private boolean watchesBudget;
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

  /** Whether it is four times over its limit, which only batches of nearly empty items reach. */
  synchronized boolean isFarOver() {
    return bytes > 4L * limit;
  }

  /** Completes when more should be read. */
  CompletableFuture<@Nullable Void> room() {
    CompletableFuture<@Nullable Void> awaited;
    synchronized (this) {
      if (hasRoom()) {
        return Futures.done();
      }
      if (room == null) {
        room = new CompletableFuture<>();
      }
      awaited = room;
    }
    offerRoom();
    return awaited;
  }

  void remove(int length) {
    synchronized (this) {
      bytes -= length + OVERHEAD;
    }
    offerRoom();
  }

  /** Ends the pause if there is room. Room can also come from other connections, by the budget. */
  private void offerRoom() {
    CompletableFuture<@Nullable Void> freed;
    synchronized (this) {
      freed = room;
      if (freed == null) {
        return;
      }
      if (!watchesBudget && !hasRoom() && bytes <= limit / 2) {
        watchesBudget = true;
        budget.onRelease(this::onBudgetReleased);
      }
      if (!hasRoom()) {
        return;
      }
      room = null;
    }
    freed.complete(null);
  }

  /** Elsewhere, since the thread that gives memory back may hold locks. */
  private void onBudgetReleased() {
    Threads.urgent()
        .execute(
            () -> {
              synchronized (this) {
                watchesBudget = false;
              }
              offerRoom();
            });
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
