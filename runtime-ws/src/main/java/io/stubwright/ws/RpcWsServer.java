package io.stubwright.ws;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcMessageFormat;
import io.stubwright.internal.options.HostSettings;
import io.stubwright.internal.options.ServerOptions;
import io.stubwright.ws.internal.host.WebSocketOptions;
import io.stubwright.ws.internal.server.RunningServer;
import io.stubwright.ws.internal.server.ServerSettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.URI;
import java.time.Duration;
import javax.net.ssl.SSLContext;

/**
 * Serves endpoints over WebSocket. Each connection is a session of its endpoint, through which the
 * server can call the client.
 *
 * <pre>{@code RpcWsServer.builder().port(8081).mount("/rpc", endpoint).start()}</pre>
 *
 * <p>Thread-safe. It has one thread, which moves bytes and keeps the JVM alive until {@link
 * #close}; authenticators, hooks and methods run on the library's shared threads and may block.
 */
public final class RpcWsServer implements AutoCloseable {
  private final HostSettings host;
  private final RunningServer server;

  private RpcWsServer(HostSettings host, RunningServer server) {
    this.host = host;
    this.server = server;
  }

  /** Starts describing a server. */
  public static Builder builder() {
    return new Builder();
  }

  /** The port that it listens on. */
  public int port() {
    return server.port();
  }

  /** The {@code ws} or {@code wss} address of a path, as seen from this machine. */
  public URI uri(String path) {
    return host.uri("ws", InetAddress.getLoopbackAddress().getHostAddress(), port(), path);
  }

  /**
   * Stops listening, lets calls in flight end, and closes each connection with code 1001. It blocks
   * until that is done and after-reply work, received notifications, disconnect hooks and session
   * closers have run, but about two seconds longer than {@link Builder#closeGrace} at most. What it
   * gives up on is logged. An interrupt cuts the wait short. Closing again does nothing.
   */
  @Override
  public void close() {
    server.close();
  }

  /**
   * Collects the options of a server, which {@link #start} checks. The limits on messages, calls
   * and queues are those of each endpoint. For one thread.
   */
  public static final class Builder {
    private final ServerOptions options = new ServerOptions();
    private final WebSocketOptions webSocket = new WebSocketOptions();
    private int maxHandshakeSize = 32 << 10;
    private Duration handshakeTimeout = Duration.ofSeconds(10);

    private Builder() {}

    /** Sets the name or address to bind, such as {@code 0.0.0.0}; loopback by default. */
    public Builder host(String host) {
      options.host(host);
      return this;
    }

    /** Sets the port; by default 0, which takes a free one. */
    public Builder port(int port) {
      options.port(port);
      return this;
    }

    /**
     * Serves an endpoint at exactly this path.
     *
     * @throws IllegalArgumentException if the path is taken or does not start with a slash
     */
    public Builder mount(String path, RpcEndpoint endpoint) {
      if (!path.startsWith("/")) {
        throw new IllegalArgumentException("A path starts with a slash: " + path);
      }
      options.mount(path, endpoint);
      return this;
    }

    /**
     * Lets pages from these origins connect, such as {@code https://app.example.com}. By default
     * only pages from the server's own host may. A browser sends its cookies with a handshake from
     * any page, so {@code *} is not for a server that authenticates by cookie.
     */
    public Builder allowOrigins(String... origins) {
      options.allowOrigins(origins);
      return this;
    }

    /** Serves {@code wss} with this context's key; plain {@code ws} by default. */
    public Builder tls(SSLContext context) {
      options.tls(context);
      return this;
    }

    /** Lets in only clients with a certificate that the {@link #tls} context trusts. */
    public Builder requireClientCertificate() {
      options.requireClientCertificate();
      return this;
    }

    /**
     * Adds a format, such as {@link RpcCbor#format}. One with a subprotocol serves the clients that
     * ask for it; one without takes the place of JSON text, which is the default.
     */
    public Builder format(RpcMessageFormat format) {
      webSocket.format(format);
      return this;
    }

    /** Sets how many connections, handshakes too, may be open; more get 503. 10,000 by default. */
    public Builder maxConnections(int connections) {
      webSocket.maxConnections(connections);
      return this;
    }

    /** Sets the most bytes in a handshake; more get 431. 32 KiB by default. */
    public Builder maxHandshakeSize(int bytes) {
      maxHandshakeSize = bytes;
      return this;
    }

    /** Sets the time for TLS, handshake and authenticator together; 10 seconds by default. */
    public Builder handshakeTimeout(Duration timeout) {
      handshakeTimeout = timeout;
      return this;
    }

    /** Sets the time from a received message's first byte to its last; 60 seconds by default. */
    public Builder messageTimeout(Duration timeout) {
      webSocket.messageTimeout(timeout);
      return this;
    }

    /**
     * Closes connections at this age, so that clients come back with fresh credentials. One with
     * calls in flight goes on serving for up to {@link #closeGrace}. By default there is no limit.
     */
    public Builder maxConnectionAge(Duration age) {
      webSocket.maxConnectionAge(age);
      return this;
    }

    /** Sets how often each client is pinged; every 30 seconds by default. */
    public Builder pingInterval(Duration interval) {
      webSocket.pingInterval(interval);
      return this;
    }

    /** Sets after how many pings with no sign of life a client is dropped; 3 by default. */
    public Builder pingMisses(int pings) {
      webSocket.pingMisses(pings);
      return this;
    }

    /** Sets how long calls and other open work may go on when closing; 5 seconds by default. */
    public Builder closeGrace(Duration grace) {
      options.closeGrace(grace);
      return this;
    }

    /**
     * Binds the port and starts serving.
     *
     * @throws UncheckedIOException if the address cannot be bound; no thread is left
     * @throws IllegalArgumentException if an option is out of range
     * @throws IllegalStateException if nothing is mounted, or a client certificate is required
     *     without TLS
     */
    public RpcWsServer start() {
      HostSettings host = options.settings();
      ServerSettings settings =
          new ServerSettings(host, webSocket.settings(host), maxHandshakeSize, handshakeTimeout);
      try {
        return new RpcWsServer(host, RunningServer.start(settings));
      } catch (IOException failure) {
        throw host.cannotListen(failure);
      }
    }
  }
}
