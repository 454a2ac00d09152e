package io.stubwright.ws.internal.server;

import io.stubwright.internal.host.HostSettings;
import io.stubwright.internal.util.Options;
import io.stubwright.ws.internal.protocol.Mounts;
import io.stubwright.ws.internal.protocol.Watchdog;
import java.time.Duration;

/** A server's options, checked. */
public record ServerSettings(
    HostSettings host,
    Mounts mounts,
    int maxConnections,
    int maxHandshakeSize,
    Duration handshakeTimeout,
    Duration maxConnectionAge,
    Watchdog.Settings watchdog) {
  private static final long SHORTEST_TICK = Duration.ofMillis(5).toNanos();
  private static final long LONGEST_TICK = Duration.ofMillis(500).toNanos();

  public ServerSettings {
    Options.positive("maxConnections", maxConnections);
    Options.positive("maxHandshakeSize", maxHandshakeSize);
    handshakeTimeout = Options.positive("handshakeTimeout", handshakeTimeout);
    maxConnectionAge = Options.positive("maxConnectionAge", maxConnectionAge);
  }

  Duration closeGrace() {
    return host.closeGrace();
  }

  /** How often to look at every connection's clocks. */
  long tickNanos() {
    long shortest = Math.min(handshakeTimeout.toNanos(), maxConnectionAge.toNanos()) / 4;
    return Math.max(
        SHORTEST_TICK, Math.min(LONGEST_TICK, Math.min(shortest, watchdog.periodNanos())));
  }
}
