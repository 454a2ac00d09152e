package io.stubwright.it.http;

import static io.stubwright.it.http.PlainHttp.get;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcException;
import io.stubwright.it.http.PlainHttp.Reply;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.List;
import org.junit.jupiter.api.Test;

class GetTest extends HttpFixture {
  private final URI rpc = start(server());

  private URI query(String method, String params) {
    return URI.create(rpc + "?method=" + method + "&params=" + URLEncoder.encode(params, UTF_8));
  }

  @Test
  void aReplyIsPrivateAndRevalidatedUntilItChanges() throws Exception {
    URI stock = query("shop.stock", "{\"item\":\"thé\"}");
    Reply first = get(stock);
    String tag = first.header("ETag");

    assertThat(first.text()).isEqualTo("{\"jsonrpc\":\"2.0\",\"id\":1,\"result\":10}");
    assertThat(first.header("Cache-Control")).isEqualTo("private, no-cache");
    assertThat(first.header("Vary")).contains("Authorization", "Cookie", "Accept-Encoding");

    Reply same = get(stock, "If-None-Match", "\"other\", " + tag);
    assertThat(same.status()).isEqualTo(304);
    assertThat(same.header("ETag")).isEqualTo(tag);
    assertThat(same.text()).isEmpty();
    assertThat(PlainHttp.send("HEAD", stock, BodyPublishers.noBody()).header("ETag"))
        .isEqualTo(tag);

    shop.sell("tea");
    assertThat(get(stock, "If-None-Match", tag).json().path("result").asInt()).isEqualTo(9);
  }

  @Test
  void aSharedReplyVariesByItsHeaderArguments() throws Exception {
    Reply reply = get(query("shop.greeting", ""), "X-Language", "fi");

    assertThat(reply.text()).contains("hello in fi");
    assertThat(reply.header("Cache-Control")).isEqualTo("public, max-age=30");
    assertThat(reply.header("Vary")).isEqualTo("Origin, Accept-Encoding, X-Language");
  }

  @Test
  void aReplyThatSetsACookieIsNeverShared() throws Exception {
    assertThat(get(query("shop.visit", "")).header("Cache-Control")).startsWith("private");
  }

  @Test
  void anErrorIsNotStored() throws Exception {
    Reply reply = get(query("shop.stock", "[5]"));

    assertThat(reply.errorCode()).isEqualTo(RpcException.INVALID_PARAMS);
    assertThat(reply.header("Cache-Control")).isEqualTo("no-store");
    assertThat(reply.header("ETag")).isNull();
  }

  @Test
  void theIdIsANumberOrElseText() throws Exception {
    assertThat(get(URI.create(rpc + "?method=rpc.ping&id=-7")).text()).contains("\"id\":-7,");
    assertThat(get(URI.create(rpc + "?method=rpc.ping&id=a%22")).text())
        .contains("\"id\":\"a\\\"\",");
  }

  @Test
  void nothingButAReadOnlyMethodRuns() throws Exception {
    for (URI refused : List.of(query("shop.sell", "[\"tea\"]"), query("shop.unknown", ""), rpc)) {
      assertThat(get(refused).status()).isEqualTo(405);
      assertThat(get(refused).errorMessage()).contains("POST");
    }
    for (String params : List.of("[\"tea\"],\"method\":\"shop.sell\"", "[] []", "[", "tea")) {
      assertThat(get(query("shop.stock", params)).status()).as(params).isEqualTo(400);
    }
    assertThat(get(URI.create(rpc + "?method=%E9")).errorMessage()).contains("percent-encoded");
    assertThat(shop.stock).hasValue(10);
  }

  @Test
  void aTagIsNoWayPastTheAuthenticator() throws Exception {
    URI guarded = start(server(endpoint().authenticator(remote -> null)));

    assertThat(get(URI.create(guarded + "?method=rpc.ping"), "If-None-Match", "*").errorCode())
        .isEqualTo(RpcException.UNAUTHENTICATED);
  }

  @Test
  void aReadOnlyStreamServesAnEventSource() throws Exception {
    assertThat(get(query("shop.aisles", "[2]"), "Accept", "text/event-stream").text())
        .contains("\"value\":0", "\"value\":1")
        .endsWith("\"result\":null}\n\n");
  }
}
