package io.stubwright.http;

import io.stubwright.RpcHeaders;
import io.stubwright.RpcSender;
import io.stubwright.http.internal.common.Gzip;
import io.stubwright.http.internal.common.Media;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.function.Supplier;

/** Makes a client's HTTP requests. Thread-safe. */
final class Requests {
  private static final RpcHeaders FOR_REPLY =
      RpcHeaders.of("Accept", Media.JSON).plus("Accept-Encoding", "gzip");
  private static final RpcHeaders FOR_ITEMS =
      RpcHeaders.of("Accept", Media.EVENTS + ", " + Media.JSON).plus("Accept-Encoding", "identity");

  private final URI uri;
  private final String server;
  private final boolean secure;
  private final RpcHeaders forReply;
  private final RpcHeaders forItems;
  private final List<Supplier<RpcHeaders>> suppliers;
  private final boolean gzip;

  Requests(URI given, RpcHeaders fixed, List<Supplier<RpcHeaders>> suppliers, boolean gzip) {
    secure = "https".equalsIgnoreCase(given.getScheme());
    if (given.getHost() == null || !(secure || "http".equalsIgnoreCase(given.getScheme()))) {
      throw new IllegalArgumentException(
          "The address needs http or https and a valid host, as in http://localhost:8080/rpc");
    }
    String port = given.getPort() < 0 ? "" : ":" + given.getPort();
    server = given.getScheme() + "://" + given.getHost() + port + given.getRawPath();
    uri = URI.create(given.getRawQuery() == null ? server : server + "?" + given.getRawQuery());
    RpcHeaders own = Media.JSON_CONTENT.with(basicLogin(given)).with(fixed);
    forReply = FOR_REPLY.with(own);
    forItems = own.with(FOR_ITEMS);
    this.suppliers = List.copyOf(suppliers);
    this.gzip = gzip;
    // Refuses now, and not on each call, a header that the JDK keeps to itself.
    own.forEach(HttpRequest.newBuilder()::header);
  }

  /** The address for messages, without the parts that may hold a secret. */
  String server() {
    return server;
  }

  HttpRequest of(RpcSender.Outgoing message, boolean multiplexed) {
    RpcHeaders headers = message.expectsItems() ? forItems : forReply;
    for (Supplier<RpcHeaders> supplier : suppliers) {
      headers = headers.with(supplier.get());
    }
    headers = headers.with(message.headers());
    byte[] body = message.body();
    if (gzip && body.length >= Gzip.WORTHWHILE_BYTES) {
      body = Gzip.compress(body);
      headers = headers.with("Content-Encoding", "gzip");
    }
    HttpRequest.Builder request =
        HttpRequest.newBuilder(uri)
            // In cleartext, HTTP/2 means an Upgrade header, on which some servers choke.
            .version(
                secure && multiplexed ? HttpClient.Version.HTTP_2 : HttpClient.Version.HTTP_1_1)
            .POST(HttpRequest.BodyPublishers.ofByteArray(body));
    headers.forEach(request::header);
    return request.build();
  }

  /** The JDK drops the user and password of an address in silence. */
  private static RpcHeaders basicLogin(URI uri) {
    String login = uri.getUserInfo();
    if (login == null) {
      return RpcHeaders.empty();
    }
    byte[] pair = (login.contains(":") ? login : login + ":").getBytes(StandardCharsets.UTF_8);
    return RpcHeaders.of("Authorization", "Basic " + Base64.getEncoder().encodeToString(pair));
  }
}
