package io.stubwright.internal.options;

import io.stubwright.RpcEndpoint;
import io.stubwright.internal.host.Hosts;
import io.stubwright.internal.net.OriginPolicy;
import io.stubwright.internal.util.Options;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * The options that every server has, with their defaults and checks. A public builder keeps one and
 * forwards to it. For one thread.
 */
public final class ServerOptions {
  private final Map<String, RpcEndpoint> mounts = new LinkedHashMap<>();
  private final List<String> origins = new ArrayList<>();
  private String host = InetAddress.getLoopbackAddress().getHostAddress();
  private int port;
  private Duration closeGrace = Duration.ofSeconds(5);
  private @Nullable SSLContext tls;
  private boolean needsClientCertificate;

  public void host(String host) {
    this.host = host;
  }

  public void port(int port) {
    this.port = port;
  }

  /** Refuses a path that is taken. Each server has its own rule for what a path may look like. */
  public void mount(String path, RpcEndpoint endpoint) {
    Hosts.check(endpoint, endpoint.dialect());
    if (mounts.putIfAbsent(path, endpoint) != null) {
      throw new IllegalArgumentException("The path " + path + " is used twice");
    }
  }

  public void allowOrigins(String... origins) {
    this.origins.addAll(List.of(origins));
  }

  public void tls(SSLContext context) {
    tls = context;
  }

  public void requireClientCertificate() {
    needsClientCertificate = true;
  }

  public void closeGrace(Duration grace) {
    closeGrace = grace;
  }

  /** For a host inside another server, which binds no address and so has no {@link #settings}. */
  public OriginPolicy originPolicy(boolean loopback) {
    return new OriginPolicy(origins, loopback);
  }

  /**
   * Checks the options and resolves the host.
   *
   * @throws IllegalArgumentException if an option is out of range
   * @throws IllegalStateException if nothing is mounted, or certificates are required without TLS
   * @throws UncheckedIOException if the host is unknown
   */
  public HostSettings settings() {
    if (mounts.isEmpty()) {
      throw new IllegalStateException("Nothing is mounted; call mount(path, endpoint)");
    } else if (needsClientCertificate && tls == null) {
      throw new IllegalStateException("requireClientCertificate() needs tls(context)");
    }
    InetAddress address = resolveHost();
    return new HostSettings(
        host,
        new InetSocketAddress(address, port),
        Collections.unmodifiableMap(new LinkedHashMap<>(mounts)),
        originPolicy(address.isLoopbackAddress()),
        tls,
        needsClientCertificate,
        closeGrace.isZero() ? closeGrace : Options.positive("closeGrace", closeGrace));
  }

  private InetAddress resolveHost() {
    try {
      return InetAddress.getByName(host);
    } catch (UnknownHostException unknown) {
      throw HostSettings.cannotListen(host, port, unknown);
    }
  }
}
