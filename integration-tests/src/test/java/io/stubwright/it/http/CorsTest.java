package io.stubwright.it.http;

import static io.stubwright.it.http.PlainHttp.PING;
import static io.stubwright.it.http.PlainHttp.call;
import static io.stubwright.it.http.PlainHttp.post;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcHeaders;
import io.stubwright.RpcRemote;
import io.stubwright.http.RpcHttpHandler;
import io.stubwright.it.http.PlainHttp.Reply;
import java.io.ByteArrayInputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CorsTest extends HttpFixture {
  private static final String APP = "https://app.example";

  private static Reply preflight(URI uri, String origin) throws Exception {
    return PlainHttp.send(
        "OPTIONS",
        uri,
        BodyPublishers.noBody(),
        "Origin",
        origin,
        "Access-Control-Request-Method",
        "POST",
        "Access-Control-Request-Headers",
        "authorization,content-type");
  }

  @Test
  void aPreflightNeedsNoCredentials() throws Exception {
    URI uri = start(server(endpoint().authenticator(remote -> null)).allowOrigins(APP));
    Reply reply = preflight(uri, APP);

    assertThat(reply.status()).isEqualTo(204);
    assertThat(reply.header("Access-Control-Allow-Origin")).isEqualTo(APP);
    assertThat(reply.header("Access-Control-Allow-Credentials")).isEqualTo("true");
    assertThat(reply.header("Access-Control-Allow-Methods")).contains("POST");
    assertThat(reply.header("Access-Control-Allow-Headers"))
        .isEqualTo("authorization,content-type");
    assertThat(preflight(uri, "https://other.example").status()).isEqualTo(403);
  }

  @Test
  void aListedPageCanReadRepliesTheirHeadersAndFaults() throws Exception {
    URI uri = start(server().allowOrigins(APP));
    Reply reply = post(uri, call("shop.coupon", "[]"), "Origin", APP);

    assertThat(reply.header("Access-Control-Allow-Origin")).isEqualTo(APP);
    assertThat(reply.header("Access-Control-Expose-Headers")).contains("X-RateLimit-Remaining");
    assertThat(reply.header("Vary")).isEqualTo("Origin");
    assertThat(post(uri.resolve("/x"), PING, "Origin", APP).header("Access-Control-Allow-Origin"))
        .isEqualTo(APP);
    assertThat(post(uri, PING).header("Access-Control-Allow-Origin")).isNull();
  }

  @Test
  void aWildcardDoesNotShareRepliesToCookies() throws Exception {
    Reply reply = post(start(server().allowOrigins("*")), PING, "Origin", APP);

    assertThat(reply.header("Access-Control-Allow-Origin")).isEqualTo(APP);
    assertThat(reply.header("Access-Control-Allow-Credentials")).isNull();
  }

  @Test
  void nothingRunsForAForeignPageEvenUnderItsOwnHostName() throws Exception {
    RawSocket socket = socket(start(server()));
    String sell = call("shop.sell", "[\"tea\"]");
    for (String origin : List.of("http://rebound.example", "null")) {
      socket.post(sell, "Host: rebound.example", "Origin: " + origin);

      assertThat(socket.readMessage())
          .startsWith("HTTP/1.1 403")
          .contains("allowOrigins")
          .doesNotContainIgnoringCase("Access-Control");
    }
    socket.post(sell, "Host: 127.0.0.1", "Origin: http://localhost:5173");
    assertThat(socket.readMessage()).endsWith("\"result\":9}");
  }

  @Test
  void aHandlerServesItsOwnHostToCallersFromElsewhere() throws Exception {
    RpcHttpHandler handler = RpcHttpHandler.builder(endpoint().build()).build();
    List<Integer> statuses = new ArrayList<>();
    for (String origin : List.of("https://api.example", APP)) {
      RpcRemote remote = RpcRemote.of(RpcHeaders.of("Host", "api.example").plus("Origin", origin));
      handler.handle(
          new RpcHttpHandler.Request(
              "POST", null, remote, new ByteArrayInputStream(PING.getBytes(UTF_8))),
          (status, headers, length) -> {
            statuses.add(status);
            return OutputStream.nullOutputStream();
          });
    }

    assertThat(statuses).containsExactly(200, 403);
  }
}
