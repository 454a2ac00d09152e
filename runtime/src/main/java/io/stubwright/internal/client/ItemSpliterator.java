package io.stubwright.internal.client;

import io.stubwright.internal.stream.ItemQueue;
import io.stubwright.internal.wire.Slice;
import java.util.Objects;
import java.util.Spliterator;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Gives the items of a call to a blocking {@code Stream}. */
final class ItemSpliterator<R extends @Nullable Object> implements Spliterator<R> {
  private final ClientCall<R> call;
  private final ItemQueue items;
  private final Semaphore changes = new Semaphore(0);
  private volatile boolean closed;

  ItemSpliterator(ClientCall<R> call) {
    this.call = call;
    this.items = Objects.requireNonNull(call.items);
    items.onChange(changes::release);
  }

  Stream<R> asStream() {
    return StreamSupport.stream(this, false).onClose(this::close);
  }

  @Override
  public boolean tryAdvance(Consumer<? super R> action) {
    try {
      Slice item = next();
      if (item != null) {
        action.accept(Replies.value(call.spec, item));
      }
      return item != null;
    } catch (Throwable failure) {
      // No pipeline goes on after an exception, so the producer need not wait for close().
      close();
      throw failure;
    }
  }

  private @Nullable Slice next() {
    while (!closed) {
      changes.drainPermits();
      Slice item = items.poll();
      if (item != null) {
        return item;
      }
      if (items.isExhausted()) {
        Throwable failure = items.failure();
        if (failure != null && !closed) {
          throw Replies.throwToBlockedCaller(call.spec, failure);
        }
        return null;
      }
      awaitChange();
    }
    return null;
  }

  private void awaitChange() {
    try {
      changes.acquire();
    } catch (InterruptedException interrupted) {
      throw call.interrupted(interrupted);
    }
  }

  private void close() {
    closed = true;
    call.result.cancel(false);
  }

  /** Splitting would hold items back to fill a chunk. */
  @Override
  public @Nullable Spliterator<R> trySplit() {
    return null;
  }

  @Override
  public long estimateSize() {
    return Long.MAX_VALUE;
  }

  @Override
  public int characteristics() {
    return ORDERED;
  }
}
