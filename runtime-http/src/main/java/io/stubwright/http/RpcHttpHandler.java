package io.stubwright.http;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcRemote;
import io.stubwright.http.internal.rules.EndpointResource;
import io.stubwright.http.internal.rules.HttpOptions;
import io.stubwright.http.internal.rules.HttpSettings;
import io.stubwright.http.internal.rules.Resource;
import io.stubwright.http.internal.rules.Router;
import io.stubwright.http.internal.server.BlockingExchange;
import io.stubwright.http.internal.server.HostedServer;
import io.stubwright.http.internal.server.JdkExchange;
import io.stubwright.http.internal.server.RequestLimits;
import io.stubwright.http.internal.server.WriteWatch;
import io.stubwright.internal.options.HostSettings;
import io.stubwright.internal.options.ServerOptions;
import io.stubwright.internal.util.Log;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Serves endpoints inside a server of your own, by the same rules as {@link RpcHttpServer}: the
 * JDK's, for which it is an {@link HttpHandler}, a blocking one through {@link #handle(Request,
 * Response)}, or a non-blocking one through {@link #handleAsync}. Sockets and TLS are the other
 * server's. Thread-safe, and needs closing only to {@link #drain}.
 */
public final class RpcHttpHandler implements HttpHandler {
  /**
   * An HTTP request.
   *
   * @param method such as {@code POST}
   * @param rawQuery the query as it was sent, without the question mark; null if there is none
   * @param remote the headers, and where they are known the address and the certificates
   * @param body as it was sent, less any transfer coding; it is not closed
   */
  public record Request(
      String method, @Nullable String rawQuery, RpcRemote remote, InputStream body) {}

  /**
   * Where the response goes. It is used by one thread at a time, which need not be the caller's.
   */
  @FunctionalInterface
  public interface Response {
    /**
     * Starts the response; called once.
     *
     * @param length of the body in bytes, or -1 if it is a stream of events
     * @return takes the body; it is flushed after each event, and closed when all is written
     */
    OutputStream start(int status, RpcHeaders headers, long length) throws IOException;
  }

  private final HostedServer server;
  private final Set<String> paths;

  private RpcHttpHandler(HostedServer server, Set<String> paths) {
    this.server = server;
    this.paths = paths;
  }

  /** Starts a handler that serves this endpoint, whatever the path of a request. */
  public static Builder builder(RpcEndpoint endpoint) {
    return new Builder(endpoint);
  }

  /** Starts a handler that goes by the path of a request; see {@link Builder#mount}. */
  public static Builder builder() {
    return new Builder(null);
  }

  /** The paths that the server should route here: the mounts, and those of the explorer. */
  public Set<String> paths() {
    return paths;
  }

  /**
   * Starts to serve a request, and does not block. Call it on the thread on which the request
   * arrived, whose thread-locals it captures. Methods run on the library's threads, or on the
   * endpoint's executor.
   *
   * @return completes when the whole response is written. If it fails, the response is incomplete,
   *     and the server should drop it. Cancel it when the caller hangs up, to cancel the calls.
   */
  public CompletableFuture<@Nullable Void> handleAsync(RpcHttpExchange exchange) {
    return server.serveAsync(exchange);
  }

  /**
   * Serves a request. Unless the endpoint has an executor, methods run on this thread. It blocks
   * until the response has ended.
   *
   * @throws IOException if the connection broke; the request's calls are then cancelled
   */
  public void handle(Request request, Response response) throws IOException {
    handle("/", request, response);
  }

  /** As {@link #handle(Request, Response)}, for a request to this decoded path. */
  public void handle(String path, Request request, Response response) throws IOException {
    server.serveBlocking(
        new BlockingExchange(
            request.method(),
            path,
            request.rawQuery(),
            request.remote(),
            request.body(),
            response::start));
  }

  /** As {@link #handle(Request, Response)}, so give the JDK's server an executor. */
  @Override
  public void handle(HttpExchange exchange) throws IOException {
    try {
      server.serveBlocking(new JdkExchange(exchange, WriteWatch.NONE).adapted());
    } catch (Error failure) {
      // After an Error the JDK leaves the connection open, and the caller would wait for ever.
      Log.error("An HTTP request failed", failure);
      throw new IOException(failure);
    }
  }

  /**
   * Answers new requests with 503 from now on, waits up to {@link Builder#closeGrace} for calls,
   * streams and work after replies to end, and cancels the calls that have not. It logs what it
   * gave up. Call it before the server closes its connections. A method may call it.
   */
  public void drain() {
    server.close();
  }

  /** Collects the options of a handler. For one thread. */
  public static final class Builder {
    private final @Nullable RpcEndpoint onEveryPath;
    private final ServerOptions server = new ServerOptions();
    private final HttpOptions http = new HttpOptions();
    private int maxRequests = Integer.MAX_VALUE;
    private Duration readTimeout = RequestLimits.READ_TIMEOUT;
    private Duration writeTimeout = RequestLimits.WRITE_TIMEOUT;

    private Builder(@Nullable RpcEndpoint onEveryPath) {
      this.onEveryPath = onEveryPath;
      http.health(false);
      if (onEveryPath != null) {
        server.mount("/", onEveryPath);
      }
    }

    /**
     * Serves an endpoint on exactly this path, such as {@code /rpc}.
     *
     * @throws IllegalStateException if the builder was started with an endpoint
     */
    public Builder mount(String path, RpcEndpoint endpoint) {
      requirePaths("mount");
      server.mount(path, endpoint);
      return this;
    }

    /**
     * As {@link RpcHttpServer.Builder#explorer}; off by default.
     *
     * @throws IllegalStateException if the builder was started with an endpoint
     */
    public Builder explorer(String path) {
      requirePaths("explorer");
      http.explorer(path);
      return this;
    }

    /** Tells the explorer that the server also takes WebSocket handshakes at the mounted paths. */
    public Builder webSocketAtMounts() {
      http.webSocketAtMounts();
      return this;
    }

    /**
     * Adds no CORS header and answers no preflight, because the server does. A page from an origin
     * that is not {@linkplain #allowOrigins allowed} must then post {@code application/json}, which
     * a browser sends only if the server's preflight lets it. Its other posts get 403.
     */
    public Builder leaveCorsToHost() {
      http.leaveCorsToHost();
      return this;
    }

    /** Sets how many requests, open streams too, may be in service; any number by default. */
    public Builder maxRequests(int requests) {
      maxRequests = requests;
      return this;
    }

    /**
     * Sets how long a body may take to reach {@link RpcHttpHandler#handleAsync}; 30 seconds by
     * default.
     */
    public Builder readTimeout(Duration timeout) {
      readTimeout = timeout;
      return this;
    }

    /**
     * As {@link RpcHttpServer.Builder#writeTimeout}, for {@link RpcHttpHandler#handleAsync}; five
     * minutes by default.
     */
    public Builder writeTimeout(Duration timeout) {
      writeTimeout = timeout;
      return this;
    }

    /** Sets how long {@link RpcHttpHandler#drain} lets work go on; 5 seconds by default. */
    public Builder closeGrace(Duration grace) {
      server.closeGrace(grace);
      return this;
    }

    /** As {@link RpcHttpServer.Builder#allowOrigins}; none by default. */
    public Builder allowOrigins(String... origins) {
      server.allowOrigins(origins);
      return this;
    }

    /** As {@link RpcHttpServer.Builder#gzipReplies}; on by default. */
    public Builder gzipReplies(boolean on) {
      http.gzipReplies(on);
      return this;
    }

    /** As {@link RpcHttpServer.Builder#heartbeat}; 10 seconds by default. */
    public Builder heartbeat(Duration interval) {
      http.heartbeat(interval);
      return this;
    }

    /**
     * The handler.
     *
     * @throws IllegalArgumentException if an option is out of range
     * @throws IllegalStateException if it has no endpoint
     */
    public RpcHttpHandler build() {
      HostSettings host = server.settings();
      HttpSettings settings = http.settings();
      RequestLimits limits = new RequestLimits(maxRequests, readTimeout, writeTimeout);
      if (onEveryPath != null) {
        Resource only = new EndpointResource(onEveryPath, settings.heartbeat());
        return new RpcHttpHandler(
            new HostedServer(path -> only, server, host.closeGrace(), settings, limits), Set.of());
      }
      Router router = new Router(host.mounts(), settings);
      return new RpcHttpHandler(
          new HostedServer(router::find, server, host.closeGrace(), settings, limits),
          router.paths());
    }

    private void requirePaths(String option) {
      if (onEveryPath != null) {
        throw new IllegalStateException(
            option + " needs paths; start with RpcHttpHandler.builder().mount(path, endpoint)");
      }
    }
  }
}
