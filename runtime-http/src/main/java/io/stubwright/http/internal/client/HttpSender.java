package io.stubwright.http.internal.client;

import io.stubwright.RpcHeaders;
import io.stubwright.RpcSender;
import io.stubwright.http.internal.common.JdkDefaults;
import io.stubwright.internal.net.EnvironmentProxy;
import io.stubwright.internal.options.TransportSettings;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.Threads;
import java.net.ProxySelector;
import java.net.http.HttpClient;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Posts a client's messages, and ends those that are under way when it is closed. */
public final class HttpSender implements RpcSender {
  private final TransportSettings common;
  private final UnaryOperator<RpcHeaders> retryHook;
  private final RetryingPost.Shared shared;
  private final Set<RetryingPost> underWay = ConcurrentHashMap.newKeySet();

  /** Null once closed: before Java 21, its thread and sockets go only when it is collected. */
  private volatile @Nullable HttpClient http;

  /**
   * Connects to nothing yet.
   *
   * @throws IllegalArgumentException if the address or a fixed header is not valid
   */
  public HttpSender(HttpClientSettings settings) {
    JdkDefaults.forClient();
    common = settings.common();
    retryHook = settings.retryHeaders();
    ProxySelector chosen = common.proxy();
    ProxySelector proxies = chosen != null ? chosen : EnvironmentProxy.forHttp(System.getenv());
    shared =
        new RetryingPost.Shared(
            () -> http,
            new RequestFactory(settings, proxies),
            new RetryPolicy(common.retries(), common.firstBackOff()),
            this::retryHeaders,
            common.limits(),
            settings.streamIdleTimeout());
    http = jdkClient(settings, proxies);
  }

  private static HttpClient jdkClient(HttpClientSettings settings, ProxySelector proxies) {
    TransportSettings common = settings.common();
    HttpClient.Builder builder =
        HttpClient.newBuilder()
            .executor(Threads.shared())
            .connectTimeout(common.connectTimeout())
            .proxy(new SocksRefusingSelector(proxies));
    Optional.ofNullable(common.tls()).ifPresent(builder::sslContext);
    Optional.ofNullable(settings.cookies()).ifPresent(builder::cookieHandler);
    return builder.build();
  }

  @Override
  public RpcHeaders callerHeaders() {
    return common.suppliedHeaders();
  }

  @Override
  public RpcHeaders retryHeaders(RpcHeaders headers) {
    return headers.with(retryHook.apply(headers));
  }

  @Override
  public CompletableFuture<@Nullable Void> send(Outgoing message) {
    RetryingPost post = new RetryingPost(shared, message);
    underWay.add(post);
    Futures.whenDone(post.done, (unused, failure) -> underWay.remove(post));
    post.send();
    return post.done;
  }

  public void close() {
    HttpClient client = http;
    http = null;
    underWay.forEach(post -> post.failAsClosed(true));
    if (client instanceof AutoCloseable closeable) {
      // On another thread, since it waits for the requests that were just aborted.
      Threads.shared().execute(() -> closeAndLog(closeable));
    }
  }

  private static void closeAndLog(AutoCloseable client) {
    try {
      client.close();
    } catch (Exception failure) {
      Log.error("Closing an HTTP client failed", failure);
    }
  }
}
