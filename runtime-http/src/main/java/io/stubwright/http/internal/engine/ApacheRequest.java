package io.stubwright.http.internal.engine;

import io.stubwright.RpcHeaders;
import io.stubwright.http.internal.client.HttpEngine;
import io.stubwright.http.internal.client.PostAttempt;
import io.stubwright.http.internal.client.ResponseBody;
import io.stubwright.http.internal.client.ResponseHead;
import java.io.IOException;
import java.net.ConnectException;
import java.net.CookieHandler;
import java.net.InetSocketAddress;
import java.net.NoRouteToHostException;
import java.net.Proxy;
import java.net.UnknownHostException;
import java.net.http.HttpConnectTimeoutException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hc.client5.http.ConnectTimeoutException;
import org.apache.hc.client5.http.HttpRoute;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.client5.http.routing.HttpRoutePlanner;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.http.HttpRequest;
import org.apache.hc.core5.http.HttpResponse;
import org.jspecify.annotations.Nullable;

/** One request on either of Apache's clients: its route, headers, cookies and failures. */
final class ApacheRequest {
  private static final String PROXY = "io.stubwright.proxy";
  private static final String PROXY_LOGIN = "Proxy-Authorization";

  /** Goes by the proxy that was chosen for each request. */
  static final HttpRoutePlanner ROUTES =
      (target, context) -> {
        boolean secure = "https".equalsIgnoreCase(target.getSchemeName());
        int port = target.getPort() >= 0 ? target.getPort() : secure ? 443 : 80;
        HttpHost host = new HttpHost(target.getSchemeName(), target.getHostName(), port);
        return context.getAttribute(PROXY) instanceof HttpHost proxy
            ? new HttpRoute(host, null, proxy, secure)
            : new HttpRoute(host, null, secure);
      };

  private record Head(HttpResponse response) implements ResponseHead {
    @Override
    public int status() {
      return response.getCode();
    }

    @Override
    public @Nullable String header(String name) {
      Header header = response.getFirstHeader(name);
      return header == null ? null : header.getValue();
    }

    @Override
    public RpcHeaders headers() {
      return RpcHeaders.received(byName());
    }

    Map<String, List<String>> byName() {
      Map<String, List<String>> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
      for (Header header : response.getHeaders()) {
        all.computeIfAbsent(header.getName(), unused -> new ArrayList<>()).add(header.getValue());
      }
      return all;
    }
  }

  final HttpClientContext context = HttpClientContext.create();
  private final HttpEngine.Settings settings;
  private final PostAttempt attempt;
  private final @Nullable HttpHost proxy;

  ApacheRequest(HttpEngine.Settings settings, PostAttempt attempt) {
    this.settings = settings;
    this.attempt = attempt;
    List<Proxy> proxies = settings.proxies().select(settings.uri());
    proxy =
        !proxies.isEmpty() && proxies.get(0).address() instanceof InetSocketAddress address
            ? new HttpHost(address.getHostString(), address.getPort())
            : null;
    context.setRequestConfig(ApacheSettings.REQUESTS);
    if (proxy != null) {
      context.setAttribute(PROXY, proxy);
    }
  }

  boolean isProxied() {
    return proxy != null;
  }

  private boolean isTunnelled() {
    return proxy != null && settings.isSecure();
  }

  void addHeadersTo(HttpRequest request) throws IOException {
    attempt
        .request()
        .headers()
        .forEach(
            (name, value) -> {
              // What is meant for a proxy must not reach the server.
              if (!name.regionMatches(true, 0, "Proxy-", 0, 6) || (isProxied() && !isTunnelled())) {
                request.addHeader(name, value);
              } else if (proxy != null && name.equalsIgnoreCase(PROXY_LOGIN)) {
                context.resetAuthExchange(proxy, new ApacheProxyLogin(value));
              }
            });
    CookieHandler jar = settings.cookies();
    if (jar != null) {
      List<String> cookies =
          new ArrayList<>(jar.get(settings.uri(), Map.of()).getOrDefault("Cookie", List.of()));
      cookies.addAll(attempt.request().headers().all("Cookie"));
      if (!cookies.isEmpty()) {
        request.setHeader("Cookie", String.join("; ", cookies));
      }
    }
  }

  /** Null if this is a proxy's refusal of a tunnel, with which the attempt has then failed. */
  @Nullable ResponseBody respond(HttpResponse response) throws IOException {
    Head head = new Head(response);
    if (isTunnelled() && context.getSSLSession() == null) {
      attempt.failAsRefusedByProxy(head, "");
      return null;
    }
    CookieHandler jar = settings.cookies();
    if (jar != null) {
      jar.put(settings.uri(), head.byName());
    }
    return attempt.respond(head);
  }

  /** Gives a failure to connect the type that the JDK's client would have given it. */
  static Throwable translate(Throwable failure) {
    if (failure instanceof ConnectTimeoutException) {
      return new HttpConnectTimeoutException(failure.getMessage()).initCause(failure);
    }
    return failure instanceof UnknownHostException || failure instanceof NoRouteToHostException
        ? new ConnectException(failure.getMessage()).initCause(failure)
        : failure;
  }
}
