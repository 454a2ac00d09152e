package io.stubwright.http;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import io.stubwright.RpcEndpoint;
import io.stubwright.http.internal.common.JdkDefaults;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.Options;
import io.stubwright.internal.util.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.ReentrantLock;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import org.jspecify.annotations.Nullable;

/**
 * Serves endpoints over HTTP/1.1, on the JDK's own server. Each request has a thread to itself, a
 * virtual one from Java 24 on, so methods may block. While it runs it keeps the JVM alive.
 * Thread-safe.
 *
 * <pre>{@code RpcHttpServer.builder().port(8080).mount("/rpc", endpoint).start()}</pre>
 */
public final class RpcHttpServer implements AutoCloseable {
  private static final int BACKLOG = 4096;

  private final Paths paths;
  private final Slots slots;
  private final Front front;
  private final Duration closeGrace;
  private final HttpServer server;
  private final String host;
  private final int port;
  private final ReentrantLock closing = new ReentrantLock();
  private boolean closed;

  private RpcHttpServer(Builder options) {
    paths = options.paths();
    slots =
        new Slots(
            Options.positive("maxRequests", options.maxRequests),
            Options.positive("readTimeout", options.readTimeout),
            Options.positive("writeTimeout", options.writeTimeout));
    closeGrace =
        options.closeGrace.isZero()
            ? Duration.ZERO
            : Options.positive("closeGrace", options.closeGrace);
    try {
      InetAddress address = InetAddress.getByName(options.host);
      front = new Front(options.origins, address.isLoopbackAddress(), options.gzip);
      server = options.bind(new InetSocketAddress(address, options.port));
      host = address.isAnyLocalAddress() ? "localhost" : options.host;
    } catch (IOException failure) {
      throw new UncheckedIOException(
          "Cannot listen on " + options.host + ":" + options.port + ": " + failure.getMessage(),
          failure);
    }
    port = server.getAddress().getPort();
  }

  /** Starts a server's options. */
  public static Builder builder() {
    return new Builder();
  }

  /** The port on which it listens. */
  public int port() {
    return port;
  }

  /** The address of a path on this server; on {@code localhost} if it listens everywhere. */
  public URI uri(String path) {
    try {
      String scheme = server instanceof HttpsServer ? "https" : "http";
      return new URI(scheme, null, host, port, path, null, null);
    } catch (URISyntaxException malformed) {
      throw new IllegalArgumentException(Text.quoted(path) + " is no path such as /rpc", malformed);
    }
  }

  /**
   * Answers new requests with 503, waits up to {@link Builder#closeGrace} for calls and streams to
   * end, cancels those that have not, and frees the port. Blocks for no longer than that takes.
   */
  @Override
  public void close() {
    closing.lock();
    try {
      if (!closed) {
        closed = true;
        slots.drain(closeGrace);
        // Given any delay, Java 17 sits all of it out.
        server.stop(0);
      }
    } finally {
      slots.stop();
      closing.unlock();
    }
  }

  private RpcHttpServer listen() {
    server.setExecutor(slots);
    server.createContext("/", this::serve);
    server.start();
    slots.start();
    return this;
  }

  private void serve(HttpExchange exchange) throws IOException {
    Slot slot = slots.current();
    JdkExchange adapted = new JdkExchange(exchange, slot);
    try {
      front.serve(paths.find(exchange.getRequestURI().getPath()), adapted.request(), adapted, slot);
    } catch (RuntimeException | Error unexpected) {
      // The JDK would keep quiet about it, and after an Error leave the caller waiting.
      Log.error("An HTTP request failed", unexpected);
      throw new IOException(unexpected);
    }
  }

  /** Collects the options of a server, which {@link #start} checks. For one thread. */
  public static final class Builder {
    private static final String USUAL_HEALTH_PATH = "/health";

    private final Map<String, RpcEndpoint> mounts = new LinkedHashMap<>();
    private final Map<String, Callable<Boolean>> checks = new LinkedHashMap<>();
    private final List<String> origins = new ArrayList<>();
    private String host = InetAddress.getLoopbackAddress().getHostAddress();
    private int port;
    private int maxRequests = 2000;
    private Duration readTimeout = Duration.ofSeconds(30);
    private Duration writeTimeout = Duration.ofMinutes(5);
    private Duration heartbeat = RpcHttpHandler.DEFAULT_HEARTBEAT;
    private Duration closeGrace = Duration.ofSeconds(5);
    private String healthPath = USUAL_HEALTH_PATH;
    private boolean gzip = true;
    private boolean needsCertificate;
    private @Nullable SSLContext tls;
    private @Nullable String explorerPath;

    private Builder() {}

    /** Sets the name or address to listen on, {@code 0.0.0.0} for all. Loopback by default. */
    public Builder host(String host) {
      this.host = host;
      return this;
    }

    /** Sets the port. By default it is 0, which takes a free one. */
    public Builder port(int port) {
      this.port = port;
      return this;
    }

    /** Serves an endpoint on exactly this path, such as {@code /rpc}. */
    public Builder mount(String path, RpcEndpoint endpoint) {
      if (mounts.putIfAbsent(path, endpoint) != null) {
        throw new IllegalArgumentException("The path " + path + " is used twice");
      }
      return this;
    }

    /**
     * Lets pages from these origins, such as {@code https://app.example.com}, call with the user's
     * cookies. {@code *} lets every page call, but read no reply to a request with cookies. By
     * default only the server's own pages may call; on a loopback bind, those from loopback.
     */
    public Builder allowOrigins(String... origins) {
      this.origins.addAll(List.of(origins));
      return this;
    }

    /** Serves HTTPS with this context's key. By default it serves plain HTTP. */
    public Builder tls(SSLContext context) {
      tls = context;
      return this;
    }

    /**
     * Refuses callers that show no certificate that the {@link #tls} context trusts. The chain is
     * in {@link io.stubwright.RpcRemote#certificates}.
     */
    public Builder requireClientCertificate() {
      needsCertificate = true;
      return this;
    }

    /** Sets whether replies from 2 KiB up are compressed for callers that accept gzip; they are. */
    public Builder gzipReplies(boolean on) {
      gzip = on;
      return this;
    }

    /** Moves the health report, which is at {@code /health} by default. */
    public Builder health(String path) {
      healthPath = path;
      return this;
    }

    /**
     * Adds a check to the health report, beside {@code hub}, which asks each endpoint's hub. It may
     * block, and fails by returning false, by throwing, or by taking over two seconds.
     */
    public Builder healthCheck(String name, Callable<Boolean> check) {
      if (name.equals("hub") || checks.putIfAbsent(name, check) != null) {
        throw new IllegalArgumentException("There is already a health check named " + name);
      }
      return this;
    }

    /**
     * Serves a page for trying the endpoints on this path, such as {@code /docs}, and {@code
     * openrpc.json} under it. Both show a caller what {@code rpc.discover} would. Off by default.
     */
    public Builder explorer(String path) {
      explorerPath = path;
      return this;
    }

    /**
     * Sets how many requests, open streams too, may be in service; more get 503 with {@link
     * io.stubwright.RpcException#OVERLOADED}. As many again, and at least 256, may be arriving;
     * past that the slowest sender is dropped. 2,000 by default.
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
      heartbeat = interval;
      return this;
    }

    /** Sets how long {@link RpcHttpServer#close} lets calls go on. 5 seconds by default. */
    public Builder closeGrace(Duration grace) {
      closeGrace = grace;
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
      if (mounts.isEmpty()) {
        throw new IllegalStateException("Nothing is mounted; call mount(path, endpoint)");
      } else if (needsCertificate && tls == null) {
        throw new IllegalStateException("requireClientCertificate() needs tls(context)");
      }
      return new RpcHttpServer(this).listen();
    }

    private Paths paths() {
      Paths paths = new Paths();
      Duration beat = Options.positive("heartbeat", heartbeat);
      mounts.forEach((path, endpoint) -> paths.add(path, new EndpointResource(endpoint, beat)));
      List<RpcEndpoint> endpoints = List.copyOf(mounts.values());
      Map<String, Callable<Boolean>> all = new LinkedHashMap<>(checks);
      all.put("hub", () -> endpoints.stream().allMatch(endpoint -> endpoint.hub().isHealthy()));
      paths.add(healthPath, new HealthResource(all));
      if (explorerPath != null) {
        Explorer.addTo(paths, explorerPath, new LinkedHashMap<>(mounts));
      }
      return paths;
    }

    private HttpServer bind(InetSocketAddress address) throws IOException {
      JdkDefaults.forServer();
      if (tls == null) {
        return HttpServer.create(address, BACKLOG);
      }
      SSLParameters parameters = tls.getDefaultSSLParameters();
      parameters.setNeedClientAuth(needsCertificate);
      HttpsServer secure = HttpsServer.create(address, BACKLOG);
      secure.setHttpsConfigurator(
          new HttpsConfigurator(tls) {
            @Override
            public void configure(HttpsParameters connection) {
              connection.setSSLParameters(parameters);
            }
          });
      return secure;
    }
  }
}
