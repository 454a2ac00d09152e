package io.stubwright.internal.net;

import io.stubwright.RpcTransportException;
import java.io.IOException;
import java.net.InetAddress;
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
 * The proxy that {@code https_proxy}, {@code http_proxy} and {@code no_proxy} name, which the JDK
 * does not read. Where they name none, the JVM's selector decides.
 */
public final class EnvironmentProxy extends ProxySelector {
  private static final String LOOPBACK = "(.+\\.)?localhost|127(\\.\\d{1,3}){3}|::1";

  private final Map<String, String> environment;
  private final boolean webSocket;

  private EnvironmentProxy(Map<String, String> environment, boolean webSocket) {
    this.environment = environment;
    this.webSocket = webSocket;
  }

  /** Each scheme has its own variable, and a proxy that the JVM's selector names comes first. */
  public static EnvironmentProxy forHttp(Map<String, String> environment) {
    return new EnvironmentProxy(environment, false);
  }

  /**
   * The variables come first, and {@code https_proxy} serves {@code ws} too, since both schemes
   * need a tunnel.
   */
  public static EnvironmentProxy forWebSocket(Map<String, String> environment) {
    return new EnvironmentProxy(environment, true);
  }

  @Override
  public List<Proxy> select(URI uri) {
    return leavesItToTheJvm(uri)
        ? jvmsChoice(uri)
        : List.of(proxyFor(uri).map(EnvironmentProxy::asProxy).orElse(Proxy.NO_PROXY));
  }

  private boolean leavesItToTheJvm(URI uri) {
    return variable(variableFor(uri)).isEmpty()
        || (!webSocket
            && jvmsChoice(uri).stream().anyMatch(proxy -> proxy.type() != Proxy.Type.DIRECT));
  }

  private static List<Proxy> jvmsChoice(URI uri) {
    ProxySelector standard = ProxySelector.getDefault();
    return standard == null ? List.of(Proxy.NO_PROXY) : standard.select(uri);
  }

  /** The {@code Proxy-Authorization} for the user and password in the variable, if it has them. */
  public Optional<String> authorization(URI uri) {
    return proxyFor(uri)
        .filter(proxy -> !leavesItToTheJvm(uri))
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
    return isSecure(uri) || (webSocket && !variable("https_proxy").isEmpty())
        ? "https_proxy"
        : "http_proxy";
  }

  private static boolean isSecure(URI uri) {
    return uri.getScheme().equalsIgnoreCase("https");
  }

  private static Proxy asProxy(URI proxy) {
    int port = proxy.getPort() < 0 ? 80 : proxy.getPort();
    return new Proxy(Proxy.Type.HTTP, new InetSocketAddress(proxy.getHost(), port));
  }

  @Override
  public void connectFailed(URI uri, SocketAddress proxy, IOException failure) {
    ProxySelector standard = ProxySelector.getDefault();
    if (standard != null && leavesItToTheJvm(uri)) {
      standard.connectFailed(uri, proxy, failure);
    }
  }

  private boolean isExempt(String host, int port) {
    for (String entry : variable("no_proxy").split("[,\\s]+", -1)) {
      if (entry.contains("/") && isInRange(host, bare(entry))) {
        return true;
      }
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

  private static boolean isInRange(String host, String range) {
    IpRange parsed = IpRange.parse(range);
    InetAddress address = IpRange.literal(host);
    return parsed != null && address != null && parsed.contains(address);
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
    throw RpcTransportException.notSent("The variable " + name + " must be http://host:port");
  }

  private String variable(String name) {
    String upperCase = environment.getOrDefault(name.toUpperCase(Locale.ROOT), "");
    return environment.getOrDefault(name, upperCase).trim();
  }

  private static String bare(String host) {
    return host.toLowerCase(Locale.ROOT).replaceAll("[\\[\\]]", "");
  }
}
