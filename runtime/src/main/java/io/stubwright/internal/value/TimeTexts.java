package io.stubwright.internal.value;

import io.stubwright.spi.ValueFormat.Feature;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import org.jspecify.annotations.Nullable;

/** The text of one type of {@code java.time}: by a pattern, or ISO-8601 as Jackson spells it. */
final class TimeTexts<T> {
  private static final int LONGEST_TEXT = 200;
  private static final ZonedDateTime EXAMPLE =
      ZonedDateTime.of(2030, 1, 31, 9, 30, 0, 0, ZoneOffset.ofHours(1));

  private final Class<T> type;
  private final Style style;
  private final @Nullable DateTimeFormatter pattern;

  TimeTexts(Class<T> type, Style style) {
    this.type = type;
    this.style = style;
    this.pattern = style.pattern().isEmpty() || type == Duration.class ? null : formatter(style);
  }

  private static DateTimeFormatter formatter(Style style) {
    DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder();
    if (style.has(Feature.IGNORE_CASE)) {
      builder.parseCaseInsensitive();
    }
    return builder
        .appendPattern(style.pattern())
        .toFormatter(style.locale())
        .withResolverStyle(
            style.has(Feature.STRICT_FIELDS) ? ResolverStyle.STRICT : ResolverStyle.SMART)
        .withZone(style.zone().isEmpty() ? null : style.timeZone().toZoneId());
  }

  String example() {
    return type == Duration.class ? "PT1M30S" : iso(from(EXAMPLE));
  }

  String valueExample() {
    return pattern == null ? example() : style.pattern();
  }

  String formatValue(T value) {
    return pattern == null ? iso(value) : pattern.format((TemporalAccessor) value);
  }

  String formatKey(T value) {
    return style.isStrict() || value instanceof ZonedDateTime ? iso(value) : value.toString();
  }

  private String iso(Object value) {
    if (value instanceof ZonedDateTime time) {
      return style.isStrict() || style.has(Feature.WRITE_ZONE_ID)
          ? DateTimeFormatter.ISO_ZONED_DATE_TIME.format(time)
          : DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time);
    } else if (value instanceof OffsetDateTime time) {
      return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time);
    } else if (value instanceof LocalDateTime time) {
      return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
    }
    return value instanceof LocalTime time
        ? DateTimeFormatter.ISO_LOCAL_TIME.format(time)
        : value.toString();
  }

  T parseValue(String given) {
    String text = given.strip();
    if (text.length() > LONGEST_TEXT) {
      throw new IllegalArgumentException();
    }
    if (pattern != null) {
      return from(pattern.parse(text));
    }
    if (style.isStrict() || style.has(Feature.STRICT_FIELDS)) {
      return parseIso(text);
    }
    if (TimeNumbers.isInstant(type) && text.matches("-?\\d+(\\.\\d+)?")) {
      boolean inMillis = style.has(Feature.READ_MILLISECONDS) && !text.contains(".");
      return type.cast(
          TimeNumbers.of(type, new BigDecimal(text), inMillis ? ChronoUnit.MILLIS : null));
    }
    // JavaScript sends every date as an instant, and Jackson takes its fields as they are.
    if ((type == LocalDate.class || type == LocalDateTime.class) && text.contains("T")) {
      String local = text.endsWith("Z") ? text.substring(0, text.length() - 1) : text;
      return from(LocalDateTime.parse(local));
    }
    return parseIso(text);
  }

  T parseIso(String text) {
    if (type == Duration.class) {
      return type.cast(Duration.parse(text));
    } else if (type == Year.class) {
      return type.cast(Year.of(Integer.parseInt(text)));
    } else if (type == Month.class) {
      return type.cast(
          text.matches("\\d+") ? Month.of(Integer.parseInt(text)) : Month.valueOf(text));
    } else if (type == YearMonth.class) {
      return type.cast(YearMonth.parse(text.matches("\\d{5,}-.*") ? "+" + text : text));
    } else if (type == MonthDay.class) {
      return type.cast(MonthDay.parse(text));
    }
    try {
      return from(isoFormatter().parse(text));
    } catch (DateTimeParseException notStandard) {
      return from(isoFormatter().parse(TimeSpelling.standard(text)));
    }
  }

  private DateTimeFormatter isoFormatter() {
    if (type == Instant.class) {
      return DateTimeFormatter.ISO_INSTANT;
    } else if (type == LocalDate.class) {
      return DateTimeFormatter.ISO_LOCAL_DATE;
    } else if (type == LocalDateTime.class) {
      return DateTimeFormatter.ISO_LOCAL_DATE_TIME;
    } else if (type == LocalTime.class) {
      return DateTimeFormatter.ISO_LOCAL_TIME;
    } else if (type == OffsetTime.class) {
      return DateTimeFormatter.ISO_OFFSET_TIME;
    }
    return type == OffsetDateTime.class
        ? DateTimeFormatter.ISO_OFFSET_DATE_TIME
        : DateTimeFormatter.ISO_ZONED_DATE_TIME;
  }

  private T from(TemporalAccessor fields) {
    return type.cast(valueOf(fields));
  }

  private Object valueOf(TemporalAccessor fields) {
    if (type == Instant.class) {
      return Instant.from(fields);
    } else if (type == LocalDate.class) {
      return LocalDate.from(fields);
    } else if (type == LocalDateTime.class) {
      return LocalDateTime.from(fields);
    } else if (type == OffsetDateTime.class) {
      return OffsetDateTime.from(fields);
    } else if (type == ZonedDateTime.class) {
      return ZonedDateTime.from(fields);
    } else if (type == LocalTime.class) {
      return LocalTime.from(fields);
    } else if (type == OffsetTime.class) {
      return OffsetTime.from(fields);
    } else if (type == Year.class) {
      return Year.from(fields);
    } else if (type == YearMonth.class) {
      return YearMonth.from(fields);
    }
    return type == Month.class ? Month.from(fields) : MonthDay.from(fields);
  }
}
