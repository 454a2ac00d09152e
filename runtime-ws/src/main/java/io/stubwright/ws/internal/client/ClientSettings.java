package io.stubwright.ws.internal.client;

import io.stubwright.RpcClientInterceptor;
import io.stubwright.RpcDialect;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcLimits;
import io.stubwright.RpcMessageFormat;
import io.stubwright.ws.internal.protocol.Liveness;
import java.net.ProxySelector;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** What a client needs to make each of its connections. */
public record ClientSettings(
    URI uri,
    Supplier<RpcHeaders> headers,
    Duration connectTimeout,
    @Nullable SSLContext tls,
    ProxySelector proxy,
    RpcEndpoint endpoint,
    RpcLimits limits,
    RpcDialect dialect,
    List<RpcClientInterceptor> interceptors,
    RpcMessageFormat format,
    Liveness.Settings liveness) {

  /** The address for messages: without the query, which may hold a secret. */
  String target() {
    String port = uri.getPort() < 0 ? "" : ":" + uri.getPort();
    return uri.getScheme() + "://" + uri.getHost() + port + uri.getRawPath();
  }
}
