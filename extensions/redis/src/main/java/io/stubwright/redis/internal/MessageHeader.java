package io.stubwright.redis.internal;

import java.nio.ByteBuffer;
import java.security.SecureRandom;
import org.jspecify.annotations.Nullable;

/**
 * The 16 bytes before each publication on the channel. A header alone is a probe.
 *
 * <p>The first release puts 16 random bytes there, and only compares them with its own. So it reads
 * these messages, and its own are told by the missing marker. The layout is a marker of 30 bits,
 * two flags, and 48 bits each for the sender and the number.
 *
 * @param number counts the sender's publications from 1, the lost ones too. A probe repeats the
 *     number of the last one before it, so that a loss shows even if nothing follows.
 * @param afterLoss the sender has lost messages or its connection since its last header, which a
 *     node that has not heard that one cannot see from the number
 * @param isLast the sender is closing, so its silence will mean nothing
 */
record MessageHeader(long sender, long number, boolean afterLoss, boolean isLast) {
  static final int BYTES = 16;

  private static final int MARKER = 0xF5B7_A9C4;
  private static final int AFTER_LOSS = 1;
  private static final int LAST = 2;

  static long newSender() {
    return new SecureRandom().nextLong() >>> 16;
  }

  /** Null if the message starts with none. */
  static @Nullable MessageHeader read(byte[] message) {
    if (message.length < BYTES) {
      return null;
    }
    ByteBuffer in = ByteBuffer.wrap(message);
    int flags = in.getInt() ^ MARKER;
    if ((flags & ~(AFTER_LOSS | LAST)) != 0) {
      return null;
    }
    return new MessageHeader(
        read48(in), read48(in), (flags & AFTER_LOSS) != 0, (flags & LAST) != 0);
  }

  /** This header, and then the publication. */
  byte[] before(byte[] publication) {
    ByteBuffer out = ByteBuffer.allocate(BYTES + publication.length);
    out.putInt(MARKER | (afterLoss ? AFTER_LOSS : 0) | (isLast ? LAST : 0));
    out.putShort((short) (sender >>> 32)).putInt((int) sender);
    out.putShort((short) (number >>> 32)).putInt((int) number);
    return out.put(publication).array();
  }

  private static long read48(ByteBuffer in) {
    return Short.toUnsignedLong(in.getShort()) << 32 | Integer.toUnsignedLong(in.getInt());
  }
}
