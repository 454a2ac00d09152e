package io.stubwright.it.http;

import static io.stubwright.it.http.PlainHttp.PING;
import static io.stubwright.it.http.PlainHttp.call;
import static io.stubwright.it.http.PlainHttp.post;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.stubwright.RpcBatch;
import io.stubwright.RpcException;
import io.stubwright.RpcLimits;
import io.stubwright.http.RpcHttpClient;
import io.stubwright.it.contract.ConformanceClient;
import io.stubwright.it.http.PlainHttp.Reply;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BodyTest extends BothEngines {
  private static final String LONG_TEXT = "tea ".repeat(2000);
  private static final String LONG_ECHO = call("echo", "[\"" + LONG_TEXT + "\"]");

  static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(text.getBytes(UTF_8));
    }
    return packed.toByteArray();
  }

  private URI startWithLimit(int bytes) {
    return start(server(endpoint().limits(RpcLimits.builder().maxMessageSize(bytes).build())));
  }

  @Test
  void gzipIsTakenAndGiven() throws Exception {
    Reply reply =
        post(
            start(server()),
            gzip(LONG_ECHO),
            "Content-Encoding",
            "gzip",
            "Accept-Encoding",
            "br, gzip;q=0.5");

    assertThat(reply.header("Content-Encoding")).isEqualTo("gzip");
    try (GZIPInputStream in =
        new GZIPInputStream(new ByteArrayInputStream(reply.response().body()))) {
      assertThat(new String(in.readAllBytes(), UTF_8)).contains(LONG_TEXT);
    }
  }

  @Test
  void aReplyIsPlainIfItIsSmallOrGzipIsNotWanted() throws Exception {
    URI uri = start(server());

    assertThat(post(uri, PING, "Accept-Encoding", "gzip").text()).contains("pong");
    assertThat(post(uri, LONG_ECHO).text()).contains(LONG_TEXT);
    assertThat(post(uri, LONG_ECHO, "Accept-Encoding", "gzip; q=0.0").text()).contains(LONG_TEXT);
    assertThat(
            post(start(server().gzipReplies(false)), LONG_ECHO, "Accept-Encoding", "gzip").text())
        .contains(LONG_TEXT);
  }

  @Test
  void theClientCompressesLargeRequestsWhenAsked() {
    URI uri = start(server());
    ShopClient packing = new ShopClient(connect(RpcHttpClient.builder(uri).gzipRequests(true)));

    assertThat(packing.header("Content-Encoding")).isEmpty();
    assertThat(codingOfALargeRequest(RpcHttpClient.builder(uri))).isEmpty();
    assertThat(codingOfALargeRequest(RpcHttpClient.builder(uri).gzipRequests(true)))
        .isEqualTo("gzip");
  }

  private String codingOfALargeRequest(RpcHttpClient.Builder options) {
    RpcHttpClient http = connect(options);
    RpcBatch batch = http.batch();
    CompletableFuture<String> echo = new ConformanceClient(http).in(batch).echo(LONG_TEXT);
    CompletableFuture<String> coding = new ShopClient(http).in(batch).header("Content-Encoding");
    batch.send();
    assertThat(echo.join()).isEqualTo(LONG_TEXT);
    return coding.join();
  }

  @Test
  void theLimitHoldsForDeclaredChunkedAndInflatedSizes() throws Exception {
    byte[] body = LONG_ECHO.getBytes(UTF_8);
    for (int limit : new int[] {body.length, body.length - 1}) {
      URI uri = startWithLimit(limit);
      List<Reply> replies =
          List.of(
              post(uri, body),
              PlainHttp.send(
                  "POST", uri, BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body))),
              post(uri, gzip(LONG_ECHO), "Content-Encoding", "gzip"));

      assertThat(replies).extracting(Reply::status).containsOnly(limit == body.length ? 200 : 413);
    }
  }

  @Test
  void aSenderHearsOfTheLimitBeforeItsBodyIsSent() throws Exception {
    RawSocket socket = socket(start(server()));
    socket.write(RawSocket.head("POST /rpc HTTP/1.1", 5_000_000_000L));

    assertThat(socket.readMessage()).startsWith("HTTP/1.1 413").contains("larger than");
  }

  @Test
  void theClientThrowsWhatThe413Says() {
    ConformanceClient client = new ConformanceClient(connect(startWithLimit(1000)));

    assertThatExceptionOfType(RpcException.class)
        .isThrownBy(() -> client.echo("x".repeat(5_000_000)))
        .withMessage("Invalid request: the body is larger than 1000 bytes");
    assertThat(client.echo("x")).isEqualTo("x");
  }

  @ParameterizedTest
  @CsvSource({
    "Content-Encoding, br, 415, Content-Encoding \"br\" is not supported",
    "Content-Encoding, gzip, 400, declared as gzip",
    "Content-Type, application/json; charset=klingon, 415, charset \"klingon\" is not supported",
    "Content-Type, application/json; charset=\"US-ASCII\", 400, is not valid US-ASCII",
  })
  void aBodyThatCannotBeDecodedIsRefusedByName(String header, String value, int status, String why)
      throws Exception {
    Reply reply = post(start(server()), call("echo", "[\"Zoë\"]"), header, value);

    assertThat(reply.status()).isEqualTo(status);
    assertThat(reply.errorMessage()).contains(why);
  }
}
