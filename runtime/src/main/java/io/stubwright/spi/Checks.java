package io.stubwright.spi;

import java.math.BigDecimal;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.time.Duration;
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
import java.util.Calendar;
import java.util.Collection;
import java.util.Date;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The validation constraints that take more than a comparison. Holds no state; never blocks. */
public final class Checks {
  private static final int LONGEST_LOCAL_PART = 64;
  private static final int LONGEST_DOMAIN = 255;
  private static final long FREE_COMPARISONS = 1 << 16;
  private static final long COMPARISONS_PER_ELEMENT = 128;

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

  /**
   * Whether the text is empty, or is a URL of a protocol that the JDK knows. Nothing is looked up.
   *
   * @param protocol empty for any, as is {@code host}
   * @param port -1 for any
   */
  public static boolean isUrl(String text, String protocol, String host, int port) {
    try {
      URL url = text.isEmpty() ? null : new URI(text).toURL();
      return url == null
          || ((protocol.isEmpty() || protocol.equals(url.getProtocol()))
              && (host.isEmpty() || host.equals(url.getHost()))
              && (port == -1 || port == url.getPort()));
    } catch (URISyntaxException | MalformedURLException | IllegalArgumentException notAUrl) {
      return false;
    }
  }

  /** Whether the last character is the Luhn check digit of the digits before it. */
  public static boolean passesLuhn(String text, boolean skipsOtherCharacters) {
    int sum = 0;
    boolean doubles = false;
    for (int i = text.length() - 1; i >= 0; i--) {
      char c = text.charAt(i);
      if (skipsOtherCharacters && i < text.length() - 1 && (c < '0' || c > '9')) {
        continue;
      }
      int digit = Character.digit(c, 10);
      if (digit < 0) {
        return false;
      }
      sum = (sum + (doubles ? 2 * digit % 10 + digit / 5 : digit)) % 10;
      doubles = !doubles;
    }
    return sum == 0 && !text.isEmpty();
  }

  /** Whether the duration is longer than the limit, or as long if that is allowed. */
  public static boolean isLonger(Duration value, long seconds, int nanos, boolean orEqual) {
    return value.compareTo(Duration.ofSeconds(seconds, nanos)) >= (orEqual ? 0 : 1);
  }

  /** Whether the duration is shorter than the limit, or as long if that is allowed. */
  public static boolean isShorter(Duration value, long seconds, int nanos, boolean orEqual) {
    return !isLonger(value, seconds, nanos, !orEqual);
  }

  /**
   * Whether no two elements are equal. False too if hundreds have one hash code, which a sender can
   * arrange so that each must be compared with all.
   */
  public static boolean isUnique(Collection<? extends @Nullable Object> elements) {
    Set<@Nullable Object> seen = new HashSet<>();
    HashTally tally = new HashTally();
    long allowance = FREE_COMPARISONS + COMPARISONS_PER_ELEMENT * elements.size();
    for (Object element : elements) {
      int hash = Objects.hashCode(element);
      allowance -= tally.cost(hash, 1) / 2;
      if (allowance < 0 || !seen.add(element)) {
        return false;
      }
      tally.add(hash, 1);
    }
    return true;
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

  /** Negative for the past and positive for the future. */
  @SuppressWarnings("JavaUtilDate") // It is what the model holds.
  public static int compareToNow(Date value) {
    return Long.compare(value.getTime(), System.currentTimeMillis());
  }

  /** Negative for the past and positive for the future. */
  public static int compareToNow(Calendar value) {
    return compareToNow(value.toInstant());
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
