package io.stubwright.http.internal.server;

import com.sun.net.httpserver.HttpExchange;
import io.stubwright.http.RpcHttpExchange;
import io.stubwright.http.internal.rules.HttpRules;
import io.stubwright.http.internal.rules.HttpSettings;
import io.stubwright.http.internal.rules.Router;
import io.stubwright.internal.host.OpenWork;
import io.stubwright.internal.options.HostSettings;
import io.stubwright.internal.util.Log;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;

/** A running server: joins the JDK's sockets to the HTTP rules. Thread-safe. */
public final class JdkServer {
  /** How long a server tries to get its port back after one of the JDK's threads has died. */
  private static final Duration REBIND_PATIENCE = Duration.ofSeconds(30);

  private final HostSettings host;
  private final Router router;
  private final HttpRules rules;
  private final PortKeeper port;
  private final Shutdown shutdown;

  /** Binds the address and starts to serve. */
  public JdkServer(HostSettings host, HttpSettings http, RequestLimits limits) {
    this.host = host;
    router = new Router(host.mounts(), http);
    rules = new HttpRules(host.origins(), http);
    OpenWork openWork = new OpenWork();
    Capacity capacity = new Capacity(limits.maxRequests());
    RequestExecutor requests = new RequestExecutor(capacity, openWork);
    try {
      port =
          new PortKeeper(
              address -> new Listener(host, address, requests, this::serve),
              host.address(),
              host.closeGrace(),
              REBIND_PATIENCE);
    } catch (IOException failure) {
      throw host.cannotListen(failure);
    }
    Watchdog watchdog =
        new Watchdog(requests.open(), port, limits.readTimeout(), limits.writeTimeout());
    shutdown =
        new Shutdown(
            host.closeGrace(), capacity, new Drain(requests.open()), openWork, port, watchdog);
    watchdog.start();
  }

  public int port() {
    return port.port();
  }

  public URI uri(String path) {
    return host.uri("http", "localhost", port(), path);
  }

  public void close() {
    shutdown.run();
  }

  private void serve(HttpExchange exchange) throws IOException {
    OpenRequest request = RequestExecutor.current();
    if (request == null) {
      throw new IOException("The connection is being closed");
    }
    try {
      RpcHttpExchange adapted = new JdkExchange(exchange, request).adapted();
      CompletableFuture<?> ended = rules.serve(router.find(adapted.path()), adapted, request);
      if (ended.isDone()) {
        // The JDK learns of a broken connection from the exception.
        BlockingExchange.await(ended);
      } else {
        request.endsWith(ended);
      }
    } catch (RuntimeException unexpected) {
      // The JDK closes the connection, but says nothing.
      Log.error(RequestExecutor.FAILED, unexpected);
      throw unexpected;
    }
  }
}
