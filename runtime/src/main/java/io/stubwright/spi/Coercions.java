package io.stubwright.spi;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;

/**
 * Scalars as Jackson has them: numbers and booleans are also read from strings and as strings, and
 * NaN and the infinities are strings. Holds no state and never blocks.
 */
public final class Coercions {
  private Coercions() {}

  /** Reads a string, or the text of a number or boolean. */
  public static String readString(JsonReader in) {
    return switch (in.kind()) {
      case NUMBER -> in.readNumberText();
      case BOOLEAN -> Boolean.toString(in.readBoolean());
      default -> in.readString();
    };
  }

  /** Reads {@code true} or {@code false}, also in quotes, or 1 or 0. */
  public static boolean readBoolean(JsonReader in) {
    if (in.kind() == JsonReader.Kind.NUMBER) {
      return in.readLong(0, 1) == 1;
    }
    return isText(in) ? Boolean.TRUE.equals(TextCodecs.BOOLEAN.read(in)) : in.readBoolean();
  }

  /** Reads a whole number that fits an {@code int}. */
  public static int readInt(JsonReader in) {
    return (int) readLong(in, Integer.MIN_VALUE, Integer.MAX_VALUE);
  }

  /** Reads a whole number that fits a {@code long}. */
  public static long readLong(JsonReader in) {
    return readLong(in, Long.MIN_VALUE, Long.MAX_VALUE);
  }

  /** Reads a whole number from {@code min} to {@code max}. */
  public static long readLong(JsonReader in, long min, long max) {
    if (!isText(in)) {
      return in.readLong(min, max);
    }
    BigDecimal number = Numbers.parseOrNull(in.readString());
    try {
      long value = number == null ? 0 : number.longValueExact();
      if (number != null && value >= min && value <= max) {
        return value;
      }
    } catch (ArithmeticException notALong) {
      // Reported below, as a value out of range is.
    }
    in.fault("must be an integer from " + min + " to " + max);
    return 0;
  }

  /** Reads a whole number of any size. */
  public static BigInteger readBigInteger(JsonReader in) {
    if (!isText(in)) {
      return Numbers.readBigInteger(in);
    }
    BigInteger value = Objects.requireNonNullElse(TextCodecs.BIG_INTEGER.read(in), BigInteger.ZERO);
    in.count(value.bitLength() / Byte.SIZE);
    return value;
  }

  /** Reads a number with all its digits. */
  public static BigDecimal readBigDecimal(JsonReader in) {
    return isText(in)
        ? Objects.requireNonNullElse(TextCodecs.BIG_DECIMAL.read(in), BigDecimal.ZERO)
        : Numbers.readBigDecimal(in);
  }

  /** Reads the nearest {@code double}. */
  public static double readDouble(JsonReader in) {
    if (!isText(in)) {
      return in.readDouble();
    }
    String text = in.readString();
    return isNotFinite(text)
        ? Double.parseDouble(text)
        : Objects.requireNonNullElse(TextCodecs.DOUBLE.fromText(in, null, text), 0d);
  }

  /** Reads the nearest {@code float}. */
  public static float readFloat(JsonReader in) {
    if (!isText(in)) {
      return in.readFloat();
    }
    String text = in.readString();
    return isNotFinite(text)
        ? Float.parseFloat(text)
        : Objects.requireNonNullElse(TextCodecs.FLOAT.fromText(in, null, text), 0f);
  }

  /** Reads an {@code Integer}, {@code Long} or {@code BigInteger}, or else a {@code Double}. */
  public static Number readNumber(JsonReader in) {
    if (!isText(in)) {
      boolean isWhole = in.kind() == JsonReader.Kind.NUMBER && in.isDigits();
      return isWhole ? Numbers.readAny(in) : (Number) in.readDouble();
    }
    if (!in.readString().matches("-?\\d+")) {
      return readDouble(in);
    }
    BigInteger whole = readBigInteger(in);
    if (whole.bitLength() < Integer.SIZE) {
      return whole.intValue();
    }
    return whole.bitLength() < Long.SIZE ? (Number) whole.longValue() : whole;
  }

  /** Writes a number, or the name of what is none. */
  public static void writeDouble(JsonWriter out, double value) {
    if (Double.isFinite(value)) {
      out.writeDouble(value);
    } else {
      out.writeString(Double.toString(value));
    }
  }

  /** Writes a number, or the name of what is none. */
  public static void writeFloat(JsonWriter out, float value) {
    if (Float.isFinite(value)) {
      out.writeFloat(value);
    } else {
      out.writeString(Float.toString(value));
    }
  }

  /** The entries of a {@code Properties} as text, without its defaults. */
  public static Map<String, String> texts(Properties properties) {
    Map<String, String> texts = new LinkedHashMap<>();
    properties.forEach((key, value) -> texts.put(key.toString(), value.toString()));
    return texts;
  }

  private static boolean isText(JsonReader in) {
    return in.kind() == JsonReader.Kind.STRING;
  }

  private static boolean isNotFinite(String text) {
    return text.equals("NaN") || text.equals("Infinity") || text.equals("-Infinity");
  }
}
