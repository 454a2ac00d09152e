package io.stubwright.netty.internal.http;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.stubwright.http.RpcHttpExchange;
import io.stubwright.http.internal.rules.HttpFault;
import io.stubwright.internal.util.Futures;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Hands a request's body to the rules. They take each piece as it comes, on the event loop, or
 * refuse the request, so nothing is queued here.
 */
final class ArrivingBody {
  private static final CompletableFuture<Boolean> MORE = CompletableFuture.completedFuture(true);
  private static final CompletableFuture<Boolean> END = CompletableFuture.completedFuture(false);

  /** What is being offered. It belongs to the caller of {@link #offer}. */
  private ByteBuf piece = Unpooled.EMPTY_BUFFER;

  private @Nullable ByteBuffer room;
  private @Nullable CompletableFuture<Boolean> pending;
  private boolean whole;
  private boolean givenUp;

  /** See {@link RpcHttpExchange#read}. Off the loop it is called only when the body is over. */
  CompletableFuture<Boolean> read(ByteBuffer into) {
    if (piece.isReadable()) {
      copyTo(into);
      return MORE;
    } else if (isOver()) {
      return END;
    }
    room = into;
    pending = new CompletableFuture<>();
    return pending;
  }

  /** Takes the next bytes of a body that is not over. */
  void offer(ByteBuf bytes, boolean last) {
    if (!last && !bytes.isReadable()) {
      return;
    }
    whole = last;
    CompletableFuture<Boolean> waiting = takePending();
    if (waiting == null) {
      // The rules want no more, so they have answered.
      return;
    }
    boolean any = bytes.isReadable();
    piece = bytes;
    try {
      copyTo(Objects.requireNonNull(room));
      room = null;
      waiting.complete(any);
    } finally {
      piece = Unpooled.EMPTY_BUFFER;
    }
  }

  /** No more is awaited. A read that waits fails with the fault, which the rules then send. */
  void giveUp(@Nullable HttpFault fault) {
    givenUp = !whole;
    room = null;
    CompletableFuture<Boolean> waiting = takePending();
    if (waiting != null) {
      Futures.settle(waiting, false, fault);
    }
  }

  boolean isWhole() {
    return whole;
  }

  boolean isOver() {
    return whole || givenUp;
  }

  private @Nullable CompletableFuture<Boolean> takePending() {
    CompletableFuture<Boolean> waiting = pending;
    pending = null;
    return waiting;
  }

  @SuppressWarnings("ByteBufferBackingArray") // The rules promise an array.
  private void copyTo(ByteBuffer into) {
    int count = Math.min(into.remaining(), piece.readableBytes());
    if (count > 0) {
      piece.readBytes(into.array(), into.arrayOffset() + into.position(), count);
      into.position(into.position() + count);
    }
  }
}
