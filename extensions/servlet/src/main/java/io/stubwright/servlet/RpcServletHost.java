package io.stubwright.servlet;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcMessageFormat;
import io.stubwright.http.RpcHttpHandler;
import io.stubwright.internal.options.HostSettings;
import io.stubwright.internal.options.ServerOptions;
import io.stubwright.servlet.internal.http.RpcServlet;
import io.stubwright.servlet.internal.http.WebSocketUpgrades;
import io.stubwright.servlet.internal.ws.ServletWebSockets;
import io.stubwright.ws.internal.host.WebSocketOptions;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRegistration;
import java.time.Duration;
import java.util.Set;
import java.util.TreeSet;

/**
 * Serves endpoints in a servlet container, on the application's port and behind its filters.
 * Thread-safe.
 *
 * <pre>{@code RpcServletHost.builder().mount("/rpc", endpoint).register(servletContext)}</pre>
 */
public final class RpcServletHost implements AutoCloseable {
  private final RpcServlet servlet;

  private RpcServletHost(RpcServlet servlet) {
    this.servlet = servlet;
  }

  /** Starts a host's options. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Answers new requests with 503, waits up to {@link Builder#closeGrace} for calls, streams and
   * work after replies to end, and cancels the calls that have not. WebSocket connections are
   * closed with code 1001. The container does this when the application stops, but may have closed
   * its connections by then, so call it before that.
   */
  @Override
  public void close() {
    servlet.drain();
  }

  /** Collects the options of a host, which {@link #register} checks. For one thread. */
  public static final class Builder {
    private final ServerOptions server = new ServerOptions();
    private final RpcHttpHandler.Builder http = RpcHttpHandler.builder().maxRequests(2000);
    private final WebSocketOptions webSocket = new WebSocketOptions();

    private Builder() {}

    /** Serves an endpoint on exactly this path, such as {@code /rpc}, under the context path. */
    public Builder mount(String path, RpcEndpoint endpoint) {
      server.mount(path, endpoint);
      http.mount(path, endpoint);
      return this;
    }

    /** As {@link io.stubwright.http.RpcHttpServer.Builder#allowOrigins}; none by default. */
    public Builder allowOrigins(String... origins) {
      server.allowOrigins(origins);
      http.allowOrigins(origins);
      return this;
    }

    /** As {@link RpcHttpHandler.Builder#leaveCorsToHost}, for an application with a CORS filter. */
    public Builder leaveCorsToHost() {
      http.leaveCorsToHost();
      return this;
    }

    /** Serves the explorer on this path under the context path, such as {@code /docs}. */
    public Builder explorer(String path) {
      http.explorer(path);
      return this;
    }

    /** As {@link io.stubwright.http.RpcHttpServer.Builder#gzipReplies}; on by default. */
    public Builder gzipReplies(boolean on) {
      http.gzipReplies(on);
      return this;
    }

    /** As {@link io.stubwright.http.RpcHttpServer.Builder#heartbeat}; 10 seconds by default. */
    public Builder heartbeat(Duration interval) {
      http.heartbeat(interval);
      return this;
    }

    /** Sets how many requests, open streams too, may be in service; 2,000 by default. */
    public Builder maxRequests(int requests) {
      http.maxRequests(requests);
      return this;
    }

    /** Sets how long a request's body may take to arrive; 30 seconds by default. */
    public Builder readTimeout(Duration timeout) {
      http.readTimeout(timeout);
      return this;
    }

    /**
     * Sets how long a write may wait for a caller that does not read; five minutes by default. The
     * container's own time-out ends it first if it is shorter.
     */
    public Builder writeTimeout(Duration timeout) {
      http.writeTimeout(timeout);
      return this;
    }

    /** Adds a format for WebSocket, as {@link io.stubwright.ws.RpcWsServer.Builder#format} does. */
    public Builder format(RpcMessageFormat format) {
      webSocket.format(format);
      return this;
    }

    /** Sets how many WebSocket connections may be open; more get 503. 10,000 by default. */
    public Builder maxConnections(int connections) {
      webSocket.maxConnections(connections);
      return this;
    }

    /** As {@link io.stubwright.ws.RpcWsServer.Builder#maxConnectionAge}; no limit by default. */
    public Builder maxConnectionAge(Duration age) {
      webSocket.maxConnectionAge(age);
      return this;
    }

    /** Sets the time from a WebSocket message's first piece to its last; 60 seconds by default. */
    public Builder messageTimeout(Duration timeout) {
      webSocket.messageTimeout(timeout);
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

    /** Sets how long {@link RpcServletHost#close} lets work go on; 5 seconds by default. */
    public Builder closeGrace(Duration grace) {
      server.closeGrace(grace);
      http.closeGrace(grace);
      return this;
    }

    /**
     * Adds the servlet to an application that is starting: call it from a {@code
     * ServletContextListener}, a {@code ServletContainerInitializer} or Spring Boot's {@code
     * ServletContextInitializer}.
     *
     * @throws IllegalArgumentException if an option is out of range
     * @throws IllegalStateException if nothing is mounted, another servlet has one of the paths, or
     *     the application has already started
     */
    public RpcServletHost register(ServletContext context) {
      HostSettings settings = server.settings();
      WebSocketUpgrades webSockets = new ServletWebSockets(webSocket.settings(settings), server);
      if (ServletWebSockets.mayBeAvailable()) {
        http.webSocketAtMounts();
      }
      RpcHttpHandler handler = http.build();
      RpcServlet servlet =
          new RpcServlet(handler, settings.mounts(), webSockets, settings.closeGrace());
      add(context, servlet, new TreeSet<>(handler.paths()));
      return new RpcServletHost(servlet);
    }

    private static void add(ServletContext context, RpcServlet servlet, Set<String> paths) {
      if (paths.stream().anyMatch(path -> path.contains("*"))) {
        throw new IllegalArgumentException("Paths match exactly, and have no *: " + paths);
      }
      ServletRegistration.Dynamic added =
          context.addServlet("stubwright:" + paths.iterator().next(), servlet);
      // To a container, "/" is the default servlet and "" is the root alone.
      String[] patterns =
          paths.stream().map(path -> path.equals("/") ? "" : path).toArray(String[]::new);
      Set<String> taken = added == null ? paths : added.addMapping(patterns);
      if (added == null || !taken.isEmpty()) {
        throw new IllegalStateException("Another servlet is already mapped to " + taken);
      }
      added.setAsyncSupported(true);
      // A servlet that was never loaded would not be told when the application stops.
      added.setLoadOnStartup(1);
    }
  }
}
