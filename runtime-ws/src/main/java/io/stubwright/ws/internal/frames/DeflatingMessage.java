package io.stubwright.ws.internal.frames;

import java.util.Arrays;
import java.util.zip.Deflater;

/**
 * Compresses one message a fragment at a time, as the socket takes them, so that a long one does
 * not hold up other connections. No fragment refers to an earlier one, so connections share a
 * deflater.
 */
final class DeflatingMessage {
  /** A shorter message would gain little, and is sent as it is. */
  static final int WORTHWHILE_BYTES = 256;

  private static final int FRAGMENT_BYTES = 1 << 16;

  private final byte[] message;
  private final int opcode;
  private int done;

  DeflatingMessage(int opcode, byte[] message) {
    this.opcode = opcode;
    this.message = message;
  }

  boolean hasMore() {
    return done < message.length;
  }

  Frame next(Deflater deflater) {
    int flags = done == 0 ? opcode | Frame.COMPRESSED : Frame.CONTINUATION;
    int length = Math.min(FRAGMENT_BYTES, message.length - done);
    // Well over what bytes that do not compress grow to, so one call writes everything.
    byte[] packed = new byte[length + length / 8 + 64];
    deflater.setInput(message, done, length);
    int size = deflater.deflate(packed, 0, packed.length, Deflater.SYNC_FLUSH);
    deflater.reset();
    done += length;
    return hasMore()
        ? Frame.withFlags(flags, Arrays.copyOf(packed, size))
        : Frame.withFlags(
            flags | Frame.FINAL, Arrays.copyOf(packed, size - InflatingMessage.TAIL.length));
  }
}
