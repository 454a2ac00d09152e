package io.stubwright.http.internal.rules;

import io.stubwright.internal.util.Text;
import java.net.URI;
import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;

/**
 * Where the explorer's page finds an endpoint over WebSocket. Immutable.
 *
 * @param atMounts whether the host itself takes a handshake at each mounted path
 * @param elsewhere the addresses on other servers, by mounted path
 */
public record WebSocketAddresses(boolean atMounts, Map<String, URI> elsewhere) {
  /** Throws {@link IllegalArgumentException} if a public page cannot use an address. */
  public WebSocketAddresses {
    elsewhere = Map.copyOf(elsewhere);
    elsewhere.forEach(WebSocketAddresses::check);
  }

  /** The message leaves the address out, since it may hold a secret. */
  private static void check(String path, URI address) {
    String host = address.getHost();
    String fault = null;
    if (host == null || !("ws".equals(address.getScheme()) || "wss".equals(address.getScheme()))) {
      fault = "must start with ws:// or wss:// and a host, as ws://localhost:8081/rpc does";
    } else if (address.getRawUserInfo() != null
        || address.getRawQuery() != null
        || address.getRawFragment() != null) {
      fault = "must have no login, query or fragment, because the page is public";
    } else if (host.startsWith("[")) {
      fault = "must name its host, because a Content Security Policy cannot admit an IPv6 address";
    }
    if (fault != null) {
      throw new IllegalArgumentException("The explorerWebSocket of " + path + " " + fault);
    }
  }

  /**
   * By mounted path, a whole address or a path on the page's own server.
   *
   * @throws IllegalArgumentException if there is an address for a path that is not mounted
   */
  Map<String, String> of(Collection<String> mounts) {
    Map<String, String> addresses = new TreeMap<>();
    if (atMounts) {
      mounts.forEach(path -> addresses.put(path, path));
    }
    elsewhere.forEach(
        (path, address) -> {
          if (!mounts.contains(path)) {
            throw new IllegalArgumentException(
                "explorerWebSocket names " + Text.quoted(path) + ", but the mounts are " + mounts);
          }
          addresses.put(path, address.toASCIIString());
        });
    return addresses;
  }

  /** The value of {@code connect-src}, in which a semicolon or comma would end the directive. */
  String connectSources() {
    StringBuilder sources = new StringBuilder("'self'");
    elsewhere.values().stream()
        .map(address -> address.toASCIIString().replace(";", "%3B").replace(",", "%2C"))
        .sorted()
        .distinct()
        .forEach(source -> sources.append(' ').append(source));
    return sources.toString();
  }
}
