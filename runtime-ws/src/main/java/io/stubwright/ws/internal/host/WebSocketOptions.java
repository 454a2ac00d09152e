package io.stubwright.ws.internal.host;

import io.stubwright.RpcMessageFormat;
import io.stubwright.internal.options.HostSettings;
import io.stubwright.ws.internal.protocol.Liveness;
import io.stubwright.ws.internal.protocol.Mounts;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;

/**
 * The options that every server of WebSocket has, with their defaults. A public builder keeps one
 * and forwards to it. For one thread.
 */
public final class WebSocketOptions {
  private final List<RpcMessageFormat> formats = new ArrayList<>();
  private int maxConnections = 10_000;
  private Duration maxConnectionAge = ChronoUnit.FOREVER.getDuration();
  private Duration pingInterval = Liveness.Settings.PING_INTERVAL;
  private int pingMisses = Liveness.Settings.PING_MISSES;
  private Duration messageTimeout = Liveness.Settings.MESSAGE_TIMEOUT;

  public void format(RpcMessageFormat format) {
    formats.add(format);
  }

  public void maxConnections(int connections) {
    maxConnections = connections;
  }

  public void maxConnectionAge(Duration age) {
    maxConnectionAge = age;
  }

  public void pingInterval(Duration interval) {
    pingInterval = interval;
  }

  public void pingMisses(int pings) {
    pingMisses = pings;
  }

  public void messageTimeout(Duration timeout) {
    messageTimeout = timeout;
  }

  /** Throws {@link IllegalArgumentException} if an option is out of range. */
  public WebSocketSettings settings(HostSettings host) {
    return new WebSocketSettings(
        new Mounts(host.mounts(), formats),
        maxConnections,
        maxConnectionAge,
        host.closeGrace(),
        new Liveness.Settings(pingInterval, pingMisses, messageTimeout));
  }
}
