package io.stubwright;

import java.net.InetAddress;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a transport knows of the other side: an HTTP request's or a handshake's facts. Immutable.
 */
public final class RpcRemote {

  private final RpcHeaders headers;
  private final Map<String, String> query;
  private final @Nullable InetAddress address;
  private final List<X509Certificate> certificates;

  /** The thread-locals of the thread on which it arrived, if they were captured there. */
  private final @Nullable Object context;

  private RpcRemote(
      RpcHeaders headers,
      Map<String, String> query,
      @Nullable InetAddress address,
      List<X509Certificate> certificates,
      @Nullable Object context) {
    this.context = context;
    this.headers = headers;
    this.query = query;
    this.address = address;
    this.certificates = certificates;
  }

  /** A peer of which only the headers are known. */
  public static RpcRemote of(RpcHeaders headers) {
    return new RpcRemote(headers, Map.of(), null, List.of(), null);
  }

  /** A copy with these decoded query parameters. */
  public RpcRemote withQuery(Map<String, String> query) {
    return new RpcRemote(headers, Map.copyOf(query), address, certificates, context);
  }

  /** A copy with this address. */
  public RpcRemote withAddress(InetAddress address) {
    return new RpcRemote(headers, query, address, certificates, context);
  }

  /** A copy with this verified certificate chain. */
  public RpcRemote withCertificates(List<X509Certificate> chain) {
    return new RpcRemote(headers, query, address, List.copyOf(chain), context);
  }

  RpcRemote withContext(Object captured) {
    return new RpcRemote(headers, query, address, certificates, captured);
  }

  @Nullable Object context() {
    return context;
  }

  /** A copy that tells the listener the name of each header that is looked for. */
  RpcRemote reportingHeadersTo(Consumer<String> listener) {
    return new RpcRemote(headers.reportingTo(listener), query, address, certificates, context);
  }

  /** The headers, and through them the cookies. */
  public RpcHeaders headers() {
    return headers;
  }

  /** The query parameters of the URL. */
  public Map<String, String> query() {
    return query;
  }

  /** The address; behind a trusted proxy, the one that the proxy forwarded for. */
  public Optional<InetAddress> address() {
    return Optional.ofNullable(address);
  }

  /** The chain that the peer showed over TLS, its own certificate first; else empty. */
  public List<X509Certificate> certificates() {
    return certificates;
  }
}
