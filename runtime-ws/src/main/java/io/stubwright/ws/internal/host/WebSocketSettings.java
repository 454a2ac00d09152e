package io.stubwright.ws.internal.host;

import io.stubwright.internal.util.Options;
import io.stubwright.ws.internal.protocol.HandshakeRefusal;
import io.stubwright.ws.internal.protocol.Liveness;
import io.stubwright.ws.internal.protocol.Mounts;
import java.time.Duration;

/** What {@link WebSocketOptions} come to, once they are checked. Immutable. */
public record WebSocketSettings(
    Mounts mounts,
    int maxConnections,
    Duration maxConnectionAge,
    Duration closeGrace,
    Liveness.Settings liveness) {
  private static final long SHORTEST_TICK = Duration.ofMillis(5).toNanos();
  private static final long LONGEST_TICK = Duration.ofMillis(500).toNanos();

  public WebSocketSettings {
    Options.positive("maxConnections", maxConnections);
    maxConnectionAge = Options.positive("maxConnectionAge", maxConnectionAge);
  }

  /** The answer to a handshake past {@link #maxConnections}. */
  public HandshakeRefusal full() {
    return HandshakeRefusal.overloaded(maxConnections + " connections are open");
  }

  /** How often to look at every connection's clocks, of which the host has one of its own. */
  public long tickNanos(Duration hostTimeout) {
    long shortest = Math.min(hostTimeout.toNanos(), maxConnectionAge.toNanos()) / 4;
    return Math.max(
        SHORTEST_TICK, Math.min(LONGEST_TICK, Math.min(shortest, liveness.periodNanos())));
  }
}
