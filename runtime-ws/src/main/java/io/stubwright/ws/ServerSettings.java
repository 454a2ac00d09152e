package io.stubwright.ws;

import io.stubwright.internal.host.OpenWork;
import io.stubwright.internal.net.OriginPolicy;
import io.stubwright.internal.util.Options;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A server's options, checked. */
record ServerSettings(
    Map<String, Mount> mounts,
    OriginPolicy origins,
    TlsWire.@Nullable Shared tls,
    int maxConnections,
    int maxHandshakeSize,
    Duration handshakeTimeout,
    Duration maxConnectionAge,
    Duration closeGrace,
    Watchdog.Settings watchdog,
    OpenWork openWork) {
  private static final long SHORTEST_TICK = Duration.ofMillis(5).toNanos();
  private static final long LONGEST_TICK = Duration.ofMillis(500).toNanos();

  ServerSettings {
    Options.positive("maxConnections", maxConnections);
    Options.positive("maxHandshakeSize", maxHandshakeSize);
    handshakeTimeout = Options.positive("handshakeTimeout", handshakeTimeout);
    maxConnectionAge = Options.positive("maxConnectionAge", maxConnectionAge);
  }

  /** How often to look at every connection's clocks. */
  long tickNanos() {
    long shortest = Math.min(handshakeTimeout.toNanos(), maxConnectionAge.toNanos()) / 4;
    return Math.max(
        SHORTEST_TICK, Math.min(LONGEST_TICK, Math.min(shortest, watchdog.periodNanos())));
  }
}
