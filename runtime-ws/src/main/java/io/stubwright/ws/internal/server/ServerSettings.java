package io.stubwright.ws.internal.server;

import io.stubwright.internal.options.HostSettings;
import io.stubwright.internal.util.Options;
import io.stubwright.ws.internal.host.WebSocketSettings;
import java.time.Duration;

/** A server's options, checked. */
public record ServerSettings(
    HostSettings host,
    WebSocketSettings webSocket,
    int maxHandshakeSize,
    Duration handshakeTimeout) {
  public ServerSettings {
    Options.positive("maxHandshakeSize", maxHandshakeSize);
    handshakeTimeout = Options.positive("handshakeTimeout", handshakeTimeout);
  }

  /** How often to look at every connection's clocks. */
  long tickNanos() {
    return webSocket.tickNanos(handshakeTimeout);
  }
}
