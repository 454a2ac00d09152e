package io.stubwright.ws.internal.protocol;

import io.stubwright.RpcException;
import io.stubwright.internal.wire.Refusal;
import io.stubwright.ws.RpcWsHandshakeException;
import java.time.Duration;
import java.util.Optional;

/** How long a server asks a client to wait. A client waits a minute at most. */
public final class RetryAfter {
  private static final Duration LONGEST = Duration.ofMinutes(1);

  private RetryAfter() {}

  /** Empty if the failure names no wait. */
  public static Optional<Duration> of(Throwable failure) {
    if (failure instanceof RpcException error) {
      return bounded(Duration.ofMillis(Refusal.retryAfterMillis(error)));
    }
    if (failure instanceof RpcWsHandshakeException refusal) {
      return refusal
          .headers()
          .first("Retry-After")
          .filter(seconds -> seconds.matches("\\d{1,9}"))
          .flatMap(seconds -> bounded(Duration.ofSeconds(Long.parseLong(seconds))));
    }
    return Optional.empty();
  }

  private static Optional<Duration> bounded(Duration wait) {
    return wait.isNegative()
        ? Optional.empty()
        : Optional.of(wait.compareTo(LONGEST) > 0 ? LONGEST : wait);
  }
}
