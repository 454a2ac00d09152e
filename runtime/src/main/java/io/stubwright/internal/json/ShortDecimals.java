package io.stubwright.internal.json;

import tools.jackson.core.io.NumberOutput;

/**
 * Writes a double that has few decimals with no string in between. The text is what the general
 * algorithm gives: a decimal of at most 15 digits that reads back as the value is its shortest.
 */
public final class ShortDecimals {
  public static final int LONGEST = 24;

  private static final int SCALE = 10_000_000;

  private ShortDecimals() {}

  /** Returns the new end, or -1 with nothing written if it is not such a number. */
  public static int write(double value, byte[] out, int start) {
    double magnitude = Math.abs(value);
    long scaled = (long) (magnitude * SCALE + 0.5);
    // Outside this range the general form has an exponent.
    if (!(magnitude >= 1e-3 && magnitude < 1e7) || (double) scaled / SCALE != magnitude) {
      return -1;
    }
    int at = start;
    if (value < 0) {
      out[at++] = '-';
    }
    at = NumberOutput.outputInt((int) (scaled / SCALE), out, at);
    out[at++] = '.';
    int fraction = (int) (scaled % SCALE);
    do {
      out[at++] = (byte) ('0' + fraction / (SCALE / 10));
      fraction = fraction % (SCALE / 10) * 10;
    } while (fraction != 0);
    return at;
  }
}
