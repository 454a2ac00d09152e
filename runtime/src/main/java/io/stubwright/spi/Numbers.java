package io.stubwright.spi;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Exact numbers. Holds no state and never blocks. */
public final class Numbers {
  /** A few bytes with a larger exponent make a number on which arithmetic takes minutes. */
  private static final int LARGEST_SCALE = 1000;

  /** What the parser allows a JSON number. */
  private static final int LONGEST_TEXT = 1000;

  private Numbers() {}

  /** Reads a number with all its digits. */
  public static BigDecimal readBigDecimal(JsonReader in) {
    if (isShared(in)) {
      return BigDecimal.valueOf(in.readLong());
    }
    BigDecimal value = bounded(in.readNumberText());
    if (value == null) {
      in.fault("has an exponent past " + LARGEST_SCALE);
      return BigDecimal.ZERO;
    }
    return value;
  }

  /** Reads a whole number of any size; {@code 5.0} is one. */
  public static BigInteger readBigInteger(JsonReader in) {
    if (isShared(in)) {
      return BigInteger.valueOf(in.readLong());
    }
    try {
      BigInteger value = readBigDecimal(in).toBigIntegerExact();
      // A short text such as 1e1000 makes a large number.
      in.count(value.bitLength() / Byte.SIZE);
      return value;
    } catch (ArithmeticException fraction) {
      in.fault("must be an integer");
      return BigInteger.ZERO;
    }
  }

  /** The JDK keeps one object for each of these, so they take no memory. */
  private static boolean isShared(JsonReader in) {
    return in.isPlainLong() && in.readLong() >= 0 && in.readLong() <= 10;
  }

  /** Reads a number as the first of Integer, Long, BigInteger, Double and BigDecimal to hold it. */
  public static Number readAny(JsonReader in) {
    if (in.isPlainLong()) {
      long value = in.readLong();
      if (value == (int) value) {
        return (int) value;
      }
      return value;
    }
    String text = in.readNumberText();
    BigDecimal exact = readBigDecimal(in);
    if (exact.scale() == 0 && exact.toString().equals(text)) {
      return exact.toBigInteger();
    }
    double near = Double.parseDouble(text);
    if (Double.isFinite(near) && BigDecimal.valueOf(near).compareTo(exact) == 0) {
      return near;
    }
    return exact;
  }

  /** The number in a key or header. */
  static BigDecimal parse(String text) {
    BigDecimal value = parseOrNull(text);
    if (value == null) {
      throw new NumberFormatException();
    }
    return value;
  }

  static @Nullable BigDecimal parseOrNull(String text) {
    if (text.length() > LONGEST_TEXT) {
      return null;
    }
    for (int i = 0; i < text.length(); i++) {
      // BigDecimal takes the digits of every script.
      if (text.charAt(i) >= 0x80) {
        return null;
      }
    }
    return bounded(text);
  }

  private static @Nullable BigDecimal bounded(String text) {
    try {
      BigDecimal value = new BigDecimal(text);
      return Math.abs((long) value.scale()) <= LARGEST_SCALE ? value : null;
    } catch (NumberFormatException notANumber) {
      return null;
    }
  }
}
