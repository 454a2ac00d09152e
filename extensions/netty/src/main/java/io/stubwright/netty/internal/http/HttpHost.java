package io.stubwright.netty.internal.http;

import io.stubwright.http.internal.rules.HttpFault;
import io.stubwright.http.internal.server.LoopServer;
import io.stubwright.http.internal.server.RequestLimits;
import io.stubwright.internal.util.Options;
import io.stubwright.netty.internal.socket.CallerSocket;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * What all HTTP connections of a server share. Immutable.
 *
 * @param maxHeaderSize the most bytes in a request's headers, and in its first line
 * @param maxStreams the most requests that are open on one connection of HTTP/2
 */
public record HttpHost(
    LoopServer server,
    RequestLimits limits,
    Duration idleTimeout,
    int maxHeaderSize,
    int maxStreams,
    int maxConnections) {
  /** While the server is full, connections that do nothing make room this soon. */
  private static final long IDLE_NANOS_WHEN_FULL = TimeUnit.SECONDS.toNanos(1);

  public HttpHost {
    idleTimeout = Options.positive("idleTimeout", idleTimeout);
    Options.positive("maxHeaderSize", maxHeaderSize);
    Options.positive("maxStreamsPerConnection", maxStreams);
  }

  /** Whether a connection that has had no request for so long is to be closed. */
  public boolean isIdleTooLong(CallerSocket socket, long nanos) {
    return nanos >= idleTimeout.toNanos()
        || (nanos >= IDLE_NANOS_WHEN_FULL && socket.isServerFull());
  }

  /** The shortest of its time limits. */
  public Duration shortestTimeout() {
    return Collections.min(List.of(idleTimeout, limits.readTimeout(), limits.writeTimeout()));
  }

  HttpFault full() {
    return HttpFault.overloaded(maxConnections + " connections are open");
  }
}
