package io.stubwright.internal.value;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Respells a time of day, with or without a date, as {@code java.time} parses it. The processor's
 * {@code TimeLiterals} must take the same spellings.
 */
public final class TimeSpelling {
  private static final Pattern TIME =
      Pattern.compile(
          "(?:(?<date>[+-]?\\d{4,10}-\\d\\d-\\d\\d)[Tt ])?"
              + "(?<minute>\\d\\d:\\d\\d)(?<second>:\\d\\d(?:\\.\\d{0,9})?)?"
              + "(?: ?(?<offset>[Zz]|[+-]\\d\\d(?:\\d\\d|(?::\\d\\d){0,2})))?"
              + "(?<region>\\[[^\\]]+])?");

  private TimeSpelling() {}

  /** With a {@code T}, seconds and an offset such as {@code +01:00}. Other text stays as it is. */
  public static String standard(String text) {
    Matcher time = TIME.matcher(text);
    if (!time.matches()) {
      return text;
    }
    String date = time.group("date");
    return (date == null ? "" : date + "T")
        + time.group("minute")
        + Objects.requireNonNullElse(time.group("second"), ":00")
        + withColon(Objects.requireNonNullElse(time.group("offset"), ""))
        + Objects.requireNonNullElse(time.group("region"), "");
  }

  /** Whether the text is a time of day that does not say where. */
  public static boolean lacksOffset(String text) {
    Matcher time = TIME.matcher(text);
    return time.matches() && time.group("offset") == null;
  }

  private static String withColon(String offset) {
    return switch (offset.length()) {
      case 3 -> offset + ":00";
      case 5 -> offset.substring(0, 3) + ":" + offset.substring(3);
      default -> offset;
    };
  }
}
