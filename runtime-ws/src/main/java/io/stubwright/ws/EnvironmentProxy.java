package io.stubwright.ws;

import io.stubwright.RpcTransportException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * The proxy that the environment names, which the JDK does not read; with none, the JVM's choice.
 * {@code https_proxy} serves {@code ws} too, since both schemes need a tunnel.
 */
final class EnvironmentProxy extends ProxySelector {
  private static final String LOOPBACK = "(.+\\.)?localhost|127(\\.\\d{1,3}){3}|::1";

  private final Map<String, String> environment;

  EnvironmentProxy(Map<String, String> environment) {
    this.environment = environment;
  }

  @Override
  public List<Proxy> select(URI uri) {
    if (variable(variableFor(uri)).isEmpty()) {
      ProxySelector standard = ProxySelector.getDefault();
      return standard == null ? List.of(Proxy.NO_PROXY) : standard.select(uri);
    }
    return List.of(proxyFor(uri).map(EnvironmentProxy::asProxy).orElse(Proxy.NO_PROXY));
  }

  /** The {@code Proxy-Authorization} for the user and password in the variable, if it has them. */
  Optional<String> authorization(URI uri) {
    return proxyFor(uri)
        .map(URI::getUserInfo)
        .map(login -> Base64.getEncoder().encodeToString(login.getBytes(StandardCharsets.UTF_8)))
        .map("Basic "::concat);
  }

  private Optional<URI> proxyFor(URI uri) {
    String name = variableFor(uri);
    int port = uri.getPort() >= 0 ? uri.getPort() : isSecure(uri) ? 443 : 80;
    return variable(name).isEmpty() || isExempt(bare(uri.getHost()), port)
        ? Optional.empty()
        : Optional.of(parse(name));
  }

  private String variableFor(URI uri) {
    return isSecure(uri) || !variable("https_proxy").isEmpty() ? "https_proxy" : "http_proxy";
  }

  private static boolean isSecure(URI uri) {
    return uri.getScheme().equalsIgnoreCase("https");
  }

  private static Proxy asProxy(URI proxy) {
    int port = proxy.getPort() < 0 ? 80 : proxy.getPort();
    return new Proxy(Proxy.Type.HTTP, new InetSocketAddress(proxy.getHost(), port));
  }

  @Override
  public void connectFailed(URI uri, SocketAddress proxy, IOException failure) {}

  private boolean isExempt(String host, int port) {
    for (String entry : variable("no_proxy").split("[,\\s]+", -1)) {
      String domain = bare(entry).replaceFirst("^\\*?\\.", "");
      for (String target : List.of("." + host, "." + host + ":" + port)) {
        if (entry.equals("*") || (!domain.isEmpty() && target.endsWith("." + domain))) {
          return true;
        }
      }
    }
    // Another machine's loopback is never what is meant.
    return host.matches(LOOPBACK);
  }

  private URI parse(String name) {
    String value = variable(name);
    try {
      URI proxy = new URI(value.contains("://") ? value : "http://" + value).parseServerAuthority();
      if (proxy.getScheme().equalsIgnoreCase("http") && proxy.getHost() != null) {
        return proxy;
      }
    } catch (URISyntaxException malformed) {
      // Reported below, without the value, which may hold a password.
    }
    throw new RpcTransportException("The variable " + name + " must be http://host:port");
  }

  private String variable(String name) {
    String upperCase = environment.getOrDefault(name.toUpperCase(Locale.ROOT), "");
    return environment.getOrDefault(name, upperCase).trim();
  }

  private static String bare(String host) {
    return host.toLowerCase(Locale.ROOT).replaceAll("[\\[\\]]", "");
  }
}
