package io.stubwright.http.internal.server;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import io.stubwright.http.internal.common.JdkDefaults;
import io.stubwright.http.internal.rules.HttpRules;
import io.stubwright.http.internal.rules.Router;
import io.stubwright.internal.host.HostSettings;
import io.stubwright.internal.util.Log;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.concurrent.locks.ReentrantLock;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;

/** A running server: joins the JDK's sockets to the HTTP rules. Thread-safe. */
public final class JdkServer {
  private static final int BACKLOG = 4096;

  private final HostSettings host;
  private final Router router;
  private final HttpRules rules;
  private final RequestLimiter requests;
  private final HttpServer server;
  private final int port;
  private final ReentrantLock closing = new ReentrantLock();
  private boolean closed;

  /** Binds the address and starts to serve. */
  public JdkServer(JdkServerSettings settings) {
    host = settings.host();
    router = new Router(host.mounts(), settings.http());
    rules = new HttpRules(host.origins(), settings.http());
    requests =
        new RequestLimiter(settings.maxRequests(), settings.readTimeout(), settings.writeTimeout());
    try {
      server = bind(host.address());
    } catch (IOException failure) {
      throw host.cannotListen(failure);
    }
    port = server.getAddress().getPort();
    server.setExecutor(requests);
    server.createContext("/", this::serve);
    server.start();
    requests.start();
  }

  public int port() {
    return port;
  }

  public URI uri(String path) {
    return host.uri("http", "localhost", port, path);
  }

  public void close() {
    closing.lock();
    try {
      if (!closed) {
        closed = true;
        requests.drain(host.closeGrace());
        // Given any delay, Java 17 waits for all of it.
        server.stop(0);
      }
    } finally {
      requests.stop();
      closing.unlock();
    }
  }

  private void serve(HttpExchange exchange) throws IOException {
    OpenRequest request = requests.current();
    JdkExchange adapted = new JdkExchange(exchange, request);
    try {
      rules.serve(
          router.find(exchange.getRequestURI().getPath()), adapted.request(), adapted, request);
    } catch (RuntimeException | Error unexpected) {
      // The JDK would keep quiet about it, and after an Error leave the caller waiting.
      Log.error("An HTTP request failed", unexpected);
      throw new IOException(unexpected);
    }
  }

  private HttpServer bind(InetSocketAddress address) throws IOException {
    JdkDefaults.forServer();
    SSLContext tls = host.tls();
    if (tls == null) {
      return HttpServer.create(address, BACKLOG);
    }
    SSLParameters parameters = tls.getDefaultSSLParameters();
    parameters.setNeedClientAuth(host.needsClientCertificate());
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
