package io.stubwright.http.internal.client;

import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** How often a request is sent again, and how long the client waits first. */
record RetryPolicy(int retries, Duration firstBackOff) {
  /** A server that asks for a longer wait is better reported than waited for. */
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(10);

  Duration backOff(int retriesMade) {
    double first = (double) firstBackOff.toNanos();
    double longest = Math.max(first, (double) LONGEST_WAIT.toNanos());
    double wait = Math.min(first * Math.pow(2, retriesMade), longest);
    return Duration.ofNanos((long) (wait * ThreadLocalRandom.current().nextDouble(1, 1.25)));
  }

  /** The wait before a read-only request that got this response is sent again; null for never. */
  @Nullable Duration waitAfter(ResponseHead response, int retriesMade) {
    int status = response.status();
    boolean gatewayError = status >= 502 && status <= 504;
    if (!gatewayError && status != 429) {
      return null;
    }
    Duration asked = retryAfter(response);
    if (asked == null) {
      return gatewayError ? backOff(retriesMade) : null;
    }
    return asked.compareTo(LONGEST_WAIT) > 0 ? null : asked.plus(backOff(retriesMade));
  }

  private static @Nullable Duration retryAfter(ResponseHead response) {
    String value = Objects.requireNonNullElse(response.header("Retry-After"), "");
    if (value.matches("\\d{1,18}")) {
      return Duration.ofSeconds(Long.parseLong(value));
    }
    Instant until = date(value);
    if (until == null) {
      return null;
    }
    // By the server's clock where it gives one, since ours may differ.
    Instant sent = date(Objects.requireNonNullElse(response.header("Date"), ""));
    Duration wait = Duration.between(sent == null ? Instant.now() : sent, until);
    return wait.isNegative() ? Duration.ZERO : wait;
  }

  private static @Nullable Instant date(String text) {
    try {
      return DateTimeFormatter.RFC_1123_DATE_TIME.parse(text, Instant::from);
    } catch (DateTimeParseException noDate) {
      return null;
    }
  }
}
