package io.stubwright.spi;

import java.io.InputStream;

/** Gives a parser one message after another, each with a space that ends a bare number or word. */
final class Feed extends InputStream {
  private static final byte[] NOTHING = {};

  private byte[] bytes = NOTHING;
  private int next;
  private int end = -1;
  private int fed;
  private boolean overrun;

  /** Returns the offset in the stream at which the message will start. */
  int load(byte[] message, int from, int to) {
    bytes = message;
    next = from;
    end = to;
    return fed;
  }

  /** Lets go of the message, and returns an empty one. */
  byte[] unload() {
    bytes = NOTHING;
    return NOTHING;
  }

  /** Whether the parser has never met the end of the stream, and has taken at most so much. */
  boolean isSound(int mostBytes) {
    return !overrun && fed <= mostBytes;
  }

  @Override
  public int read(byte[] into, int offset, int room) {
    if (next > end) {
      overrun = true;
      return -1;
    }
    int count = Math.min(room, end - next);
    System.arraycopy(bytes, next, into, offset, count);
    if (count < room) {
      into[offset + count++] = ' ';
    }
    next += count;
    fed += count;
    return count;
  }

  @Override
  public int read() {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }
}
