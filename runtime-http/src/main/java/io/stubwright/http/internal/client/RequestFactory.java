package io.stubwright.http.internal.client;

import io.stubwright.RpcHeaders;
import io.stubwright.RpcSender;
import io.stubwright.http.internal.common.Gzip;
import io.stubwright.http.internal.common.Media;
import io.stubwright.internal.net.EnvironmentProxy;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Optional;

/** Makes a client's HTTP requests. Thread-safe. */
final class RequestFactory {
  private static final RpcHeaders FOR_REPLY =
      RpcHeaders.of("Accept", Media.JSON).plus("Accept-Encoding", "gzip");
  private static final RpcHeaders FOR_ITEMS =
      RpcHeaders.of("Accept", Media.EVENTS + ", " + Media.JSON).plus("Accept-Encoding", "identity");

  private static final List<String> RESTRICTED =
      List.of("Connection", "Content-Length", "Expect", "Host", "Upgrade");

  private final URI uri;
  private final String server;
  private final RpcHeaders forReply;
  private final RpcHeaders forItems;
  private final ProxySelector proxies;
  private final boolean gzip;

  RequestFactory(HttpClientSettings settings, ProxySelector proxies) {
    URI given = settings.uri();
    boolean secure = "https".equalsIgnoreCase(given.getScheme());
    if (given.getHost() == null || !(secure || "http".equalsIgnoreCase(given.getScheme()))) {
      throw new IllegalArgumentException(
          "The address needs http or https and a valid host, as in http://localhost:8080/rpc");
    }
    String port = given.getPort() < 0 ? "" : ":" + given.getPort();
    server = given.getScheme() + "://" + given.getHost() + port + given.getRawPath();
    uri = URI.create(given.getRawQuery() == null ? server : server + "?" + given.getRawQuery());
    RpcHeaders own =
        Media.JSON_CONTENT.with(basicLogin(given)).with(settings.common().fixedHeaders());
    forReply = FOR_REPLY.with(own);
    forItems = own.with(FOR_ITEMS);
    this.proxies = proxies;
    gzip = settings.gzipRequests();
    // A bad header should fail the builder, and not each call.
    own.forEach(RequestFactory::requireSettable);
  }

  /** The address without its login. */
  URI uri() {
    return uri;
  }

  /** The address for messages, without the parts that may hold a secret. */
  String server() {
    return server;
  }

  /** As {@link #server}, with the proxy if there is one. */
  String route() {
    List<Proxy> chosen;
    try {
      chosen = proxies.select(uri);
    } catch (RuntimeException alreadyReported) {
      // A selector that throws has failed the request itself, so that is the cause being reported.
      return server;
    }
    return !chosen.isEmpty() && chosen.get(0).address() instanceof InetSocketAddress proxy
        ? server + " through the proxy " + proxy.getHostString() + ":" + proxy.getPort()
        : server;
  }

  PostAttempt.Request create(
      RpcSender.Outgoing message, RpcHeaders callHeaders, boolean multiplexed) {
    callHeaders.forEach(RequestFactory::requireSettable);
    RpcHeaders headers = (message.expectsItems() ? forItems : forReply).with(callHeaders);
    byte[] body = message.body();
    if (gzip && body.length >= Gzip.WORTHWHILE_BYTES) {
      body = Gzip.compress(body);
      headers = headers.with("Content-Encoding", "gzip");
    }
    if (proxies instanceof EnvironmentProxy environment) {
      // An engine sends it to the proxy alone.
      Optional<String> login = environment.authorization(uri);
      headers = login.isPresent() ? headers.with("Proxy-Authorization", login.get()) : headers;
    }
    return new PostAttempt.Request(headers, body, multiplexed);
  }

  /** The JDK's client decides for every engine, since a system property can allow these. */
  private static void requireSettable(String name, String value) {
    for (String restricted : RESTRICTED) {
      if (restricted.equalsIgnoreCase(name)) {
        var unused = HttpRequest.newBuilder().header(name, value);
      }
    }
  }

  /** HTTP libraries ignore or refuse the user and password of an address. */
  private static RpcHeaders basicLogin(URI uri) {
    String login = uri.getUserInfo();
    if (login == null) {
      return RpcHeaders.empty();
    }
    byte[] pair = (login.contains(":") ? login : login + ":").getBytes(StandardCharsets.UTF_8);
    return RpcHeaders.of("Authorization", "Basic " + Base64.getEncoder().encodeToString(pair));
  }
}
