package io.stubwright.http.internal.client;

import io.stubwright.RpcHeaders;
import io.stubwright.RpcSender;
import io.stubwright.internal.net.EnvironmentProxy;
import io.stubwright.internal.options.TransportSettings;
import io.stubwright.internal.util.Futures;
import java.net.ProxySelector;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Posts a client's messages, and ends those that are under way when it is closed. */
public final class HttpSender implements RpcSender {
  private final TransportSettings common;
  private final UnaryOperator<RpcHeaders> retryHook;
  private final RetryingPost.Shared shared;
  private final Set<RetryingPost> underWay = ConcurrentHashMap.newKeySet();

  /**
   * Null once closed: before Java 21, the JDK's thread and sockets go only when it is collected.
   */
  private volatile @Nullable HttpEngine engine;

  /**
   * Connects to nothing yet.
   *
   * @throws IllegalArgumentException if the address or a fixed header is not valid
   */
  public HttpSender(
      HttpClientSettings settings, Function<HttpEngine.Settings, HttpEngine> engines) {
    common = settings.common();
    retryHook = settings.retryHeaders();
    ProxySelector chosen = common.proxy();
    ProxySelector proxies = chosen != null ? chosen : EnvironmentProxy.forHttp(System.getenv());
    RequestFactory requests = new RequestFactory(settings, proxies);
    shared =
        new RetryingPost.Shared(
            () -> engine,
            requests,
            new RetryPolicy(common.retries(), common.firstBackOff()),
            this::retryHeaders,
            common.limits(),
            settings.streamIdleTimeout());
    engine =
        engines.apply(
            new HttpEngine.Settings(
                requests.uri(),
                new SocksRefusingSelector(proxies),
                common.connectTimeout(),
                common.tls(),
                settings.cookies(),
                settings.http2()));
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
    HttpEngine open = engine;
    engine = null;
    underWay.forEach(post -> post.failAsClosed(true));
    if (open != null) {
      open.close();
    }
  }
}
