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

  QuotedName(String name, int index) {
    this.index = index;
    quoted = Escapes.quote(name);
    byte[] padded = Arrays.copyOf(quoted, SLACK);
    first = Words.get(padded, 0);
    second = Words.get(padded, Long.BYTES);
    Arrays.fill(padded, 0, Math.min(quoted.length, SLACK), (byte) -1);
    firstMask = Words.get(padded, 0);
    secondMask = Words.get(padded, Long.BYTES);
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
    if (quoted.length <= SLACK && at <= end - SLACK) {
      return (Words.get(json, at) & firstMask) == first
          && (Words.get(json, at + Long.BYTES) & secondMask) == second;
    }
    return quoted.length <= end - at
        && Arrays.equals(quoted, 0, quoted.length, json, at, at + quoted.length);
  }

  int hash() {
    return hash(quoted, 0, quoted.length);
  }

  static int hash(byte[] bytes, int from, int to) {
    int hash = 0;
    for (int i = from + 1; i < to - 1; i++) {
      hash = 31 * hash + bytes[i];
    }
    // Scattered, since numbered names have hashes in a row and would pile up.
    return (hash * 0x9E3779B9) >>> 12;
  }
}
