package io.stubwright.spi;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.util.Base64;
import java.util.Currency;
import java.util.IllformedLocaleException;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The built-in types that are text, and the text of numbers and booleans in map keys, headers and
 * cookies. Thread-safe; never blocks.
 */
public final class TextCodecs {
  /** One UTF-16 unit. */
  public static final TextCodec<Character> CHAR = new Simple<>(Character.class, "one character");

  /** The 36-character form. */
  public static final TextCodec<UUID> UUID = new Simple<>(UUID.class, "a UUID");

  /** Absolute or relative. */
  public static final TextCodec<URI> URI = new Simple<>(URI.class, "a URI");

  /** A BCP 47 tag. */
  public static final TextCodec<Locale> LOCALE = new Simple<>(Locale.class, "a language tag");

  /** An ISO 4217 code. */
  public static final TextCodec<Currency> CURRENCY =
      new Simple<>(Currency.class, "an ISO 4217 currency code");

  /** Base64 with the standard alphabet. */
  public static final TextCodec<byte[]> BYTES = new Simple<>(byte[].class, "Base64");

  /** A boolean as text. */
  public static final TextCodec<Boolean> BOOLEAN = new Simple<>(Boolean.class, "true or false");

  /** A {@code byte} as text. */
  public static final TextCodec<Byte> BYTE = new Simple<>(Byte.class, "an 8-bit integer");

  /** A {@code short} as text. */
  public static final TextCodec<Short> SHORT = new Simple<>(Short.class, "a 16-bit integer");

  /** An {@code int} as text. */
  public static final TextCodec<Integer> INT = new Simple<>(Integer.class, "a 32-bit integer");

  /** A {@code long} as text. */
  public static final TextCodec<Long> LONG = new Simple<>(Long.class, "a 64-bit integer");

  /** A {@code float} as text. */
  public static final TextCodec<Float> FLOAT = new Simple<>(Float.class, "a finite number");

  /** A {@code double} as text. */
  public static final TextCodec<Double> DOUBLE = new Simple<>(Double.class, "a finite number");

  /** A whole number of any size as text. */
  public static final TextCodec<BigInteger> BIG_INTEGER =
      new Simple<>(BigInteger.class, "an integer");

  /** An exact number as text. */
  public static final TextCodec<BigDecimal> BIG_DECIMAL =
      new Simple<>(BigDecimal.class, "a number");

  private TextCodecs() {}

  /** One class for them all, since each class or lambda would add to the time of start-up. */
  private static final class Simple<T> extends TextCodec<T> {
    private static final long PARTS_BYTES = 200;

    private final Class<T> type;

    Simple(Class<T> type, String expected) {
      super("must be " + expected);
      this.type = type;
    }

    /** These keep their text in parts, beside the whole. */
    @Override
    long extraBytes(String text) {
      return type == URI.class || type == Locale.class ? PARTS_BYTES + text.length() : 0;
    }

    @Override
    protected T parse(String text) {
      return type.cast(valueOf(text));
    }

    @Override
    @Nullable T parseOrFault(JsonReader in, @Nullable String name, String text) {
      if (type == Locale.class && in.locales().refuses(in, name)) {
        return null;
      }
      T value = super.parseOrFault(in, name, text);
      if (value instanceof Locale locale) {
        in.locales().add(locale);
      }
      return value;
    }

    @Override
    public String format(T value) {
      if (value instanceof byte[] bytes) {
        return Base64.getEncoder().encodeToString(bytes);
      }
      return value instanceof Locale locale ? locale.toLanguageTag() : value.toString();
    }

    private Object valueOf(String text) {
      if (type == UUID.class) {
        // UUID.fromString also takes short groups and signs.
        UUID id = java.util.UUID.fromString(text);
        return checked(id, id.toString().equalsIgnoreCase(text));
      } else if (type == byte[].class) {
        return Base64.getDecoder().decode(text);
      } else if (type == URI.class) {
        return java.net.URI.create(text);
      } else if (type == Character.class) {
        return checked(text, text.length() == 1).charAt(0);
      } else if (type == Boolean.class) {
        return checked(text.equals("true"), text.equals("true") || text.equals("false"));
      } else if (type == Currency.class) {
        return Currency.getInstance(text);
      }
      return type == Locale.class ? locale(text) : number(Numbers.parse(text));
    }

    private Object number(BigDecimal exact) {
      if (type == Integer.class) {
        return exact.intValueExact();
      } else if (type == Long.class) {
        return exact.longValueExact();
      } else if (type == Short.class) {
        return exact.shortValueExact();
      } else if (type == Byte.class) {
        return exact.byteValueExact();
      } else if (type == Double.class) {
        return checked(exact.doubleValue(), Double.isFinite(exact.doubleValue()));
      } else if (type == Float.class) {
        return checked(exact.floatValue(), Float.isFinite(exact.floatValue()));
      }
      return type == BigInteger.class ? exact.toBigIntegerExact() : exact;
    }

    private static Locale locale(String tag) {
      try {
        // The JDK keeps the locales that it makes, and compares their variants pairwise.
        return new Locale.Builder().setLanguageTag(checked(tag, tag.length() <= 255)).build();
      } catch (IllformedLocaleException e) {
        throw new IllegalArgumentException(e);
      }
    }

    private static <V> V checked(V value, boolean fits) {
      if (!fits) {
        throw new IllegalArgumentException();
      }
      return value;
    }
  }
}
