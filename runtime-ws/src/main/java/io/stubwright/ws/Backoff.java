package io.stubwright.ws;

import io.stubwright.internal.util.Options;
import java.time.Duration;

/** How often, and how long apart, a client tries to reconnect. */
record Backoff(int tries, Duration first, Duration longest) {
  private static final double JITTER = 0.25;

  Backoff {
    if (tries < 0) {
      throw new IllegalArgumentException("reconnectTries must not be negative, not " + tries);
    }
    first = Options.positive("The first reconnectDelay", first);
    longest = Options.positive("The longest reconnectDelay", longest);
    if (longest.compareTo(first) < 0) {
      throw new IllegalArgumentException("The longest reconnectDelay is shorter than the first");
    }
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
