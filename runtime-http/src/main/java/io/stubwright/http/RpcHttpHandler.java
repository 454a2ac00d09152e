package io.stubwright.http;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcRemote;
import io.stubwright.http.internal.rules.EndpointResource;
import io.stubwright.http.internal.rules.HttpOptions;
import io.stubwright.http.internal.rules.HttpRules;
import io.stubwright.http.internal.rules.HttpSettings;
import io.stubwright.http.internal.rules.IncomingRequest;
import io.stubwright.http.internal.rules.RequestHost;
import io.stubwright.http.internal.rules.Resource;
import io.stubwright.http.internal.rules.ResponseSink;
import io.stubwright.http.internal.server.JdkExchange;
import io.stubwright.http.internal.server.WriteWatch;
import io.stubwright.internal.host.ServerOptions;
import io.stubwright.internal.util.Log;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Serves an endpoint inside a server of your own: the JDK's, for which it is an {@link
 * HttpHandler}, or any other through {@link #handle(Request, Response)}. It does what {@link
 * RpcHttpServer} does on a mounted path. Routing, threads, TLS and socket time-outs are the other
 * server's. Thread-safe, and needs no closing.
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

  private final RequestHost host = RequestHost.unbounded();
  private final Resource resource;
  private final HttpRules forLoopback;
  private final HttpRules forOthers;

  private RpcHttpHandler(RpcEndpoint endpoint, ServerOptions server, HttpSettings settings) {
    resource = new EndpointResource(endpoint, settings.heartbeat());
    forLoopback = new HttpRules(server.originPolicy(true), settings);
    forOthers = new HttpRules(server.originPolicy(false), settings);
  }

  /** Starts a handler for this endpoint. */
  public static Builder builder(RpcEndpoint endpoint) {
    return new Builder(endpoint);
  }

  /**
   * Serves a request. Unless the endpoint has an executor, methods run on this thread. It blocks
   * until the response has ended.
   *
   * @throws IOException if the connection broke; the request's calls are then cancelled
   */
  public void handle(Request request, Response response) throws IOException {
    serve(
        new IncomingRequest(request.method(), request.rawQuery(), request.remote(), request.body()),
        response::start);
  }

  /** As {@link #handle(Request, Response)}, so give the JDK's server an executor. */
  @Override
  public void handle(HttpExchange exchange) throws IOException {
    JdkExchange adapted = new JdkExchange(exchange, WriteWatch.NONE);
    try {
      serve(adapted.request(), adapted);
    } catch (Error failure) {
      // After an Error the JDK leaves the connection open, and the caller would wait for ever.
      Log.error("An HTTP request failed", failure);
      throw new IOException(failure);
    }
  }

  private void serve(IncomingRequest request, ResponseSink response) throws IOException {
    // The bind address is not known here, so the loopback rule for origins follows the caller's
    // address.
    boolean loopback =
        request.remote().address().filter(InetAddress::isLoopbackAddress).isPresent();
    (loopback ? forLoopback : forOthers).serve(resource, request, response, host);
  }

  /** Collects the options of a handler. For one thread. */
  public static final class Builder {
    private final RpcEndpoint endpoint;
    private final ServerOptions server = new ServerOptions();
    private final HttpOptions http = new HttpOptions();

    private Builder(RpcEndpoint endpoint) {
      this.endpoint = endpoint;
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
     */
    public RpcHttpHandler build() {
      return new RpcHttpHandler(endpoint, server, http.settings());
    }
  }
}
