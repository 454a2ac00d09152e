package io.stubwright.ws.internal.client;

import io.stubwright.internal.util.Threads;
import java.lang.ref.WeakReference;
import java.net.InetSocketAddress;
import java.net.ProxySelector;
import java.net.http.HttpClient;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.Executor;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * Shares the JDK's HTTP clients, each of which has a thread, among all connections that go the same
 * way. On 17 one cannot be closed: its thread ends when it is collected.
 */
final class HttpClients {
  private record Route(
      boolean secure, @Nullable SSLContext tls, @Nullable InetSocketAddress proxy) {}

  /** Holding it keeps the client shared and alive. */
  record Lease(Object route, HttpClient client) {}

  private static final Map<Route, WeakReference<Lease>> LEASES = new WeakHashMap<>();

  private HttpClients() {}

  static synchronized Lease lease(
      boolean secure, @Nullable SSLContext tls, @Nullable InetSocketAddress proxy) {
    Route route = new Route(secure, tls, proxy);
    WeakReference<Lease> known = LEASES.get(route);
    Lease lease = known == null ? null : known.get();
    if (lease == null) {
      HttpClient.Builder builder =
          HttpClient.newBuilder().executor(executor(secure)).proxy(ProxySelector.of(proxy));
      lease = new Lease(route, (tls == null ? builder : builder.sslContext(tls)).build());
      // put() would keep the old key, which no lease holds, so the entry would soon be collected.
      LEASES.remove(route);
      LEASES.put(route, new WeakReference<>(lease));
    }
    return lease;
  }

  /**
   * Gives later connections a new client. An {@code Error} ends the thread of one for good, after
   * which its handshakes fail or hang.
   */
  static synchronized void stopSharing(Lease lease) {
    LEASES.values().removeIf(shared -> shared.refersTo(lease));
  }

  /**
   * The JDK's WebSocket loses the end of input if it comes before the listener has asked for the
   * next message, so the listener must run on the thread that reads. Over TLS it does so anyway,
   * and there the pool keeps a slow trust manager from holding up other connections.
   */
  private static Executor executor(boolean secure) {
    return secure ? Threads.urgent() : Runnable::run;
  }
}
