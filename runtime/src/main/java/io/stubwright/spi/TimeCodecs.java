package io.stubwright.spi;

import io.stubwright.internal.value.TimeSpelling;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;

/**
 * The types of {@code java.time} as ISO-8601 text. A space for the {@code T}, and offsets such as
 * {@code +0100} and {@code +01}, are read too. Thread-safe; never blocks.
 */
public final class TimeCodecs {
  /** Written in UTC; read with any offset. */
  public static final TextCodec<Instant> INSTANT = new Iso<>(Instant.class, "2030-01-31T09:30:00Z");

  /** A date. */
  public static final TextCodec<LocalDate> LOCAL_DATE = new Iso<>(LocalDate.class, "2030-01-31");

  /** A time of day. */
  public static final TextCodec<LocalTime> LOCAL_TIME = new Iso<>(LocalTime.class, "09:30:00");

  /** A date and time with no offset. */
  public static final TextCodec<LocalDateTime> LOCAL_DATE_TIME =
      new Iso<>(LocalDateTime.class, "2030-01-31T09:30:00");

  /** Keeps its offset. */
  public static final TextCodec<OffsetDateTime> OFFSET_DATE_TIME =
      new Iso<>(OffsetDateTime.class, "2030-01-31T09:30:00+01:00");

  /** A time of day with an offset. */
  public static final TextCodec<OffsetTime> OFFSET_TIME =
      new Iso<>(OffsetTime.class, "09:30:00+01:00");

  /** Keeps a region in brackets, as RFC 9557 has it. */
  public static final TextCodec<ZonedDateTime> ZONED_DATE_TIME =
      new Iso<>(ZonedDateTime.class, "2030-01-31T09:30:00+01:00[Europe/Paris]");

  /** An amount of time. */
  public static final TextCodec<Duration> DURATION = new Iso<>(Duration.class, "PT1M30S");

  /** An amount of years, months and days. */
  public static final TextCodec<Period> PERIOD = new Iso<>(Period.class, "P1Y2M3D");

  /** A year. */
  public static final TextCodec<Year> YEAR = new Iso<>(Year.class, "2030");

  /** A month of a year. */
  public static final TextCodec<YearMonth> YEAR_MONTH = new Iso<>(YearMonth.class, "2030-01");

  /** A day of any year. */
  public static final TextCodec<MonthDay> MONTH_DAY = new Iso<>(MonthDay.class, "--01-31");

  /** A region or an offset. */
  public static final TextCodec<ZoneId> ZONE_ID = new Iso<>(ZoneId.class, "Europe/Paris");

  /** An offset. */
  public static final TextCodec<ZoneOffset> ZONE_OFFSET = new Iso<>(ZoneOffset.class, "+01:00");

  private TimeCodecs() {}

  /** One class for them all, since each class or lambda would add to the time of start-up. */
  private static final class Iso<T> extends TextCodec<T> {
    private final Class<T> type;

    Iso(Class<T> type, String example) {
      super("must be in the form " + example);
      this.type = type;
    }

    @Override
    protected T parse(String text) {
      try {
        return type.cast(valueOf(text));
      } catch (DateTimeParseException notStandard) {
        return type.cast(valueOf(TimeSpelling.standard(text)));
      }
    }

    /** A date with a time is made of up to four objects. */
    @Override
    long extraBytes(String text) {
      return type == OffsetDateTime.class || type == ZonedDateTime.class ? 32 : 0;
    }

    @Override
    String complaintAbout(String text) {
      boolean needsOffset =
          type == Instant.class
              || type == OffsetDateTime.class
              || type == OffsetTime.class
              || type == ZonedDateTime.class;
      String form = super.complaintAbout(text);
      return needsOffset && TimeSpelling.lacksOffset(text)
          ? form + "; it has no offset, such as Z or +01:00"
          : form;
    }

    /** {@code toString()} drops zero seconds, which RFC 3339 wants, and the sign of a far year. */
    @Override
    public String format(T value) {
      if (value instanceof OffsetDateTime time) {
        return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time);
      } else if (value instanceof LocalDateTime time) {
        return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
      } else if (value instanceof ZonedDateTime time) {
        return DateTimeFormatter.ISO_ZONED_DATE_TIME.format(time);
      } else if (value instanceof LocalTime time) {
        return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
      } else if (value instanceof OffsetTime time) {
        return DateTimeFormatter.ISO_OFFSET_TIME.format(time);
      } else if (value instanceof YearMonth month && month.getYear() > 9999) {
        return "+" + month;
      } else if (value instanceof Year year) {
        return DateTimeFormatter.ofPattern("uuuu").format(year);
      }
      return value.toString();
    }

    private Object valueOf(String text) {
      if (type == Instant.class) {
        return Instant.parse(text);
      } else if (type == LocalDate.class) {
        return LocalDate.parse(text);
      } else if (type == OffsetDateTime.class) {
        return OffsetDateTime.parse(text);
      } else if (type == LocalDateTime.class) {
        return LocalDateTime.parse(text);
      } else if (type == ZonedDateTime.class) {
        return ZonedDateTime.parse(text);
      } else if (type == Duration.class) {
        return Duration.parse(text);
      } else if (type == LocalTime.class) {
        return LocalTime.parse(text);
      } else if (type == OffsetTime.class) {
        return OffsetTime.parse(text);
      } else if (type == Period.class) {
        return Period.parse(text);
      } else if (type == Year.class) {
        return Year.parse(text);
      } else if (type == YearMonth.class) {
        return YearMonth.parse(text);
      } else if (type == MonthDay.class) {
        return MonthDay.parse(text);
      }
      return type == ZoneId.class ? ZoneId.of(text) : ZoneOffset.of(text);
    }
  }
}
