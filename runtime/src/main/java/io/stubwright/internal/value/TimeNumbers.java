package io.stubwright.internal.value;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Month;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import org.jspecify.annotations.Nullable;

/** Times as one number: seconds or milliseconds since 1970, days, years and lengths of time. */
final class TimeNumbers {
  private static final int NANO_DIGITS = 9;

  private TimeNumbers() {}

  static boolean isInstant(Class<?> type) {
    return type == Instant.class || type == OffsetDateTime.class || type == ZonedDateTime.class;
  }

  /** Whether a number can stand for a value of the type. */
  static boolean counts(Class<?> type) {
    return isInstant(type)
        || type == Duration.class
        || type == LocalDate.class
        || type == Year.class
        || type == Month.class;
  }

  /**
   * The value of a number.
   *
   * @param unit what an instant or a duration counts; null for seconds with a fraction
   */
  static Object of(Class<?> type, BigDecimal number, @Nullable ChronoUnit unit) {
    if (type == LocalDate.class) {
      return LocalDate.ofEpochDay(number.longValueExact());
    } else if (type == Year.class) {
      return Year.of(number.intValueExact());
    } else if (type == Month.class) {
      return Month.of(number.intValueExact());
    }
    Duration length = unit == null ? ofSeconds(number) : Duration.of(number.longValueExact(), unit);
    if (type == Duration.class) {
      return length;
    }
    Instant at = Instant.EPOCH.plus(length);
    if (type == Instant.class) {
      return at;
    }
    return type == OffsetDateTime.class ? at.atOffset(ZoneOffset.UTC) : at.atZone(ZoneOffset.UTC);
  }

  private static Duration ofSeconds(BigDecimal number) {
    long seconds = number.setScale(0, RoundingMode.DOWN).longValueExact();
    BigDecimal fraction = number.subtract(BigDecimal.valueOf(seconds));
    return Duration.ofSeconds(seconds, fraction.movePointRight(NANO_DIGITS).longValue());
  }

  static long whole(Object value, ChronoUnit unit) {
    if (value instanceof LocalDate date) {
      return date.toEpochDay();
    } else if (value instanceof Year year) {
      return year.getValue();
    } else if (value instanceof Month month) {
      return month.getValue();
    } else if (value instanceof Duration length) {
      // Duration's own getters round down to seconds first, and toward zero from there.
      long secondsPerUnit = unit.getDuration().toSeconds();
      return switch (unit) {
        case NANOS -> length.toNanos();
        case MICROS -> length.toNanos() / 1000;
        case MILLIS -> length.toMillis();
        default -> length.toSeconds() / secondsPerUnit;
      };
    }
    return Instant.from((TemporalAccessor) value).toEpochMilli();
  }

  static BigDecimal seconds(Object value) {
    Duration length =
        value instanceof Duration own
            ? own
            : Duration.between(Instant.EPOCH, Instant.from((TemporalAccessor) value));
    return BigDecimal.valueOf(length.getSeconds())
        .add(BigDecimal.valueOf(length.getNano(), NANO_DIGITS));
  }
}
