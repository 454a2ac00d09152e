package io.stubwright.spi;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAccessor;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The validation constraints that take more than a comparison. Holds no state; never blocks. */
public final class Checks {
  private static final int LONGEST_LOCAL_PART = 64;
  private static final int LONGEST_DOMAIN = 255;

  private Checks() {}

  /** The length in code points, which is what JSON Schema counts. */
  public static int length(String text) {
    return text.codePointCount(0, text.length());
  }

  /** Whether the whole text matches. */
  public static boolean matches(Pattern pattern, String text) {
    try {
      return pattern.matcher(text).matches();
    } catch (StackOverflowError tooLong) {
      // A repeated group recurses once for each repetition, and the caller chooses how many.
      return false;
    }
  }

  /** Whether the text is an address, or is empty as Jakarta Validation allows. */
  public static boolean isEmail(String text) {
    int at = text.lastIndexOf('@');
    return text.isEmpty()
        || (at > 0
            && at <= LONGEST_LOCAL_PART
            && text.length() - at - 1 <= LONGEST_DOMAIN
            && Email.ADDRESS.matcher(text).matches());
  }

  /** The number in a string; null if it holds none, which fails every check here. */
  public static @Nullable BigDecimal decimal(String text) {
    return Numbers.parseOrNull(text);
  }

  /** Whether the value is above the bound, or on it if that is allowed. */
  public static boolean isAbove(@Nullable BigDecimal value, BigDecimal bound, boolean orEqual) {
    return value != null && value.compareTo(bound) >= (orEqual ? 0 : 1);
  }

  /** Whether the value is below the bound, or on it if that is allowed. */
  public static boolean isBelow(@Nullable BigDecimal value, BigDecimal bound, boolean orEqual) {
    return value != null && value.compareTo(bound) <= (orEqual ? 0 : -1);
  }

  /** Whether the value has at most so many digits before and after the point. */
  public static boolean hasDigits(@Nullable BigDecimal value, int integer, int fraction) {
    if (value == null) {
      return false;
    }
    BigDecimal least = value.stripTrailingZeros();
    return least.signum() == 0
        || (least.precision() - least.scale() <= integer && least.scale() <= fraction);
  }

  /** Negative for the past and positive for the future; local values are in the system's zone. */
  public static int compareToNow(TemporalAccessor value) {
    if (value instanceof Instant
        || value instanceof OffsetDateTime
        || value instanceof ZonedDateTime) {
      return Instant.from(value).compareTo(Instant.now());
    }
    ZonedDateTime now = Instant.now().atZone(ZoneId.systemDefault());
    if (value instanceof LocalDate date) {
      return date.compareTo(now.toLocalDate());
    } else if (value instanceof LocalDateTime time) {
      return time.compareTo(now.toLocalDateTime());
    } else if (value instanceof LocalTime time) {
      return time.compareTo(now.toLocalTime());
    } else if (value instanceof OffsetTime time) {
      return time.compareTo(OffsetTime.from(now));
    } else if (value instanceof YearMonth month) {
      return month.compareTo(YearMonth.from(now));
    } else if (value instanceof MonthDay day) {
      return day.compareTo(MonthDay.from(now));
    }
    return Year.from(value).compareTo(Year.from(now));
  }

  /** Compiles its pattern only for services that check addresses. */
  private static final class Email {
    private static final String ATOM = "[\\w!#$%&'*+/=?^`{|}~\\p{L}\\p{M}\\p{N}-]+";
    private static final String QUOTED = "\"(?:[ !#-\\[\\]-~]|\\\\[ -~])+\"";
    private static final String LABEL = "(?!-)[\\p{L}\\p{M}\\p{N}-]{1,63}(?<!-)";
    static final Pattern ADDRESS =
        Pattern.compile(
            "(?:%1$s(?:\\.%1$s)*|%2$s)@(?:%3$s(?:\\.%3$s)*|\\[(?:IPv6:)?[\\p{XDigit}:.]+])"
                .formatted(ATOM, QUOTED, LABEL));

    private Email() {}
  }
}
