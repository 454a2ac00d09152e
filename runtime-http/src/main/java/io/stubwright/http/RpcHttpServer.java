package io.stubwright.http;

import io.stubwright.RpcEndpoint;
import io.stubwright.http.internal.rules.HttpOptions;
import io.stubwright.http.internal.server.JdkServer;
import io.stubwright.http.internal.server.RequestLimits;
import io.stubwright.internal.options.ServerOptions;
import java.io.UncheckedIOException;
import java.net.URI;
import java.time.Duration;
import java.util.concurrent.Callable;
import javax.net.ssl.SSLContext;

/**
 * Serves endpoints over HTTP/1.1, on the JDK's own server. Each running method has a thread to
 * itself, so methods may block. While it runs it keeps the JVM alive. Thread-safe.
 *
 * <pre>{@code RpcHttpServer.builder().port(8080).mount("/rpc", endpoint).start()}</pre>
 */
public final class RpcHttpServer implements AutoCloseable {
  private final JdkServer server;

  private RpcHttpServer(JdkServer server) {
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

  /** The address of a path on this server; on {@code localhost} if it listens everywhere. */
  public URI uri(String path) {
    return server.uri(path);
  }

  /**
   * Answers new requests with 503, waits up to {@link Builder#closeGrace} for calls, streams and
   * work after replies to end, cancels the calls that have not, and frees the port. It logs what it
   * gave up. Called by a method, it does not wait for that method, and the port is freed once the
   * method's reply is sent.
   */
  @Override
  public void close() {
    server.close();
  }

  /** Collects the options of a server, which {@link #start} checks. For one thread. */
  public static final class Builder {
    private final ServerOptions server = new ServerOptions();
    private final HttpOptions http = new HttpOptions();
    private int maxRequests = 2000;
    private Duration readTimeout = RequestLimits.READ_TIMEOUT;
    private Duration writeTimeout = RequestLimits.WRITE_TIMEOUT;

    private Builder() {}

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

    /** Serves an endpoint on exactly this path, such as {@code /rpc}. */
    public Builder mount(String path, RpcEndpoint endpoint) {
      server.mount(path, endpoint);
      return this;
    }

    /**
     * Lets pages from these origins, such as {@code https://app.example.com}, call with the user's
     * cookies. {@code *} lets every page call, but read no reply to a request with cookies. By
     * default only the server's own pages may call; on a loopback bind, those from loopback.
     */
    public Builder allowOrigins(String... origins) {
      server.allowOrigins(origins);
      return this;
    }

    /** Serves HTTPS with this context's key. By default it serves plain HTTP. */
    public Builder tls(SSLContext context) {
      server.tls(context);
      return this;
    }

    /**
     * Refuses callers that show no certificate that the {@link #tls} context trusts. The chain is
     * in {@link io.stubwright.RpcRemote#certificates}.
     */
    public Builder requireClientCertificate() {
      server.requireClientCertificate();
      return this;
    }

    /** Sets whether replies from 2 KiB up are compressed for callers that accept gzip; they are. */
    public Builder gzipReplies(boolean on) {
      http.gzipReplies(on);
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

    /**
     * Adds a check to the health report, beside {@code hub}, which asks each endpoint's hub. It may
     * block, and fails by returning false, by throwing, or by taking over two seconds.
     */
    public Builder healthCheck(String name, Callable<Boolean> check) {
      http.healthCheck(name, check);
      return this;
    }

    /**
     * Serves a page for trying the endpoints on this path, such as {@code /docs}, and {@code
     * openrpc.json} under it. Both show a caller what {@code rpc.discover} would. Off by default.
     */
    public Builder explorer(String path) {
      http.explorer(path);
      return this;
    }

    /**
     * Lets the {@link #explorer} switch to WebSocket for the endpoint that is mounted on this path.
     * The address is where a browser reaches it, such as {@code ws.uri("/rpc")} of an {@code
     * RpcWsServer}, which must allow the page's origin. By default the page offers only HTTP.
     */
    public Builder explorerWebSocket(String path, URI address) {
      http.explorerWebSocket(path, address);
      return this;
    }

    /**
     * Sets how many requests, open streams too, may be in service; more get 503 with {@link
     * io.stubwright.RpcException#OVERLOADED}. As many again, and at least 256, may be arriving;
     * past that the slowest sender is dropped. The health report and cancels are still served.
     * 2,000 by default.
     */
    public Builder maxRequests(int requests) {
      maxRequests = requests;
      return this;
    }

    /** Sets how long a request may take to arrive, TLS handshake and body too. 30 s by default. */
    public Builder readTimeout(Duration timeout) {
      readTimeout = timeout;
      return this;
    }

    /**
     * Sets how long a write may wait for a caller that does not read, before the caller is dropped
     * and its stream cancelled. Five minutes by default, since a slow consumer must work through
     * megabytes of socket buffers before the next write returns.
     */
    public Builder writeTimeout(Duration timeout) {
      writeTimeout = timeout;
      return this;
    }

    /**
     * Sets how often a stream sends a comment, which keeps proxies from closing it and shows within
     * two beats that its caller has hung up. 10 seconds by default.
     */
    public Builder heartbeat(Duration interval) {
      http.heartbeat(interval);
      return this;
    }

    /**
     * Sets how long {@link RpcHttpServer#close} lets calls and other work go on. 5 seconds by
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
     * @throws UncheckedIOException if the address cannot be bound
     */
    public RpcHttpServer start() {
      return new RpcHttpServer(
          new JdkServer(
              server.settings(),
              http.settings(),
              new RequestLimits(maxRequests, readTimeout, writeTimeout)));
    }
  }
}
