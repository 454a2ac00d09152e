package io.stubwright.internal.value;

import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.Objects;
import java.util.TimeZone;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** ISO-8601 in the calendar of {@code java.util.Date}, which is Julian before October 1582. */
final class IsoDates {
  private static final int NANOS_PER_MILLI = 1_000_000;
  private static final int MILLIS_PER_MINUTE = 60_000;
  private static final Pattern TEXT =
      Pattern.compile(
          "(?<year>[+-]?\\d{4,8})-(?<month>\\d\\d)-(?<day>\\d\\d)"
              + "(?:[Tt ](?<hour>\\d\\d):(?<minute>\\d\\d)"
              + "(?::(?<second>\\d\\d)(?:\\.(?<fraction>\\d{1,9}))?)?"
              + " ?(?<offset>[Zz]|[+-]\\d\\d(?::?\\d\\d)?)?)?");

  private IsoDates() {}

  /** Has three digits of a second, or nine where it takes those. */
  static String format(Instant at, TimeZone zone, String noOffset) {
    long millis = at.toEpochMilli();
    // The text has no room for the seconds of an old offset, so the fields do without them too.
    int minutes = zone.getOffset(millis) / MILLIS_PER_MINUTE;
    ZoneOffset offset = ZoneOffset.ofTotalSeconds(minutes * 60);
    Calendar fields = new GregorianCalendar(TimeZone.getTimeZone(offset), Locale.ROOT);
    fields.setTimeInMillis(millis);
    boolean isEarly = fields.get(Calendar.ERA) == GregorianCalendar.BC;
    int year = isEarly ? 1 - fields.get(Calendar.YEAR) : fields.get(Calendar.YEAR);
    int nanos = at.get(ChronoField.NANO_OF_SECOND);
    StringBuilder text = new StringBuilder();
    pad(text, year < 0 ? "-" : year == 0 || year > 9999 ? "+" : "", Math.abs(year), 4);
    pad(text, "-", fields.get(Calendar.MONTH) + 1, 2);
    pad(text, "-", fields.get(Calendar.DAY_OF_MONTH), 2);
    pad(text, "T", fields.get(Calendar.HOUR_OF_DAY), 2);
    pad(text, ":", fields.get(Calendar.MINUTE), 2);
    pad(text, ":", fields.get(Calendar.SECOND), 2);
    pad(text, ".", nanos / NANOS_PER_MILLI, 3);
    if (nanos % NANOS_PER_MILLI != 0) {
      pad(text, "", nanos % NANOS_PER_MILLI, 6);
    }
    return text.append(minutes == 0 ? noOffset : offset.getId()).toString();
  }

  private static void pad(StringBuilder text, String before, int number, int width) {
    String digits = Integer.toString(number);
    text.append(before).append("0".repeat(Math.max(0, width - digits.length()))).append(digits);
  }

  /**
   * The instant of a day or a time.
   *
   * @param zone for text that has no offset; null refuses such text
   */
  static Instant parse(String text, @Nullable TimeZone zone) {
    Matcher parts = TEXT.matcher(text);
    if (!parts.matches()) {
      throw new IllegalArgumentException();
    }
    String offset = parts.group("offset");
    TimeZone place =
        offset == null
            ? zone
            : TimeZone.getTimeZone(ZoneOffset.of(offset.toUpperCase(Locale.ROOT)));
    if (place == null) {
      throw new IllegalArgumentException();
    }
    Calendar fields = new GregorianCalendar(place, Locale.ROOT);
    fields.clear();
    // Summer time can begin at midnight, and a day must be read all the same.
    fields.setLenient(parts.group("hour") == null && isDay(parts));
    int year = number(parts, "year");
    fields.set(Calendar.ERA, year > 0 ? GregorianCalendar.AD : GregorianCalendar.BC);
    fields.set(
        year > 0 ? year : 1 - year,
        number(parts, "month") - 1,
        number(parts, "day"),
        number(parts, "hour"),
        number(parts, "minute"),
        number(parts, "second"));
    String fraction = Objects.requireNonNullElse(parts.group("fraction"), "");
    return Instant.ofEpochMilli(fields.getTimeInMillis())
        .plusNanos(Integer.parseInt(fraction + "0".repeat(9 - fraction.length())));
  }

  private static boolean isDay(Matcher parts) {
    return YearMonth.of(number(parts, "year"), number(parts, "month"))
        .isValidDay(number(parts, "day"));
  }

  private static int number(Matcher parts, String name) {
    String digits = parts.group(name);
    return digits == null ? 0 : Integer.parseInt(digits);
  }
}
