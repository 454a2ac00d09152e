package io.stubwright.http;

import io.stubwright.RpcBatch;
import io.stubwright.RpcClientInterceptor;
import io.stubwright.RpcDialect;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcLimits;
import io.stubwright.RpcTransport;
import io.stubwright.RpcTransports;
import io.stubwright.http.internal.client.HttpClientSettings;
import io.stubwright.http.internal.client.HttpSender;
import io.stubwright.internal.options.ClientOptions;
import io.stubwright.internal.options.TransportSettings;
import io.stubwright.internal.util.Options;
import io.stubwright.spi.Caller;
import java.net.CookieHandler;
import java.net.ProxySelector;
import java.net.URI;
import java.time.Duration;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * Carries calls to a JSON-RPC server over HTTP/1.1 or HTTP/2. It connects when a call needs it to,
 * and keeps connections for the next. Thread-safe: share one.
 *
 * <pre>{@code new AccountsClient(RpcHttpClient.builder(uri).build())}</pre>
 */
public final class RpcHttpClient implements RpcTransport, AutoCloseable {
  private final HttpSender sender;
  private final RpcTransport transport;

  private RpcHttpClient(HttpClientSettings settings, RpcHttpEngine engine, Duration batchWindow) {
    TransportSettings common = settings.common();
    sender = new HttpSender(settings, engine::open);
    transport =
        RpcTransports.over(
            sender, common.limits(), common.dialect(), common.interceptors(), batchWindow);
  }

  /**
   * Starts a client of the endpoint at this {@code http} or {@code https} address. A user and
   * password in it are sent as Basic authorization.
   */
  public static Builder builder(URI uri) {
    return new Builder(uri);
  }

  // Not inherited from RpcTransports.Forwarding: japicmp takes a method that moves to another jar
  // for one that was removed.
  @Override
  public RpcBatch batch() {
    return transport.batch();
  }

  @Override
  public RpcTransport withTimeout(Duration timeout) {
    return transport.withTimeout(timeout);
  }

  @Override
  public Caller caller() {
    return transport.caller();
  }

  /**
   * Fails the calls that are under way, and later ones, with {@link
   * io.stubwright.RpcClosedException}. Does not block.
   */
  @Override
  public void close() {
    sender.close();
  }

  /** Collects the options of a client, which {@link #build} checks. For one thread. */
  public static final class Builder {
    private final URI uri;
    private final ClientOptions<Builder> options = new ClientOptions<>(this);
    private UnaryOperator<RpcHeaders> retryHeaders = headers -> RpcHeaders.empty();
    private Duration batchWindow = Duration.ZERO;
    private RpcHttpEngine engine = RpcHttpEngine.jdk();
    private boolean gzip;
    private @Nullable Boolean http2;
    private @Nullable Duration streamIdleTimeout;
    private @Nullable CookieHandler cookies;

    private Builder(URI uri) {
      this.uri = uri;
    }

    /** Chooses the library that moves the bytes; {@link RpcHttpEngine#jdk} by default. */
    public Builder engine(RpcHttpEngine engine) {
      this.engine = engine;
      return this;
    }

    /** Sends this header with every request, in place of an earlier value. */
    public Builder header(String name, String value) {
      return options.setHeader(name, value);
    }

    /**
     * Asks for headers once for each call, on the thread that makes the call. They win over fixed
     * ones, and stay with the call through batches, retries and its cancel. The supplier runs on
     * many threads, and what it throws fails the call.
     */
    public Builder headers(Supplier<RpcHeaders> supplier) {
      return options.addHeaderSupplier(supplier);
    }

    /**
     * Sets a hook for a call that is sent again, by {@link #retry} or by an interceptor, and that
     * may need a fresh token. It is given the call's headers, without the fixed ones, and those
     * that it returns replace them by name. It does not run on the caller's thread, so it must tell
     * the caller by the headers. What it throws fails the call.
     */
    public Builder retryHeaders(UnaryOperator<RpcHeaders> hook) {
      retryHeaders = hook;
      return this;
    }

    /** Keeps the server's cookies here, and sends them back. By default they are dropped. */
    public Builder cookies(CookieHandler jar) {
      cookies = jar;
      return this;
    }

    /** Sets the bounds of the protocol; {@link RpcLimits#defaults} by default. */
    public Builder limits(RpcLimits limits) {
      return options.limits(limits);
    }

    /** Sets the conventions on the wire; {@link RpcDialect#STUBWRIGHT} by default. */
    public Builder dialect(RpcDialect dialect) {
      return options.dialect(dialect);
    }

    /**
     * Sets how long a call may take, with its retries and to the last byte of its reply. By default
     * it is {@link RpcLimits#callTimeout}. Streams have no time-out.
     */
    public Builder timeout(Duration timeout) {
      return options.timeout(timeout);
    }

    /** Sets how long one attempt to connect may take. 10 seconds by default. */
    public Builder connectTimeout(Duration timeout) {
      return options.connectTimeout(timeout);
    }

    /** Adds an interceptor; the first that is added is the outermost. */
    public Builder interceptor(RpcClientInterceptor interceptor) {
      return options.interceptor(interceptor);
    }

    /** Sets whom to trust and which certificate to show; by default the JVM's context decides. */
    public Builder tls(SSLContext context) {
      return options.tls(context);
    }

    /**
     * Chooses the HTTP proxy. By default {@link ProxySelector#getDefault} does, and where that
     * names none, {@code https_proxy}, {@code http_proxy} and {@code no_proxy}.
     */
    public Builder proxy(ProxySelector selector) {
      return options.proxy(selector);
    }

    /**
     * Sets whether calls use HTTP/2 where TLS offers it, or always HTTP/1.1. By default it is on,
     * except on JDKs that fail calls when a server retires an HTTP/2 connection: all before 24, but
     * for 17 from 17.0.17 and 21 from 21.0.8.
     */
    public Builder http2(boolean on) {
      http2 = on;
      return this;
    }

    /**
     * Ends a stream with {@link io.stubwright.RpcTimeoutException} when the server sends nothing
     * for so long, the wait for the response's headers included. Time in which the consumer is not
     * ready does not count. By default there is no limit but for a server that announces its
     * heartbeats, as ours does: its stream ends when three are missed.
     */
    public Builder streamIdleTimeout(Duration timeout) {
      streamIdleTimeout = timeout;
      return this;
    }

    /** Sets whether requests from 2 KiB up are compressed. Off, as not every server takes that. */
    public Builder gzipRequests(boolean on) {
      gzip = on;
      return this;
    }

    /**
     * Lets a call wait so long, and at most a tenth of its time-out, for others with the same
     * headers and time-out to share its request, as a batch. Off by default.
     */
    public Builder batchWindow(Duration window) {
      batchWindow = window;
      return this;
    }

    /**
     * Sets how often a request is sent again where that is safe: no connection could be made, or
     * all its calls are {@link io.stubwright.RpcReadOnly} and it met a broken connection, HTTP 502,
     * 503 or 504, or 429 with {@code Retry-After}. The wait doubles each time. Twice by default,
     * first after 100 ms.
     */
    public Builder retry(int retries, Duration firstBackOff) {
      return options.retry(retries, firstBackOff);
    }

    /**
     * The client, which has not connected yet.
     *
     * @throws IllegalArgumentException if the address or an option is not valid
     * @throws IllegalStateException if the engine's library is missing
     */
    public RpcHttpClient build() {
      Duration idle =
          streamIdleTimeout == null
              ? null
              : Options.positive("streamIdleTimeout", streamIdleTimeout);
      TransportSettings common = options.settings(RpcLimits.defaults(), RpcDialect.STUBWRIGHT);
      return new RpcHttpClient(
          new HttpClientSettings(uri, common, retryHeaders, cookies, gzip, http2, idle),
          engine,
          batchWindow);
    }
  }
}
