package io.stubwright.netty.internal.http;

import io.netty.channel.ChannelFuture;
import io.stubwright.http.RpcHttpExchange;
import io.stubwright.http.internal.rules.Pieces;
import io.stubwright.http.internal.server.RequestLimits;
import io.stubwright.netty.internal.socket.CallerSocket;
import io.stubwright.netty.internal.socket.WaitingRequests;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Takes a response from any thread to the event loop. A writer goes on at once while little is
 * unsent, so a small reply costs one hand-over, and the items of a fast stream share a flush.
 */
final class ResponseQueue {
  private static final CompletableFuture<Boolean> TAKEN = CompletableFuture.completedFuture(true);

  private final CallerSocket socket;
  private final Wire wire;
  private final WaitingRequests.Entry entry;
  private final int weight;
  private final Deque<ByteBuffer> waiting = new ArrayDeque<>(1);
  private @Nullable ResponseStart head;
  private @Nullable CompletableFuture<Boolean> room;
  private long unsent;
  private boolean ending;
  private boolean sending;
  private boolean discarding;

  // These two belong to the loop.
  private boolean awaitsSocket;
  private long awaitedSinceNanos;

  /** The entry holds the end of the response, which the rules no longer wait for. */
  ResponseQueue(CallerSocket socket, Wire wire, WaitingRequests.Entry entry, int weight) {
    this.entry = entry;
    this.weight = weight;
    this.socket = socket;
    this.wire = wire;
  }

  synchronized void start(ResponseStart given) {
    head = given;
  }

  /** See {@link RpcHttpExchange#write}. The bytes are not copied. */
  CompletableFuture<?> write(ByteBuffer bytes, boolean last) {
    CompletableFuture<Boolean> taken = TAKEN;
    boolean wasSending;
    synchronized (this) {
      if (discarding) {
        return CompletableFuture.failedFuture(new IOException("The caller has gone"));
      }
      waiting.add(bytes);
      unsent += bytes.remaining();
      ending = last;
      if (unsent > Pieces.FREE_BYTES) {
        taken = new CompletableFuture<>();
        room = taken;
      }
      wasSending = sending;
      sending = true;
    }
    if (!wasSending) {
      // Also from the loop itself, which so runs the calls that are ready before it writes.
      socket.later(this::sendPiece);
    }
    return taken;
  }

  /** Whether a piece has waited for the caller for so long. */
  boolean isStuck(long now, long nanos) {
    return awaitsSocket && now - awaitedSinceNanos >= nanos;
  }

  /** Nothing more is sent. The rules free a writer that waits, as the request ends. */
  synchronized void discard() {
    discarding = true;
    waiting.clear();
  }

  private void sendPiece() {
    ResponseStart first;
    ByteBuffer piece;
    boolean last;
    synchronized (this) {
      if (discarding) {
        return;
      }
      first = head;
      head = null;
      piece = takePiece();
      last = ending && waiting.isEmpty();
    }
    int size = piece.remaining();
    ChannelFuture written = wire.send(first, piece, last);
    if (written.isDone()) {
      onWritten(written, size, last);
    } else {
      if (last && size <= Pieces.FREE_BYTES) {
        entry.enter(weight + size);
      }
      awaitsSocket = true;
      awaitedSinceNanos = System.nanoTime();
      var unused = written.addListener(done -> onWritten(written, size, last));
    }
  }

  /** Joins short writes and cuts long ones, of which Netty would keep a whole copy. */
  private ByteBuffer takePiece() {
    int size = (int) Math.min(unsent, RequestLimits.PIECE_BYTES);
    if (waiting.element().remaining() >= size && (size < unsent || waiting.size() == 1)) {
      return take(size);
    }
    ByteBuffer joined = ByteBuffer.allocate(size);
    while (!waiting.isEmpty() && (joined.hasRemaining() || !waiting.element().hasRemaining())) {
      joined.put(take(joined.remaining()));
    }
    return joined.flip();
  }

  private ByteBuffer take(int most) {
    ByteBuffer next = waiting.element();
    if (next.remaining() <= most) {
      return waiting.remove();
    }
    ByteBuffer part = next.slice(next.position(), most);
    next.position(next.position() + most);
    return part;
  }

  private void onWritten(ChannelFuture written, int size, boolean last) {
    awaitsSocket = false;
    if (!written.isSuccess()) {
      wire.abort();
      return;
    }
    CompletableFuture<Boolean> freed = null;
    boolean more;
    synchronized (this) {
      unsent -= size;
      more = !waiting.isEmpty();
      sending = more;
      if (unsent <= Pieces.FREE_BYTES) {
        freed = room;
        room = null;
      }
    }
    if (more) {
      // Other connections get a turn between the pieces.
      socket.later(this::sendPiece);
    }
    if (freed != null) {
      freed.complete(true);
    }
    if (last) {
      entry.leave();
      wire.onSent();
    }
  }
}
