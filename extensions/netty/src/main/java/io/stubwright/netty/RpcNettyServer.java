package io.stubwright.netty;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcMessageFormat;
import io.stubwright.http.internal.rules.HttpOptions;
import io.stubwright.http.internal.server.LoopServer;
import io.stubwright.http.internal.server.RequestLimits;
import io.stubwright.internal.options.HostSettings;
import io.stubwright.internal.options.ServerOptions;
import io.stubwright.netty.internal.http.HttpHost;
import io.stubwright.netty.internal.server.NettyServer;
import io.stubwright.netty.internal.ws.WebSocketHost;
import io.stubwright.ws.internal.host.Doorway;
import io.stubwright.ws.internal.host.WebSocketOptions;
import io.stubwright.ws.internal.host.WebSocketSettings;
import java.io.UncheckedIOException;
import java.net.URI;
import java.time.Duration;
import java.util.concurrent.Callable;
import javax.net.ssl.SSLContext;

/**
 * Serves endpoints over HTTP/1.1, HTTP/2 and WebSocket, all on one port. A few I/O threads move the
 * bytes and keep the JVM alive until {@link #close}. Methods and authenticators run on the
 * library's shared threads and may block, except the methods that an endpoint names as
 * non-blocking. Thread-safe.
 *
 * <pre>{@code RpcNettyServer.builder().port(8080).mount("/rpc", endpoint).start()}</pre>
 */
public final class RpcNettyServer implements AutoCloseable {
  private final NettyServer server;

  private RpcNettyServer(NettyServer server) {
    this.server = server;
  }

  /** Starts a server's options. */
  public static Builder builder() {
    return new Builder();
  }

  /** The port on which it listens. */
  public int port() {
    return server.port();
  }

  /** The {@code http} or {@code https} address of a path; on localhost if it listens everywhere. */
  public URI uri(String path) {
    return server.uri("http", path);
  }

  /** As {@link #uri}, with the scheme {@code ws} or {@code wss}. */
  public URI webSocketUri(String path) {
    return server.uri("ws", path);
  }

  /**
   * Answers new requests with 503, waits up to {@link Builder#closeGrace} for calls, streams and
   * work after replies to end, cancels the calls that have not, closes each WebSocket with code
   * 1001, and frees the port. It logs what it gave up. Called by one of the server's own methods or
   * hooks, it returns at once and the server closes in the background.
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
    private final ServerOptions server = new ServerOptions();
    private final HttpOptions http = new HttpOptions();
    private final WebSocketOptions webSocket = new WebSocketOptions();
    private int ioThreads = Math.max(1, Runtime.getRuntime().availableProcessors() / 2);
    private int maxRequests = 10_000;
    private int maxStreamsPerConnection = 1000;
    private int maxHeaderSize = 32 << 10;
    private Duration readTimeout = RequestLimits.READ_TIMEOUT;
    private Duration writeTimeout = RequestLimits.WRITE_TIMEOUT;
    private Duration idleTimeout = Duration.ofSeconds(75);
    private Duration handshakeTimeout = Duration.ofSeconds(10);
    private boolean perMessageDeflate;

    private Builder() {
      http.webSocketAtMounts();
      webSocket.maxConnections(20_000);
    }

    /** Sets the name or address to listen on, {@code 0.0.0.0} for all. Loopback by default. */
    public Builder host(String host) {
      server.host(host);
      return this;
    }

    /** Sets the port. By default it is 0, which takes a free one. */
    public Builder port(int port) {
      server.port(port);
      return this;
    }

    /** Serves an endpoint on exactly this path, such as {@code /rpc}, over HTTP and WebSocket. */
    public Builder mount(String path, RpcEndpoint endpoint) {
      server.mount(path, endpoint);
      return this;
    }

    /**
     * Lets pages from these origins, such as {@code https://app.example.com}, call and connect with
     * the user's cookies. A browser sends cookies with a WebSocket handshake from any page, so
     * {@code *} is not for a server that authenticates by cookie. By default only the server's own
     * pages may call; on a loopback bind, those from loopback.
     */
    public Builder allowOrigins(String... origins) {
      server.allowOrigins(origins);
      return this;
    }

    /**
     * Serves TLS with this context's key, and offers HTTP/2 by ALPN. By default there is no TLS.
     */
    public Builder tls(SSLContext context) {
      server.tls(context);
      return this;
    }

    /** Lets in only callers with a certificate that the {@link #tls} context trusts. */
    public Builder requireClientCertificate() {
      server.requireClientCertificate();
      return this;
    }

    /** Sets how many threads move bytes; by default half the processors, and at least one. */
    public Builder ioThreads(int threads) {
      ioThreads = threads;
      return this;
    }

    /**
     * Sets how many connections of all protocols may be open; more get 503. While so many are, an
     * idle HTTP connection is closed after a second. 20,000 by default.
     */
    public Builder maxConnections(int connections) {
      webSocket.maxConnections(connections);
      return this;
    }

    /**
     * Sets how many HTTP requests, open streams too, may be in service; more get 503. The health
     * report and cancels are still served. 10,000 by default.
     */
    public Builder maxRequests(int requests) {
      maxRequests = requests;
      return this;
    }

    /**
     * Sets how many requests may be open on one HTTP/2 connection; 1,000 by default. A caller that
     * resets more than twice as many in ten seconds, and more than 200, loses its connection.
     */
    public Builder maxStreamsPerConnection(int streams) {
      maxStreamsPerConnection = streams;
      return this;
    }

    /**
     * Sets the most bytes in the headers of a request or handshake, and in its URL. 32 KiB by
     * default.
     */
    public Builder maxHeaderSize(int bytes) {
      maxHeaderSize = bytes;
      return this;
    }

    /**
     * Sets how long a request may take to arrive, and a new connection to finish TLS and begin its
     * first request. 30 seconds by default.
     */
    public Builder readTimeout(Duration timeout) {
      readTimeout = timeout;
      return this;
    }

    /**
     * As {@link io.stubwright.http.RpcHttpServer.Builder#writeTimeout}; five minutes by default.
     */
    public Builder writeTimeout(Duration timeout) {
      writeTimeout = timeout;
      return this;
    }

    /**
     * Sets how long an HTTP connection with no request stays open; 75 seconds by default. Keep it
     * above that of a load balancer in front, which could otherwise send a request as it closes.
     */
    public Builder idleTimeout(Duration timeout) {
      idleTimeout = timeout;
      return this;
    }

    /** As {@link io.stubwright.http.RpcHttpServer.Builder#gzipReplies}; on by default. */
    public Builder gzipReplies(boolean on) {
      http.gzipReplies(on);
      return this;
    }

    /**
     * Sets how often a stream of events sends a comment, which keeps proxies from closing it. 10
     * seconds by default.
     */
    public Builder heartbeat(Duration interval) {
      http.heartbeat(interval);
      return this;
    }

    /** Moves the health report, which is at {@code /health} by default. */
    public Builder health(String path) {
      http.health(path);
      return this;
    }

    /** Sets whether the health report is served; it is. Without it, its path is free to mount. */
    public Builder health(boolean served) {
      http.health(served);
      return this;
    }

    /** As {@link io.stubwright.http.RpcHttpServer.Builder#healthCheck}. */
    public Builder healthCheck(String name, Callable<Boolean> check) {
      http.healthCheck(name, check);
      return this;
    }

    /** Serves the explorer on this path, such as {@code /docs}. Off by default. */
    public Builder explorer(String path) {
      http.explorer(path);
      return this;
    }

    /** Adds a format for WebSocket, as {@link io.stubwright.ws.RpcWsServer.Builder#format} does. */
    public Builder format(RpcMessageFormat format) {
      webSocket.format(format);
      return this;
    }

    /**
     * Sets whether WebSocket messages are compressed for the clients that offer it, as browsers do.
     * An endpoint's {@code maxMessageSize} holds for a message once it is inflated. Off by default.
     */
    public Builder perMessageDeflate(boolean on) {
      perMessageDeflate = on;
      return this;
    }

    /** Sets how long the authenticator of a WebSocket handshake may take; 10 seconds by default. */
    public Builder handshakeTimeout(Duration timeout) {
      handshakeTimeout = timeout;
      return this;
    }

    /** Sets the time from a WebSocket message's first byte to its last; 60 seconds by default. */
    public Builder messageTimeout(Duration timeout) {
      webSocket.messageTimeout(timeout);
      return this;
    }

    /**
     * As {@link io.stubwright.ws.RpcWsServer.Builder#maxConnectionAge}, for WebSocket; no limit by
     * default.
     */
    public Builder maxConnectionAge(Duration age) {
      webSocket.maxConnectionAge(age);
      return this;
    }

    /** Sets how often each WebSocket client is pinged; every 30 seconds by default. */
    public Builder pingInterval(Duration interval) {
      webSocket.pingInterval(interval);
      return this;
    }

    /** Sets after how many pings with no sign of life a client is dropped; 3 by default. */
    public Builder pingMisses(int pings) {
      webSocket.pingMisses(pings);
      return this;
    }

    /**
     * Sets how long {@link RpcNettyServer#close} lets calls and other work go on; 5 seconds by
     * default.
     */
    public Builder closeGrace(Duration grace) {
      server.closeGrace(grace);
      return this;
    }

    /**
     * Starts the server, which takes calls once this returns.
     *
     * @throws IllegalArgumentException if an option is out of range
     * @throws IllegalStateException if nothing is mounted, or certificates are required without TLS
     * @throws UncheckedIOException if the address cannot be bound; no thread is left
     */
    public RpcNettyServer start() {
      HostSettings host = server.settings();
      WebSocketSettings sockets = webSocket.settings(host);
      RequestLimits limits = new RequestLimits(maxRequests, readTimeout, writeTimeout);
      return new RpcNettyServer(
          new NettyServer(
              host,
              new HttpHost(
                  new LoopServer(host, http.settings(), limits),
                  limits,
                  idleTimeout,
                  maxHeaderSize,
                  maxStreamsPerConnection,
                  sockets.maxConnections()),
              new WebSocketHost(
                  sockets,
                  new Doorway(sockets),
                  host.origins(),
                  handshakeTimeout,
                  perMessageDeflate),
              ioThreads));
    }
  }
}
