package io.stubwright.http.internal.server;

import io.stubwright.internal.util.Options;
import java.time.Duration;

/** How many requests may be in service, and how slow their callers may be. Checked; immutable. */
public record RequestLimits(int maxRequests, Duration readTimeout, Duration writeTimeout) {
  public static final Duration READ_TIMEOUT = Duration.ofSeconds(30);
  public static final Duration WRITE_TIMEOUT = Duration.ofMinutes(5);

  /**
   * The write time-out holds for each piece, so a slow reader is kept while it makes progress.
   * Servers also copy what they are given, and the JDK's keeps that buffer for the connection's
   * life.
   */
  public static final int PIECE_BYTES = 1 << 16;

  public RequestLimits {
    Options.positive("maxRequests", maxRequests);
    readTimeout = Options.positive("readTimeout", readTimeout);
    writeTimeout = Options.positive("writeTimeout", writeTimeout);
  }
}
