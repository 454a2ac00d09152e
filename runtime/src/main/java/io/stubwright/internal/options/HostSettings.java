package io.stubwright.internal.options;

import io.stubwright.RpcEndpoint;
import io.stubwright.internal.net.OriginPolicy;
import io.stubwright.internal.util.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.Map;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * What {@link ServerOptions} come to, once they are checked. Immutable.
 *
 * @param host as the user wrote it
 * @param address to bind; port 0 takes a free one
 * @param mounts by path, in the order in which they were mounted
 */
public record HostSettings(
    String host,
    InetSocketAddress address,
    Map<String, RpcEndpoint> mounts,
    OriginPolicy origins,
    @Nullable SSLContext tls,
    boolean needsClientCertificate,
    Duration closeGrace) {

  /**
   * The address of a path on the running server.
   *
   * @param plainScheme {@code http} or {@code ws}; with TLS it gains an {@code s}
   * @param localName stands for the host if the server listens on every interface
   */
  public URI uri(String plainScheme, String localName, int boundPort, String path) {
    String scheme = tls == null ? plainScheme : plainScheme + "s";
    String name = address.getAddress().isAnyLocalAddress() ? localName : host;
    try {
      return new URI(scheme, null, name, boundPort, path, null, null);
    } catch (URISyntaxException malformed) {
      throw new IllegalArgumentException(Text.quoted(path) + " is no path such as /rpc", malformed);
    }
  }

  /** What {@code start()} throws if the bind fails. */
  public UncheckedIOException cannotListen(IOException cause) {
    return cannotListen(host, address.getPort(), cause);
  }

  static UncheckedIOException cannotListen(String host, int port, IOException cause) {
    return new UncheckedIOException(
        "Cannot listen on " + host + ":" + port + ": " + cause.getMessage(), cause);
  }
}
