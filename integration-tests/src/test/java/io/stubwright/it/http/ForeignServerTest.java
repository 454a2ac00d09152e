package io.stubwright.it.http;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.failureOf;
import static io.stubwright.it.contract.Waits.resultOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stubwright.RpcBatch;
import io.stubwright.RpcException;
import io.stubwright.RpcLimits;
import io.stubwright.RpcTimeoutException;
import io.stubwright.RpcTransportException;
import io.stubwright.http.RpcHttpClient;
import io.stubwright.http.RpcHttpException;
import io.stubwright.it.contract.ConformanceClient;
import io.stubwright.it.contract.LabClient;
import io.stubwright.it.contract.NotEnoughMoney;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Our client, against what other servers and the proxies before them really send. */
class ForeignServerTest extends BothEngines {
  private static String json(String text) {
    return text.replace('\'', '"');
  }

  private RpcHttpClient answeredWith(int status, String body, String... headers)
      throws IOException {
    return connect(scripted((number, caller) -> caller.respond(status, json(body), headers)).uri());
  }

  private ConformanceClient client(int status, String body, String... headers) throws IOException {
    return new ConformanceClient(answeredWith(status, body, headers));
  }

  @Test
  void requestsArePlainHttp11OnOneConnection() throws Exception {
    ScriptedServer server =
        scripted((number, caller) -> caller.respond(200, json("{'id':" + number + ",'result':5}")));
    ConformanceClient client = new ConformanceClient(connect(server.uri()));
    for (int i = 0; i < 20; i++) {
      assertThat(client.subtract(9, 4)).isEqualTo(5);
    }

    assertThat(server.requests.get(0))
        .startsWith("POST /rpc HTTP/1.1")
        .contains("Content-Type: application/json")
        .doesNotContainIgnoringCase("upgrade");
    assertThat(server.connections).hasSizeLessThan(10);
  }

  @Test
  void repliesOfABatchMayBeOutOfOrderOrMissing() throws Exception {
    RpcHttpClient http = answeredWith(200, "[{'id':3,'result':'c'},{'id':'1','result':'a'}]");
    RpcBatch batch = http.batch();
    List<CompletableFuture<String>> calls =
        Stream.of("a", "b", "c").map(new ConformanceClient(http).in(batch)::echo).toList();
    batch.send();

    assertThat(resultOf(calls.get(0))).isEqualTo("a");
    assertThat(failureOf(calls.get(1))).hasMessage("The response holds no reply to echo");
    assertThat(resultOf(calls.get(2))).isEqualTo("c");
  }

  @Test
  void aNullErrorMayStandBesideAResult() throws Exception {
    assertThat(client(200, "{'result':5,'error':null,'id':1}").subtract(9, 4)).isEqualTo(5);
  }

  @Test
  void anErrorNeedsNoMessage() throws Exception {
    assertThatExceptionOfType(RpcException.class)
        .isThrownBy(client(200, "{'id':1,'error':{'code':17}}")::reset)
        .satisfies(e -> assertThat(e.code()).isEqualTo(17));
  }

  @ParameterizedTest
  @ValueSource(ints = {400, 404, 500, 503})
  void anErrorUnderAnyStatusIsThrownTyped(int status) throws Exception {
    ConformanceClient client =
        client(
            status,
            "{'id':1,'error':{'code':6001,'message':'No','data':{'balance':1,'required':2}}}");

    assertThatExceptionOfType(NotEnoughMoney.class)
        .isThrownBy(() -> client.withdraw(2))
        .satisfies(e -> assertThat(e.data().required()).isEqualTo(2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "502 | <html><h1>Bad  Gateway</h1><hr>nginx</html> | \"Bad Gateway nginx\"",
        "200 | <html>Log in to the hotel network</html>     | hotel network",
        "404 | {'status':404,'error':'Not Found'}           | Not Found",
        "401 | ''                                           | /rpc",
      })
  void whatIsNoReplyIsReportedWithItsStatus(int status, String body, String words)
      throws Exception {
    RpcHttpClient http = answeredWith(status, body);

    assertThatExceptionOfType(RpcHttpException.class)
        .isThrownBy(new ConformanceClient(http)::reset)
        .withMessageStartingWith("HTTP " + status + " from http://127.0.0.1:")
        .withMessageContaining(words)
        .satisfies(e -> assertThat(e.status()).isEqualTo(status));
    assertThatExceptionOfType(RpcHttpException.class)
        .isThrownBy(() -> new LabClient(http).note("x"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\n", "null", "[]", "{'id':null,'result':null}"})
  void aNotificationMayBeAnsweredWithNextToNothing(String body) throws Exception {
    LabClient client = new LabClient(answeredWith(200, body));

    assertThatNoException().isThrownBy(() -> client.note("x"));
    assertThatExceptionOfType(RpcTransportException.class).isThrownBy(client::notes);
  }

  @Test
  void aRedirectIsReportedAndNotFollowed() throws Exception {
    assertThatThrownBy(client(301, "", "Location: /rpc/")::reset)
        .hasMessageContaining("redirects to \"/rpc/\"");
  }

  @Test
  void aDeclaredEncodingIsRead() throws Exception {
    byte[] latin1 = json("{'id':1,'result':'Zoë'}").getBytes(StandardCharsets.ISO_8859_1);
    ScriptedServer server =
        scripted(
            (number, caller) ->
                caller.respond(200, latin1, "Content-Type: text/plain;charset=ISO-8859-1"));

    assertThat(new ConformanceClient(connect(server.uri())).echo("")).isEqualTo("Zoë");
  }

  @Test
  void theSizeCapHoldsForEndlessAndForCompressedResponses() throws Exception {
    ScriptedServer server =
        scripted(
            (number, caller) -> {
              if (number == 1) {
                caller.respond(200, BodyTest.gzip(" ".repeat(100_000)), "Content-Encoding: gzip");
              } else {
                caller.write("HTTP/1.1 200 OK\r\n\r\n" + " ".repeat(2000));
              }
            });
    RpcLimits limits = RpcLimits.builder().maxMessageSize(1000).build();
    ConformanceClient client =
        new ConformanceClient(connect(RpcHttpClient.builder(server.uri()).limits(limits)));

    assertThatThrownBy(client::reset)
        .hasMessageEndingWith("the response is larger than 1000 bytes");
    assertThatThrownBy(client::reset)
        .hasMessageEndingWith("the response is larger than 1000 bytes");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "HTTP/1.1 200 OK\r\nContent-Length: 99\r\n\r\n{"})
  void theDeadlineCoversHeadersAndBodyAndFreesTheConnection(String sent) throws Exception {
    CompletableFuture<Boolean> dropped = new CompletableFuture<>();
    ScriptedServer server =
        scripted(
            (number, caller) -> {
              caller.write(sent);
              caller.awaitClose();
              dropped.complete(true);
            });
    RpcHttpClient http =
        connect(RpcHttpClient.builder(server.uri()).timeout(Duration.ofMillis(300)));

    // On a loaded machine a call may run out of time before it is even sent.
    eventually()
        .until(
            () -> {
              assertThatExceptionOfType(RpcTimeoutException.class)
                  .isThrownBy(new ConformanceClient(http)::reset);
              return !server.requests.isEmpty();
            });
    assertThat(resultOf(dropped)).isTrue();
  }
}
