package io.stubwright.netty.internal.http;

import io.netty.handler.codec.DateFormatter;
import io.stubwright.RpcHeaders;
import java.time.Instant;
import java.util.Date;
import org.jspecify.annotations.Nullable;

/**
 * What a response says before its body.
 *
 * @param length of the body, or -1 if it is a stream
 */
record ResponseStart(int status, RpcHeaders headers, long length) {
  private record Clock(long second, String text) {}

  private static volatile Clock clock = new Clock(0, "");

  /** Whether it must state its length. */
  boolean hasLength() {
    return length >= 0 && status != 204 && status != 304;
  }

  /** The value for {@code Date}; null if a method has set that header. */
  @Nullable String date() {
    if (headers.first("Date").isPresent()) {
      return null;
    }
    long second = System.currentTimeMillis() / 1000;
    Clock known = clock;
    if (known.second() != second) {
      known = new Clock(second, DateFormatter.format(Date.from(Instant.ofEpochSecond(second))));
      clock = known;
    }
    return known.text();
  }
}
