package io.stubwright.jackson.internal.tokens;

import io.stubwright.internal.value.Urls;
import io.stubwright.spi.JsonReader;
import io.stubwright.spi.TextCodec;
import io.stubwright.spi.ValueFormat;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URL;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The JDK's values that Jackson makes from a string at a cost that the sender chooses: a look-up of
 * a host name, or time and memory far beyond the length of the text. Thread-safe.
 */
public final class GuardedValues {
  /** As {@link io.stubwright.spi.Numbers} has it: arithmetic on a larger exponent takes minutes. */
  private static final int LARGEST_SCALE = 1000;

  /** Both versions of Jackson read these alike. */
  private static final Map<Class<?>, TextCodec<?>> CODECS =
      Stream.<Class<?>>of(
              URL.class,
              InetAddress.class,
              InetSocketAddress.class,
              Path.class,
              Pattern.class,
              Locale.class)
          .collect(Collectors.toUnmodifiableMap(Function.identity(), ValueFormat.JACKSON_3::of));

  /**
   * A user's deserializer may start a new context of Jackson's, so that cannot carry the reader.
   */
  private static final ThreadLocal<@Nullable JsonReader> READER = new ThreadLocal<>();

  private GuardedValues() {}

  /** Whether the deserializer needs this guard. A user's own decides the form of its text. */
  public static boolean covers(Class<?> type, @Nullable Object deserializer) {
    if (deserializer == null) {
      return false;
    }
    boolean isJacksons = Fault.isJacksons(deserializer.getClass().getName());
    return type == BigDecimal.class
        || type == Number.class
        || (isJacksons && CODECS.containsKey(type));
  }

  /** The value as generated code reads it; null if it is for Jackson to read. */
  public static @Nullable Object read(Class<?> type, @Nullable String text) {
    TextCodec<?> codec = CODECS.get(type);
    JsonReader in = READER.get();
    if (codec == null || in == null || text == null || text.isEmpty()) {
      return null;
    }
    String given = type == Pattern.class || type == Path.class ? text : text.trim();
    Object value = codec.fromText(in, null, given);
    if (value == null) {
      throw TokenCursor.faulted();
    }
    // Nothing tells whether Jackson will put it in a set.
    return type == URL.class ? Urls.parse(given, true) : value;
  }

  /** Refuses a number that came as a string, and has an exponent that a JSON number may not. */
  public static void requireBounded(@Nullable Object value) {
    if (value instanceof BigDecimal number && Math.abs((long) number.scale()) > LARGEST_SCALE) {
      throw new IllegalArgumentException("has an exponent past " + LARGEST_SCALE);
    }
  }

  static @Nullable JsonReader reader() {
    return READER.get();
  }

  /** Names the reader that this thread's values count against, and returns the one before. */
  static @Nullable JsonReader readFrom(@Nullable JsonReader in) {
    JsonReader before = READER.get();
    READER.set(in);
    return before;
  }
}
