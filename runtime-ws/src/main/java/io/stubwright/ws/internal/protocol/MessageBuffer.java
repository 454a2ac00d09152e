package io.stubwright.ws.internal.protocol;

import java.util.ArrayList;
import java.util.List;

/**
 * Collects a message in chunks, so that it takes about as much memory as has come, whether that
 * came in one piece or byte by byte. For one thread at a time.
 */
public final class MessageBuffer {
  private static final int LARGEST_SPARE_ROOM = 16 << 10;
  private static final byte[] EMPTY = {};

  private final List<byte[]> filled = new ArrayList<>();
  private byte[] last = EMPTY;
  private int usedOfLast;
  private int size;

  public int size() {
    return size;
  }

  public void append(byte[] bytes, int offset, int length) {
    int fitting = Math.min(length, last.length - usedOfLast);
    System.arraycopy(bytes, offset, last, usedOfLast, fitting);
    usedOfLast += fitting;
    int rest = length - fitting;
    if (rest > 0) {
      if (size > 0) {
        filled.add(last);
      }
      last = new byte[Math.max(rest, Math.min(size, LARGEST_SPARE_ROOM))];
      System.arraycopy(bytes, offset + fitting, last, 0, rest);
      usedOfLast = rest;
    }
    size += length;
  }

  /** Returns all that was appended, and is empty again. */
  public byte[] take() {
    byte[] whole = last;
    if (!filled.isEmpty()) {
      whole = new byte[size];
      int at = 0;
      for (byte[] chunk : filled) {
        System.arraycopy(chunk, 0, whole, at, chunk.length);
        at += chunk.length;
      }
      System.arraycopy(last, 0, whole, at, usedOfLast);
    }
    clear();
    return whole;
  }

  public void clear() {
    filled.clear();
    last = EMPTY;
    usedOfLast = 0;
    size = 0;
  }
}
