package io.stubwright.internal.options;

import io.stubwright.RpcClientInterceptor;
import io.stubwright.RpcDialect;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcLimits;
import io.stubwright.internal.access.Access;
import io.stubwright.internal.host.Hosts;
import io.stubwright.internal.util.Options;
import java.net.ProxySelector;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * Collects the options that clients have in common. Each setter returns the public builder, so that
 * the builder forwards in one line. For one thread.
 *
 * @param <B> the public builder
 */
public final class ClientOptions<B> {
  private final B builder;
  private final List<RpcClientInterceptor> interceptors = new ArrayList<>();
  private final List<Supplier<RpcHeaders>> suppliers = new ArrayList<>();
  private RpcHeaders headers = RpcHeaders.empty();
  private Duration connectTimeout = Duration.ofSeconds(10);
  private int retries = 2;
  private Duration firstBackOff = Duration.ofMillis(100);
  private @Nullable RpcLimits limits;
  private @Nullable RpcDialect dialect;
  private @Nullable Duration timeout;
  private @Nullable SSLContext tls;
  private @Nullable ProxySelector proxy;

  public ClientOptions(B builder) {
    this.builder = builder;
  }

  public B limits(RpcLimits limits) {
    this.limits = limits;
    return builder;
  }

  public B dialect(RpcDialect dialect) {
    this.dialect = dialect;
    return builder;
  }

  public B timeout(Duration timeout) {
    this.timeout = timeout;
    return builder;
  }

  public B interceptor(RpcClientInterceptor interceptor) {
    interceptors.add(interceptor);
    return builder;
  }

  /** Replaces the earlier values of the header. */
  public B setHeader(String name, String value) {
    headers = headers.with(name, value);
    return builder;
  }

  /** Keeps the earlier values of the header. */
  public B addHeader(String name, String value) {
    headers = headers.plus(name, value);
    return builder;
  }

  /** Replaces the earlier suppliers. */
  public B setHeaderSupplier(Supplier<RpcHeaders> supplier) {
    suppliers.clear();
    suppliers.add(supplier);
    return builder;
  }

  /** Keeps the earlier suppliers. */
  public B addHeaderSupplier(Supplier<RpcHeaders> supplier) {
    suppliers.add(supplier);
    return builder;
  }

  public B connectTimeout(Duration timeout) {
    connectTimeout = timeout;
    return builder;
  }

  public B tls(SSLContext context) {
    tls = context;
    return builder;
  }

  public B proxy(ProxySelector selector) {
    proxy = selector;
    return builder;
  }

  public B retry(int retries, Duration firstBackOff) {
    this.retries = retries;
    this.firstBackOff = firstBackOff;
    return builder;
  }

  public B retries(int retries) {
    this.retries = retries;
    return builder;
  }

  public B firstBackOff(Duration firstBackOff) {
    this.firstBackOff = firstBackOff;
    return builder;
  }

  /** Checks the options of a client whose endpoint gives the limits and the dialect by default. */
  public TransportSettings settings(RpcEndpoint served) {
    Hosts.check(served, dialect != null ? dialect : served.dialect());
    return settings(served.limits(), served.dialect());
  }

  /**
   * Checks the options.
   *
   * @param defaultLimits those that hold if none were set
   * @param defaultDialect the one that holds if none was set
   * @throws IllegalArgumentException if one is not valid
   */
  public TransportSettings settings(RpcLimits defaultLimits, RpcDialect defaultDialect) {
    RpcDialect spoken = dialect != null ? dialect : defaultDialect;
    RpcLimits bounds = Access.get().limitsUnder(limits != null ? limits : defaultLimits, spoken);
    if (timeout != null) {
      bounds = bounds.toBuilder().callTimeout(Options.positive("timeout", timeout)).build();
    }
    if (retries < 0) {
      throw new IllegalArgumentException("retries must not be negative, but is " + retries);
    }
    return new TransportSettings(
        bounds,
        spoken,
        List.copyOf(interceptors),
        headers,
        List.copyOf(suppliers),
        Options.positive("connectTimeout", connectTimeout),
        tls,
        proxy,
        retries,
        Options.positive("The back-off of retry", firstBackOff));
  }
}
