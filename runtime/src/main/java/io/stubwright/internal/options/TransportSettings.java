package io.stubwright.internal.options;

import io.stubwright.RpcClientInterceptor;
import io.stubwright.RpcDialect;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcLimits;
import java.net.ProxySelector;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * The checked options of a client.
 *
 * @param limits with the builder's time-out as their call time-out
 * @param tls null for the JVM's context
 * @param proxy null if none was chosen
 */
public record TransportSettings(
    RpcLimits limits,
    RpcDialect dialect,
    List<RpcClientInterceptor> interceptors,
    RpcHeaders fixedHeaders,
    List<Supplier<RpcHeaders>> headerSuppliers,
    Duration connectTimeout,
    @Nullable SSLContext tls,
    @Nullable ProxySelector proxy,
    int retries,
    Duration firstBackOff) {

  /** Asks the suppliers now, on this thread. A later one wins over an earlier one. */
  public RpcHeaders suppliedHeaders() {
    RpcHeaders headers = RpcHeaders.empty();
    for (Supplier<RpcHeaders> supplier : headerSuppliers) {
      headers = headers.with(supplier.get());
    }
    return headers;
  }
}
