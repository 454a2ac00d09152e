package io.stubwright.internal.json;

import java.util.Arrays;

/** A name as a JSON string, ready to be compared with input or copied to output. Immutable. */
public final class QuotedName {
  /** So much past its end may be overwritten by {@link #copyTo}. */
  public static final int SLACK = 2 * Long.BYTES;

  final int index;
  private final byte[] quoted;

  // Most names fit two words, which spares them a loop.
  private final long first;
  private final long second;
  private final long firstMask;
  private final long secondMask;

  /** These take in the colon that follows a member's name too. */
  private final long firstMaskWithColon;

  private final long secondMaskWithColon;

  QuotedName(String name, int index) {
    this.index = index;
    quoted = Escapes.quote(name);
    byte[] padded = Arrays.copyOf(quoted, SLACK);
    if (quoted.length < SLACK) {
      padded[quoted.length] = ':';
    }
    first = Words.get(padded, 0);
    second = Words.get(padded, Long.BYTES);
    firstMask = Words.lowBytes(quoted.length);
    secondMask = Words.lowBytes(quoted.length - Long.BYTES);
    firstMaskWithColon = Words.lowBytes(quoted.length + 1);
    secondMaskWithColon = Words.lowBytes(quoted.length + 1 - Long.BYTES);
  }

  public int length() {
    return quoted.length;
  }

  /** Returns the new end. */
  public int copyTo(byte[] out, int at) {
    if (quoted.length <= SLACK) {
      Words.set(out, at, first);
      Words.set(out, at + Long.BYTES, second);
    } else {
      System.arraycopy(quoted, 0, out, at, quoted.length);
    }
    return at + quoted.length;
  }

  boolean standsAt(byte[] json, int at, int end) {
    return (quoted.length <= SLACK && at <= end - SLACK)
        ? matches(json, at, firstMask, secondMask)
        : matchesByteForByte(json, at, end);
  }

  boolean standsWithColonAt(byte[] json, int at, int end) {
    return (quoted.length < SLACK && at <= end - SLACK)
        ? matches(json, at, firstMaskWithColon, secondMaskWithColon)
        : matchesByteForByte(json, at, end - 1) && json[at + quoted.length] == ':';
  }

  private boolean matches(byte[] json, int at, long ofFirst, long ofSecond) {
    long differences =
        ((Words.get(json, at) ^ first) & ofFirst)
            | ((Words.get(json, at + Long.BYTES) ^ second) & ofSecond);
    return differences == 0;
  }

  private boolean matchesByteForByte(byte[] json, int at, int end) {
    return quoted.length <= end - at
        && Arrays.equals(quoted, 0, quoted.length, json, at, at + quoted.length);
  }

  int hash() {
    return hash(quoted, 0, quoted.length);
  }

  static int hash(byte[] bytes, int from, int to) {
    long hash = 0;
    int at = from;
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      hash = scatter(hash ^ Words.get(bytes, at));
    }
    return (int) (scatter(hash ^ Words.getFirst(bytes, at, to - at)) >>> 40);
  }

  /** Numbered names differ in few bits, and would pile up in a table. */
  private static long scatter(long bits) {
    return (bits ^ (bits >>> 32)) * 0x9E3779B97F4A7C15L;
  }
}
