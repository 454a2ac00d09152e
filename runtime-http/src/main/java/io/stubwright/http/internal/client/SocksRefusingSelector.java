package io.stubwright.http.internal.client;

import io.stubwright.RpcTransportException;
import java.io.IOException;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.util.List;

/** Refuses a SOCKS proxy, which the JDK's client would ignore, connecting directly. */
final class SocksRefusingSelector extends ProxySelector {
  private final ProxySelector selector;

  SocksRefusingSelector(ProxySelector selector) {
    this.selector = selector;
  }

  @Override
  public List<Proxy> select(URI uri) {
    List<Proxy> proxies = selector.select(uri);
    if (!proxies.isEmpty() && proxies.get(0).type() == Proxy.Type.SOCKS) {
      throw RpcTransportException.notSent(
          "The proxy for "
              + uri.getHost()
              + " is SOCKS, which this client cannot use; choose an HTTP proxy. Nothing was sent");
    }
    return proxies;
  }

  @Override
  public void connectFailed(URI uri, SocketAddress proxy, IOException failure) {
    selector.connectFailed(uri, proxy, failure);
  }
}
