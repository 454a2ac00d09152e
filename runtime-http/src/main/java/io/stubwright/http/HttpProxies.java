package io.stubwright.http;

import io.stubwright.RpcTransportException;
import java.io.IOException;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Refuses a SOCKS proxy, which the JDK's client would pass by in silence to connect directly. */
final class HttpProxies extends ProxySelector {
  private final @Nullable ProxySelector chosen;

  /** With none chosen, the JVM's default at the time of each request decides. */
  HttpProxies(@Nullable ProxySelector chosen) {
    this.chosen = chosen;
  }

  @Override
  public List<Proxy> select(URI uri) {
    ProxySelector selector = selector();
    List<Proxy> proxies = selector == null ? List.of(Proxy.NO_PROXY) : selector.select(uri);
    if (!proxies.isEmpty() && proxies.get(0).type() == Proxy.Type.SOCKS) {
      throw new RpcTransportException(
          "The proxy for "
              + uri.getHost()
              + " is SOCKS, which java.net.http cannot use; choose an HTTP proxy. Nothing was sent");
    }
    return proxies;
  }

  @Override
  public void connectFailed(URI uri, SocketAddress proxy, IOException failure) {
    ProxySelector selector = selector();
    if (selector != null) {
      selector.connectFailed(uri, proxy, failure);
    }
  }

  private @Nullable ProxySelector selector() {
    return chosen == null ? ProxySelector.getDefault() : chosen;
  }
}
