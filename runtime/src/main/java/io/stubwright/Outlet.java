package io.stubwright;

import io.stubwright.internal.wire.MessageWriter;
import io.stubwright.internal.wire.Slice;
import io.stubwright.spi.Codec;
import io.stubwright.spi.JsonWriter;
import io.stubwright.spi.MethodSpec;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Where the items of one stream go: to the caller at the pace of its credit and its socket, or into
 * one array for a caller that takes no items. One thread emits at a time.
 */
final class Outlet {
  private final ServerCall call;
  private final AtomicLong credit;
  private final Semaphore changes = new Semaphore(0);
  private final Runnable waker = this::wake;
  private @Nullable JsonWriter gathered;

  Outlet(ServerCall call) {
    this.call = call;
    // Only a connection can bring more credit.
    boolean windowed = call.request.window >= 0 && call.inbound.isOrdered();
    this.credit = new AtomicLong(windowed ? call.request.window : Long.MAX_VALUE);
  }

  /** Whether anybody would get the items. */
  boolean hasReader() {
    return call.request.id != null && !call.isAborted();
  }

  void grant(long items) {
    credit.updateAndGet(now -> now + items < 0 ? Long.MAX_VALUE : now + items);
    wake();
  }

  /** Lets a waiting {@link #emit} look again. */
  void wake() {
    if (changes.availablePermits() == 0) {
      changes.release();
    }
  }

  /** Blocks until the item may go. Throws if it cannot be written, or the call is cancelled. */
  void emit(@Nullable Object item) {
    if (!call.inbound.acceptsItems()) {
      gather(item);
      return;
    }
    byte[] message;
    try {
      message = call.inbound.limits.writer.progress(call.replyId(), codec(), item);
    } catch (Throwable broken) {
      throw new BrokenResult(broken);
    }
    while (!call.isAborted() && !(credit.get() > 0 && call.inbound.isWritableOr(waker))) {
      changes.acquireUninterruptibly();
    }
    credit.decrementAndGet();
    call.inbound.sendItem(call, message);
    throwIfAborted();
  }

  /** The response that ends the stream. */
  byte[] response() {
    MessageWriter writer = call.inbound.limits.writer;
    if (call.inbound.acceptsItems()) {
      return writer.result(call.replyId(), MethodSpec.VOID, null);
    }
    try (JsonWriter items = gathered()) {
      items.endArray();
      return writer.result(call.replyId(), Slice.of(items.toByteArray()));
    }
  }

  private void gather(@Nullable Object item) {
    throwIfAborted();
    JsonWriter items = gathered();
    int before = items.size();
    try {
      MessageWriter.write(items, codec(), item);
    } catch (Throwable broken) {
      throw new BrokenResult(broken);
    }
    int limit = call.inbound.limits.maxMessageSize();
    if (call.inbound.addGathered(items.size() - before) > limit) {
      throw Refusal.malformed(
          RpcException.INVALID_REQUEST,
          "the items pass " + limit + " bytes as one array; accept text/event-stream to get them");
    }
  }

  private JsonWriter gathered() {
    if (gathered == null) {
      gathered = JsonWriter.open(call.inbound.limits.maxNesting());
      gathered.startPaths(true);
      gathered.beginArray();
    }
    return gathered;
  }

  private void throwIfAborted() {
    if (call.isAborted()) {
      call.inbound.stopWaiting(waker);
      throw Refusal.cancelled();
    }
  }

  private Codec<?> codec() {
    return Objects.requireNonNull(call.route).spec().result();
  }
}
