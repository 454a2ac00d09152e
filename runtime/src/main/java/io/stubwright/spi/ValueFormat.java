package io.stubwright.spi;

import io.stubwright.internal.value.DateCodec;
import io.stubwright.internal.value.Style;
import io.stubwright.internal.value.TimeCodec;
import java.time.Instant;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Calendar;
import java.util.Date;
import java.util.Set;
import java.util.function.Function;

/**
 * Makes the codecs of the JDK's values whose spelling depends on a service's {@code models}, or on
 * a {@code JsonFormat}. Immutable, as are its codecs.
 */
public final class ValueFormat {
  /** That of {@code Models.STRICT}. */
  public static final ValueFormat STRICT = ofJackson(0);

  /** That of {@code Models.JACKSON_2}. */
  public static final ValueFormat JACKSON_2 = ofJackson(2);

  /** That of {@code Models.JACKSON_3}. */
  public static final ValueFormat JACKSON_3 = ofJackson(3);

  /** The JSON that a time is written as. */
  public enum Form {
    /** What the type has when nothing is asked for. */
    NATURAL,
    TEXT,
    /** Milliseconds since 1970; for a date, days; for a duration, the unit of its pattern. */
    INTEGER,
    /** Seconds with a fraction. */
    DECIMAL,
    /** Its fields, from the year down. */
    ARRAY
  }

  /** Departures from what Jackson does by default. */
  public enum Feature {
    /** A {@code ZonedDateTime} is written with its region. */
    WRITE_ZONE_ID,
    /** What is read is not moved to UTC. */
    KEEP_OFFSET,
    /** A whole number is milliseconds, and not seconds. */
    READ_MILLISECONDS,
    /** The 30th of February is refused, and not moved. */
    STRICT_FIELDS,
    /** The names of months and days are read in any case. */
    IGNORE_CASE
  }

  final Style style;

  private ValueFormat(Style style) {
    this.style = style;
  }

  private static ValueFormat ofJackson(int version) {
    return new ValueFormat(new Style(version, Form.NATURAL, "", "", "", Set.of()));
  }

  /** This format with another form, and these features. */
  public ValueFormat as(Form form, Feature... features) {
    return new ValueFormat(
        new Style(
            style.jackson(),
            form,
            style.pattern(),
            style.zone(),
            style.language(),
            Set.of(features)));
  }

  /** This format with the attributes of a {@code JsonFormat}, each empty if it is not given. */
  public ValueFormat pattern(String pattern, String timezone, String locale) {
    return new ValueFormat(
        new Style(style.jackson(), style.form(), pattern, timezone, locale, style.features()));
  }

  /**
   * The codec of a class of the JDK. Its text is that of a map key, whatever its form is.
   *
   * @throws IllegalArgumentException if there is none
   */
  @SuppressWarnings("unchecked") // Each branch has compared the class.
  public <T> TextCodec<T> of(Class<T> type) {
    if (type == Date.class) {
      return (TextCodec<T>) dates(Date::from);
    } else if (type == Calendar.class) {
      return (TextCodec<T>) DateCodec.ofCalendars(style);
    }
    return type.getName().startsWith("java.time.")
        ? new TimeCodec<>(type, style)
        : new JdkText<>(type, style);
  }

  /** The codec of a subclass of {@code Date}, such as those of {@code java.sql}. */
  public <T extends Date> TextCodec<T> dates(Function<Instant, T> make) {
    return new DateCodec<>(style, make);
  }

  /** The codec of a time of day that is written as its {@code toString()}. */
  public <T extends Date> TextCodec<T> times(Function<String, T> parse) {
    return new TextCodec<>("must be in the form 09:30:00") {
      @Override
      protected T parse(String text) {
        return parse.apply(DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.parse(text)));
      }
    };
  }
}
