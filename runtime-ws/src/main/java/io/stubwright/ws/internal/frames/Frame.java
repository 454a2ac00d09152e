package io.stubwright.ws.internal.frames;

import io.stubwright.ws.internal.protocol.CloseStatus;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/**
 * A frame on its way to a client. It refers to its payload and never copies it whole, so that all
 * the subscribers of a publication share one array.
 */
final class Frame {
  static final int CONTINUATION = 0;
  static final int TEXT = 1;
  static final int BINARY = 2;
  static final int CLOSE = 8;
  static final int PING = 9;
  static final int PONG = 10;
  static final int FINAL = 0x80;
  static final int COMPRESSED = 0x40;
  static final int LONGEST_CONTROL = 125;

  private static final int SHORT_LENGTH_FOLLOWS = 126;
  private static final int LONG_LENGTH_FOLLOWS = 127;

  private final byte[] header;
  private final byte[] payload;
  private int sent;

  private Frame(int flags, byte[] payload) {
    this.payload = payload;
    int length = payload.length;
    int shortLength =
        length < SHORT_LENGTH_FOLLOWS
            ? length
            : length <= Character.MAX_VALUE ? SHORT_LENGTH_FOLLOWS : LONG_LENGTH_FOLLOWS;
    header = new byte[2 + extendedLengthSize(shortLength)];
    header[0] = (byte) flags;
    header[1] = (byte) shortLength;
    for (int at = header.length - 1; at >= 2; at--, length >>>= Byte.SIZE) {
      header[at] = (byte) length;
    }
  }

  static Frame whole(int opcode, byte[] payload) {
    return new Frame(FINAL | opcode, payload);
  }

  /** {@code flags} is the header's first byte, the opcode included. */
  static Frame withFlags(int flags, byte[] payload) {
    return new Frame(flags, payload);
  }

  static Frame close(CloseStatus why) {
    byte[] reason = why.reason().getBytes(StandardCharsets.UTF_8);
    ByteBuffer payload = ByteBuffer.allocate(Short.BYTES + reason.length);
    return whole(CLOSE, payload.putChar((char) why.code()).put(reason).array());
  }

  /** How many bytes of length follow the seven bits of it in a header's second byte. */
  static int extendedLengthSize(int shortLength) {
    return switch (shortLength) {
      case LONG_LENGTH_FOLLOWS -> Long.BYTES;
      case SHORT_LENGTH_FOLLOWS -> Short.BYTES;
      default -> 0;
    };
  }

  boolean isBegun() {
    return sent > 0;
  }

  int unsent() {
    return header.length + payload.length - sent;
  }

  /** Copies as much as fits of what is unsent. */
  void copyTo(ByteBuffer output) {
    if (sent < header.length) {
      output.put(header, sent, Math.min(header.length - sent, output.remaining()));
    }
    int from = Math.max(0, sent - header.length);
    output.put(payload, from, Math.min(payload.length - from, output.remaining()));
  }

  void markSent(int bytes) {
    sent += bytes;
  }
}
