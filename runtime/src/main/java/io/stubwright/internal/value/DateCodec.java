package io.stubwright.internal.value;

import io.stubwright.spi.JsonReader;
import io.stubwright.spi.JsonWriter;
import io.stubwright.spi.TextCodec;
import io.stubwright.spi.ValueFormat.Feature;
import io.stubwright.spi.ValueFormat.Form;
import java.text.ParsePosition;
import java.text.SimpleDateFormat;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Calendar;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.TimeZone;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A {@code Date}, one of its subclasses or a {@code Calendar}. The classes of {@code java.sql} are
 * known by name only, since that module need not be there.
 */
@SuppressWarnings("JavaUtilDate") // It is what the models hold.
public final class DateCodec<T> extends TextCodec<T> {
  private static final String SQL_DATE = "java.sql.Date";
  private static final int CALENDAR_BYTES = 500;
  private static final int LONGEST_TEXT = 200;

  private final Style style;
  private final Function<Instant, T> make;
  private final TimeZone zone;
  private final boolean isDay;

  /** Not thread-safe, so each use takes a copy. */
  private final @Nullable SimpleDateFormat pattern;

  public DateCodec(Style style, Function<Instant, T> make) {
    this(style, make, isDay(style, make.apply(Instant.EPOCH)));
  }

  private DateCodec(Style style, Function<Instant, T> make, boolean isDay) {
    super("must be in the form " + example(style, isDay));
    this.style = style;
    this.make = make;
    this.isDay = isDay;
    this.zone = style.timeZone();
    this.pattern =
        style.pattern().isEmpty() ? null : new SimpleDateFormat(style.pattern(), style.locale());
    if (pattern != null) {
      pattern.setTimeZone(zone);
      pattern.setLenient(!style.has(Feature.STRICT_FIELDS));
    }
  }

  /** A calendar of the style's zone. */
  public static DateCodec<Calendar> ofCalendars(Style style) {
    return new DateCodec<>(
        style,
        at -> {
          Calendar calendar = new GregorianCalendar(style.timeZone());
          calendar.setTimeInMillis(at.toEpochMilli());
          return calendar;
        });
  }

  private static String example(Style style, boolean isDay) {
    if (!style.pattern().isEmpty()) {
      return style.pattern();
    }
    return isDay ? "2030-01-31" : "2030-01-31T09:30:00.000Z";
  }

  /** Whether the value is written as a day of the system's zone. */
  private static boolean isDay(Style style, Object value) {
    return style.jackson() != 3
        && style.pattern().isEmpty()
        && style.zone().isEmpty()
        && value.getClass().getName().equals(SQL_DATE);
  }

  @Override
  public @Nullable T read(JsonReader in) {
    int faults = in.faultCount();
    T value;
    if (in.kind() == JsonReader.Kind.NUMBER
        && (style.form() == Form.INTEGER || !style.isStrict())) {
      value = make.apply(Instant.ofEpochMilli(in.readLong()));
    } else if (pattern != null && in.kind() == JsonReader.Kind.STRING) {
      value = byPattern(in, (SimpleDateFormat) pattern.clone());
    } else {
      value = super.read(in);
    }
    in.count(value instanceof Calendar ? CALENDAR_BYTES : 0);
    return in.faultCount() == faults ? value : null;
  }

  private @Nullable T byPattern(JsonReader in, SimpleDateFormat format) {
    String text = in.readString().strip();
    Date date = text.length() > LONGEST_TEXT ? null : format.parse(text, new ParsePosition(0));
    if (date == null) {
      in.fault("must be in the form " + style.pattern());
      return null;
    }
    return make.apply(date.toInstant());
  }

  @Override
  public void write(JsonWriter out, T value) {
    Date date = date(out.require(value));
    if (isOwnText(date)) {
      out.writeString(date.toString());
    } else if (style.form() == Form.INTEGER) {
      out.writeLong(date.getTime());
    } else if (pattern != null) {
      out.writeString(((SimpleDateFormat) pattern.clone()).format(date));
    } else {
      out.writeString(format(value));
    }
  }

  /** Jackson goes by the class of the value, and strict models by the declared one. */
  private boolean isOwnText(Date date) {
    if (!style.isStrict() && date.getClass().getName().equals("java.sql.Time")) {
      return true;
    }
    return style.form() != Form.INTEGER && (style.isStrict() ? isDay : isDay(style, date));
  }

  @Override
  protected T parse(String text) {
    if (isDay && text.length() == "2030-01-31".length() && text.charAt(4) == '-') {
      return make.apply(IsoDates.parse(text, TimeZone.getDefault()));
    }
    if (style.isStrict()) {
      return make.apply(IsoDates.parse(text, null));
    }
    Instant at =
        text.matches("-?\\d{1,19}")
            ? Instant.ofEpochMilli(Long.parseLong(text))
            : IsoDates.parse(text, zone);
    return make.apply(at.truncatedTo(ChronoUnit.MILLIS));
  }

  @Override
  public String format(T value) {
    Date date = date(value);
    if (style.isStrict() && isDay) {
      return date.toString();
    }
    // Only a Timestamp has more than milliseconds, and Jackson drops them.
    boolean keepsNanos = style.isStrict() && date.getClass().getName().equals("java.sql.Timestamp");
    Instant at = keepsNanos ? date.toInstant() : Instant.ofEpochMilli(date.getTime());
    return IsoDates.format(at, zone, style.jackson() == 2 ? "+00:00" : "Z");
  }

  private static Date date(Object value) {
    return value instanceof Calendar calendar ? calendar.getTime() : (Date) value;
  }
}
