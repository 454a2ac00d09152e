package io.stubwright.internal.util;

import java.time.Duration;

/** Checks the values that builders are given. */
public final class Options {
  /** Sums of two such spans still fit a count of nanoseconds. */
  private static final Duration LONGEST = Duration.ofDays(365L * 100);

  private Options() {}

  public static int positive(String name, int value) {
    if (value <= 0) {
      throw new IllegalArgumentException(name + " must be positive, not " + value);
    }
    return value;
  }

  /** The span, cut to a century. */
  public static Duration positive(String name, Duration value) {
    if (value.isNegative() || value.isZero()) {
      throw new IllegalArgumentException(name + " must be positive, not " + value);
    }
    return value.compareTo(LONGEST) > 0 ? LONGEST : value;
  }
}
