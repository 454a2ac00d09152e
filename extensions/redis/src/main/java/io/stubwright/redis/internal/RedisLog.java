package io.stubwright.redis.internal;

import io.stubwright.internal.util.Coalescer;
import java.time.Duration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The module's log. */
final class RedisLog {
  static final Logger LOG = LoggerFactory.getLogger("io.stubwright.redis");

  private RedisLog() {}

  /** A warning about something that can happen very often. The first {} takes the count. */
  static Coalescer countedWarning(String format, Connector redis) {
    return new Coalescer(Duration.ofSeconds(10), count -> LOG.warn(format, count, redis));
  }
}
