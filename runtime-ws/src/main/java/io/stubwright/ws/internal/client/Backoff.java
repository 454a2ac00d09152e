package io.stubwright.ws.internal.client;

import io.stubwright.internal.util.Options;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How often, and how long apart, a client tries to reconnect. */
public record Backoff(int tries, Duration first, Duration longest) {
  private static final double JITTER = 0.25;
  private static final Duration LONGEST = Duration.ofMinutes(1);

  public Backoff {
    longest = Options.positive("The longest reconnectDelay", longest);
    if (longest.compareTo(first) < 0) {
      throw new IllegalArgumentException("The longest reconnectDelay is shorter than the first");
    }
  }

  /** With no longest wait chosen, that is a minute, or the first if it is longer. */
  public static Backoff of(int tries, Duration first, @Nullable Duration longest) {
    return new Backoff(
        tries, first, longest != null ? longest : Collections.max(List.of(first, LONGEST)));
  }

  /**
   * The wait after so many earlier ones. Jitter only shortens it, so that clients spread out even
   * at the longest.
   *
   * @param random from 0 to 1
   */
  Duration delay(int earlier, double random) {
    double nanos = Math.min((double) longest.toNanos(), first.toNanos() * Math.pow(2, earlier));
    return Duration.ofNanos((long) (nanos * (1 - JITTER * random)));
  }
}
