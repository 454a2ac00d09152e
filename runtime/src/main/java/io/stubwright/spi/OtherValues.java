package io.stubwright.spi;

import io.stubwright.internal.value.PlainEnums;
import java.io.File;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URL;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.Collections;
import java.util.Currency;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.TimeZone;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes the JDK's values that turn up in an {@code Object} and are not JSON's own. */
final class OtherValues {
  private static final List<Class<?>> OF_FORMAT =
      List.of(
          Date.class,
          Calendar.class,
          URL.class,
          Path.class,
          File.class,
          InetAddress.class,
          InetSocketAddress.class,
          TimeZone.class,
          Pattern.class,
          Charset.class,
          ByteBuffer.class,
          char[].class);

  private final Map<Class<?>, TextCodec<?>> codecs = new LinkedHashMap<>();
  private final boolean enumsByText;

  OtherValues(ValueFormat format) {
    enumsByText = format.style.jackson() == 3;
    codecs.put(UUID.class, TextCodecs.UUID);
    codecs.put(URI.class, TextCodecs.URI);
    codecs.put(Currency.class, TextCodecs.CURRENCY);
    codecs.put(byte[].class, TextCodecs.BYTES);
    codecs.put(Period.class, TimeCodecs.PERIOD);
    codecs.put(ZoneId.class, TimeCodecs.ZONE_ID);
    codecs.put(Instant.class, TimeCodecs.INSTANT);
    codecs.put(Duration.class, TimeCodecs.DURATION);
    codecs.put(LocalDate.class, TimeCodecs.LOCAL_DATE);
    codecs.put(MonthDay.class, TimeCodecs.MONTH_DAY);
    spelled(format, Locale.class, TextCodecs.LOCALE);
    spelled(format, LocalTime.class, TimeCodecs.LOCAL_TIME);
    spelled(format, LocalDateTime.class, TimeCodecs.LOCAL_DATE_TIME);
    spelled(format, OffsetDateTime.class, TimeCodecs.OFFSET_DATE_TIME);
    spelled(format, OffsetTime.class, TimeCodecs.OFFSET_TIME);
    spelled(format, ZonedDateTime.class, TimeCodecs.ZONED_DATE_TIME);
    spelled(format, Year.class, TimeCodecs.YEAR);
    spelled(format, YearMonth.class, TimeCodecs.YEAR_MONTH);
    codecs.put(Month.class, format.of(Month.class));
    OF_FORMAT.forEach(type -> codecs.put(type, format.of(type)));
  }

  private <T> void spelled(ValueFormat format, Class<T> type, TextCodec<T> strict) {
    codecs.put(type, format.style.isStrict() ? strict : format.of(type));
  }

  /** Returns false if the value is not one of these. */
  boolean write(JsonWriter out, Object value, AnyCodec any) {
    TextCodec<Object> codec = codecOf(value);
    if (codec != null) {
      codec.write(out, value);
    } else if (value instanceof Enum<?> constant && PlainEnums.isPlain(constant)) {
      out.writeString(name(constant));
    } else {
      Optional<Supplier<@Nullable Object>> plainer = plainer(value);
      plainer.ifPresent(content -> any.write(out, content.get()));
      return plainer.isPresent();
    }
    return true;
  }

  /** The text of a map key, or null if it has none. */
  @Nullable String key(Object value) {
    if (value instanceof Enum<?> constant) {
      return PlainEnums.isPlain(constant) ? name(constant) : null;
    }
    if (value instanceof Number
        || value instanceof Boolean
        || value instanceof Character
        || value instanceof CharSequence) {
      return value.toString();
    }
    TextCodec<Object> codec = codecOf(value);
    return codec == null ? null : codec.format(value);
  }

  private String name(Enum<?> constant) {
    return enumsByText ? constant.toString() : constant.name();
  }

  @SuppressWarnings("unchecked") // The value is an instance of the codec's class.
  private @Nullable TextCodec<Object> codecOf(Object value) {
    for (Map.Entry<Class<?>, TextCodec<?>> entry : codecs.entrySet()) {
      if (entry.getKey().isInstance(value)) {
        return (TextCodec<Object>) entry.getValue();
      }
    }
    return null;
  }

  /** What a holder holds, or an array of primitives as a list. */
  private static Optional<Supplier<@Nullable Object>> plainer(Object value) {
    Supplier<@Nullable Object> content = null;
    if (value instanceof Optional<?> one) {
      content = () -> one.orElse(null);
    } else if (value instanceof OptionalInt one) {
      content = () -> one.isPresent() ? one.getAsInt() : null;
    } else if (value instanceof OptionalLong one) {
      content = () -> one.isPresent() ? one.getAsLong() : null;
    } else if (value instanceof OptionalDouble one) {
      content = () -> one.isPresent() ? one.getAsDouble() : null;
    } else if (value instanceof AtomicBoolean one) {
      content = one::get;
    } else if (value instanceof Map.Entry<?, ?> entry) {
      content = () -> Collections.singletonMap(entry.getKey(), entry.getValue());
    } else if (value instanceof int[] all) {
      content = () -> list(all.length, i -> all[i]);
    } else if (value instanceof long[] all) {
      content = () -> list(all.length, i -> all[i]);
    } else if (value instanceof double[] all) {
      content = () -> list(all.length, i -> all[i]);
    } else if (value instanceof float[] all) {
      content = () -> list(all.length, i -> all[i]);
    } else if (value instanceof short[] all) {
      content = () -> list(all.length, i -> all[i]);
    } else if (value instanceof boolean[] all) {
      content = () -> list(all.length, i -> all[i]);
    }
    return Optional.ofNullable(content);
  }

  private static List<Object> list(int size, IntFunction<Object> element) {
    return IntStream.range(0, size).mapToObj(element).toList();
  }
}
