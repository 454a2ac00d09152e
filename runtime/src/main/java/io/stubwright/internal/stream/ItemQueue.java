package io.stubwright.internal.stream;

import io.stubwright.RpcBackPressureException;
import io.stubwright.RpcLimits;
import io.stubwright.RpcTransportException;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.wire.Slice;
import io.stubwright.spi.JsonReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The items of a stream that have come and are not consumed yet, still as bytes. Taking them is
 * what lets more come: by credit on a connection, and by reading on in an exchange. Thread-safe.
 */
public final class ItemQueue {
  private final int window;
  private final int maxBytes;
  private final Deque<Slice> items = new ArrayDeque<>();
  private long bytes;
  private int takenSinceGrant;
  private CompletableFuture<?> call = new CompletableFuture<>();
  private @Nullable CompletableFuture<@Nullable Void> room;
  private volatile Runnable onChange = () -> {};

  /** Null unless the peer is asked to keep to the window. */
  private volatile @Nullable LongConsumer grant;

  private volatile boolean missedItem;
  private boolean begun;
  private boolean ended;
  private @Nullable Throwable failure;

  /** How many listeners must return before new items may be taken. */
  private int holds;

  /** While there are holds: how many items came before them. */
  private int beforeHold;

  public ItemQueue(RpcLimits limits) {
    window = limits.streamWindow();
    maxBytes = limits.maxQueuedBytes();
  }

  /** How many items may come ahead of the consumer. */
  public int window() {
    return window;
  }

  /** Ties the queue to its call's result. */
  public void endWith(CompletableFuture<?> result) {
    call = result;
    Futures.whenDone(result, (value, cause) -> end(cause));
  }

  /** The listener runs on a transport's thread, after each item and at the end. */
  public void onChange(Runnable listener) {
    onChange = listener;
  }

  public void grantThrough(LongConsumer sendCredit) {
    grant = sendCredit;
  }

  /** Returns a future that completes when there is room for another. */
  public CompletableFuture<@Nullable Void> offer(Slice item) {
    CompletableFuture<@Nullable Void> next = Futures.done();
    boolean overrun;
    synchronized (this) {
      overrun = items.size() >= window && bytes > maxBytes;
      if (!ended && !overrun) {
        add(item);
        if (items.size() >= window) {
          room = room == null ? new CompletableFuture<>() : room;
          next = room;
        }
      }
    }
    if (overrun) {
      String cause =
          grant != null ? "The peer ignores flow control" : "Items come faster than they are read";
      String why = cause + ", and unread items pass " + maxBytes + " bytes";
      call.completeExceptionally(new RpcBackPressureException(why));
    }
    onChange.run();
    return next;
  }

  /** As {@link #offer}, where reading cannot wait for room. */
  public void push(Slice item) {
    var unused = offer(item);
  }

  /** Something came that looks like an item in the default dialect, and was not taken for one. */
  public void noteMissedItem() {
    missedItem = true;
  }

  /** Takes the result that ends a stream, which holds the items if they came as one array. */
  public void addGathered(@Nullable Slice result) {
    if (result == null) {
      return;
    }
    JsonReader in = result.open();
    if (in.isNull()) {
      if (missedItem) {
        throw new RpcTransportException(
            "The items of a stream are lost: the peer sent them as the default dialect does, and"
                + " this client takes LSP's partial results. Give both sides the same dialect.");
      }
      return;
    }
    if (!in.beginArray()) {
      throw new RpcTransportException("A stream ended with a result that is no array of items");
    }
    while (in.nextElement()) {
      add(result.part(in));
    }
  }

  /** The next item, or null if none is here now. */
  public @Nullable Slice poll() {
    Slice item;
    int toGrant = 0;
    CompletableFuture<@Nullable Void> freed = null;
    synchronized (this) {
      item = holds > 0 && beforeHold == 0 ? null : items.poll();
      if (item == null) {
        return null;
      }
      beforeHold -= holds > 0 ? 1 : 0;
      bytes -= item.footprint();
      if (++takenSinceGrant > (window - 1) / 2 && !ended) {
        toGrant = takenSinceGrant;
        takenSinceGrant = 0;
      }
      if (items.size() <= window / 2) {
        freed = room;
        room = null;
      }
    }
    LongConsumer sendCredit = grant;
    if (toGrant > 0 && sendCredit != null) {
      sendCredit.accept(toGrant);
    }
    if (freed != null) {
      freed.complete(null);
    }
    return item;
  }

  /** Items that come from now on cannot be taken before {@link #releaseNewItems}. */
  public synchronized void holdNewItems() {
    if (holds++ == 0) {
      beforeHold = items.size();
    }
  }

  public void releaseNewItems() {
    synchronized (this) {
      holds--;
    }
    onChange.run();
  }

  public synchronized boolean hasBegun() {
    return begun;
  }

  /** Whether the call has ended and every item before that is taken. */
  public synchronized boolean isExhausted() {
    return ended && items.isEmpty();
  }

  public synchronized @Nullable Throwable failure() {
    return failure;
  }

  private synchronized void add(Slice item) {
    begun = true;
    items.add(item);
    bytes += item.footprint();
  }

  private void end(@Nullable Throwable cause) {
    CompletableFuture<@Nullable Void> freed;
    synchronized (this) {
      ended = true;
      failure = cause;
      freed = room;
    }
    if (freed != null) {
      freed.complete(null);
    }
    onChange.run();
  }
}
