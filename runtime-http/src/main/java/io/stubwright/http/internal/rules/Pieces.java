package io.stubwright.http.internal.rules;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * Gathers a body in pieces, none larger than what has come before it, and joins them at the end. A
 * piece is made only when its first byte has arrived. For one thread at a time.
 */
public final class Pieces implements CallFlow.BodySink {
  /** Up to this size a body is free, so that cancels and pings pass when the budget is spent. */
  public static final int FREE_BYTES = 1 << 14;

  private static final int LARGEST_PIECE_BYTES = 1 << 16;

  private final List<ByteBuffer> pieces = new ArrayList<>();
  private final ByteBuffer nextByte = ByteBuffer.allocate(1);
  private final int limit;
  private final LongConsumer payment;
  private ByteBuffer piece;
  private int allocated;

  /**
   * Prepares for a body.
   *
   * @param expected its length, or -1 if that is not known; it is believed only if it is small
   * @param payment is told of bytes before they are allocated, and may throw
   */
  Pieces(long expected, int limit, LongConsumer payment) {
    this.limit = limit;
    this.payment = payment;
    piece = add(expected >= 0 && expected <= FREE_BYTES ? (int) expected : 0);
  }

  @Override
  public ByteBuffer room() {
    if (!nextByte.hasRemaining()) {
      if (allocated >= limit) {
        throw HttpFault.tooLarge(limit);
      }
      int wanted = Math.min(Math.max(allocated, FREE_BYTES), LARGEST_PIECE_BYTES);
      int length = Math.min(wanted, limit - allocated);
      if (allocated > 0) {
        payment.accept(length);
      }
      piece = add(length).put(nextByte.flip());
      nextByte.clear();
    }
    return piece.hasRemaining() ? piece : nextByte;
  }

  /** The whole body. The pieces are let go. */
  @SuppressWarnings("ByteBufferBackingArray") // Every piece is allocated here.
  byte[] join() {
    int size = allocated - piece.remaining();
    if (pieces.size() == 1 && !piece.hasRemaining()) {
      return piece.array();
    } else if (size > FREE_BYTES) {
      payment.accept(size);
    }
    ByteBuffer whole = ByteBuffer.allocate(size);
    pieces.forEach(part -> whole.put(part.flip()));
    pieces.clear();
    return whole.array();
  }

  private ByteBuffer add(int length) {
    ByteBuffer added = ByteBuffer.allocate(length);
    pieces.add(added);
    allocated += length;
    return added;
  }
}
