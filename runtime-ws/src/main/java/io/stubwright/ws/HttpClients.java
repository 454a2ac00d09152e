package io.stubwright.ws;

import io.stubwright.internal.util.Threads;
import java.lang.ref.WeakReference;
import java.net.InetSocketAddress;
import java.net.ProxySelector;
import java.net.http.HttpClient;
import java.util.Map;
import java.util.WeakHashMap;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * Shares the JDK's HTTP clients, each of which has a thread, among all connections that go the same
 * way. On 17 one cannot be closed: its thread ends when it is collected.
 */
final class HttpClients {
  private record Route(@Nullable SSLContext tls, @Nullable InetSocketAddress proxy) {}

  /** Holding it keeps the client shared and alive. */
  record Lease(Object route, HttpClient client) {}

  private static final Map<Route, WeakReference<Lease>> LEASES = new WeakHashMap<>();

  private HttpClients() {}

  static synchronized Lease lease(@Nullable SSLContext tls, @Nullable InetSocketAddress proxy) {
    Route route = new Route(tls, proxy);
    WeakReference<Lease> known = LEASES.get(route);
    Lease lease = known == null ? null : known.get();
    if (lease == null) {
      HttpClient.Builder builder =
          HttpClient.newBuilder().executor(Threads.shared()).proxy(ProxySelector.of(proxy));
      lease = new Lease(route, (tls == null ? builder : builder.sslContext(tls)).build());
      // The map would keep its old key, which nothing holds.
      LEASES.remove(route);
      LEASES.put(route, new WeakReference<>(lease));
    }
    return lease;
  }
}
