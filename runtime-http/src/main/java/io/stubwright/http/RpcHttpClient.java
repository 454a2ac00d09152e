package io.stubwright.http;

import io.stubwright.RpcBatch;
import io.stubwright.RpcClientInterceptor;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcLimits;
import io.stubwright.RpcTransport;
import io.stubwright.RpcTransports;
import io.stubwright.http.internal.common.JdkDefaults;
import io.stubwright.internal.util.Options;
import io.stubwright.internal.util.Threads;
import io.stubwright.spi.Caller;
import java.net.CookieHandler;
import java.net.ProxySelector;
import java.net.URI;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * Carries calls to a JSON-RPC server over HTTP, and over HTTP/2 where TLS offers it. It connects
 * when a call needs it to, and keeps connections for the next. Thread-safe: share one.
 *
 * <pre>{@code new AccountsClient(RpcHttpClient.builder(uri).build())}</pre>
 */
public final class RpcHttpClient implements RpcTransport, AutoCloseable {
  private final HttpSender sender;
  private final RpcTransport transport;

  private RpcHttpClient(Builder options) {
    RpcLimits limits =
        options.timeout == null
            ? options.limits
            : options.limits.toBuilder()
                .callTimeout(Options.positive("timeout", options.timeout))
                .build();
    Requests requests = new Requests(options.uri, options.headers, options.suppliers, options.gzip);
    Duration backOff = Options.positive("The back-off of retry", options.firstBackOff);
    sender = new HttpSender(options.jdkClient(), requests, limits, options.retries, backOff);
    transport = RpcTransports.over(sender, limits, options.interceptors, options.batchWindow);
  }

  /**
   * Starts a client of the endpoint at this {@code http} or {@code https} address. A user and
   * password in it are sent as Basic authorization.
   */
  public static Builder builder(URI uri) {
    return new Builder(uri);
  }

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
    private final List<Supplier<RpcHeaders>> suppliers = new ArrayList<>();
    private final List<RpcClientInterceptor> interceptors = new ArrayList<>();
    private RpcHeaders headers = RpcHeaders.empty();
    private RpcLimits limits = RpcLimits.defaults();
    private Duration connectTimeout = Duration.ofSeconds(10);
    private Duration batchWindow = Duration.ZERO;
    private int retries = 2;
    private Duration firstBackOff = Duration.ofMillis(100);
    private boolean gzip;
    private @Nullable Duration timeout;
    private @Nullable SSLContext tls;
    private @Nullable ProxySelector proxy;
    private @Nullable CookieHandler cookies;

    private Builder(URI uri) {
      this.uri = uri;
    }

    /** Sends this header with every request, in place of an earlier value. */
    public Builder header(String name, String value) {
      headers = headers.with(name, value);
      return this;
    }

    /**
     * Asks for headers before each request and each retry, as a token that expires needs. They win
     * over fixed ones. The supplier runs on many threads, as a rule the caller's, and what it
     * throws fails the call.
     */
    public Builder headers(Supplier<RpcHeaders> supplier) {
      suppliers.add(supplier);
      return this;
    }

    /** Keeps the server's cookies here, and sends them back. By default they are dropped. */
    public Builder cookies(CookieHandler jar) {
      cookies = jar;
      return this;
    }

    /** Sets the bounds of the protocol; {@link RpcLimits#defaults} by default. */
    public Builder limits(RpcLimits limits) {
      this.limits = limits;
      return this;
    }

    /**
     * Sets how long a call may take, with its retries and to the last byte of its reply. By default
     * it is {@link RpcLimits#callTimeout}. Streams have no time-out.
     */
    public Builder timeout(Duration timeout) {
      this.timeout = timeout;
      return this;
    }

    /** Sets how long one attempt to connect may take. 10 seconds by default. */
    public Builder connectTimeout(Duration timeout) {
      connectTimeout = timeout;
      return this;
    }

    /** Adds an interceptor; the first that is added is the outermost. */
    public Builder interceptor(RpcClientInterceptor interceptor) {
      interceptors.add(interceptor);
      return this;
    }

    /** Sets whom to trust and which certificate to show; by default the JVM's context decides. */
    public Builder tls(SSLContext context) {
      tls = context;
      return this;
    }

    /** Chooses the HTTP proxy; by default {@link ProxySelector#getDefault} does. */
    public Builder proxy(ProxySelector selector) {
      proxy = selector;
      return this;
    }

    /** Sets whether requests from 2 KiB up are compressed. Off, as not every server takes that. */
    public Builder gzipRequests(boolean on) {
      gzip = on;
      return this;
    }

    /** Lets a call wait so long for others to share its request, as a batch. Off by default. */
    public Builder batchWindow(Duration window) {
      batchWindow = window;
      return this;
    }

    /**
     * Sets how often a request is sent again where that is safe: no connection could be made, or
     * all its calls are {@link io.stubwright.RpcReadOnly} and it met a broken connection or HTTP
     * 502, 503 or 504. The wait doubles each time. Twice by default, first after 100 ms.
     */
    public Builder retry(int retries, Duration firstBackOff) {
      this.retries = retries;
      this.firstBackOff = firstBackOff;
      return this;
    }

    /**
     * The client, which has not connected yet.
     *
     * @throws IllegalArgumentException if the address or an option is not valid
     */
    public RpcHttpClient build() {
      if (retries < 0) {
        throw new IllegalArgumentException("retries must not be negative, but is " + retries);
      }
      return new RpcHttpClient(this);
    }

    private HttpClient jdkClient() {
      JdkDefaults.forClient();
      HttpClient.Builder http =
          HttpClient.newBuilder()
              .executor(Threads.shared())
              .connectTimeout(Options.positive("connectTimeout", connectTimeout))
              .proxy(new HttpProxies(proxy));
      if (tls != null) {
        http.sslContext(tls);
      }
      if (cookies != null) {
        http.cookieHandler(cookies);
      }
      return http.build();
    }
  }
}
