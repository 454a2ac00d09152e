package io.stubwright.it.http;

import static io.stubwright.it.contract.Waits.failureOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.stubwright.RpcChannel;
import io.stubwright.RpcClientInterceptor;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcInProcess;
import io.stubwright.RpcLimits;
import io.stubwright.RpcTransport;
import io.stubwright.RpcTransportException;
import io.stubwright.http.RpcHttpClient;
import io.stubwright.http.RpcHttpException;
import io.stubwright.http.RpcHttpServer;
import io.stubwright.it.contract.LabClient;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a failure, or a response, tells a caller who must decide whether to try again. */
class FailureDetailsTest extends BothEngines {
  private static final Duration BRIEF = Duration.ofMillis(1);

  private RpcHttpClient retrying(URI uri) {
    return connect(RpcHttpClient.builder(uri).retry(1, BRIEF));
  }

  private static boolean mayHaveRun(CompletableFuture<?> call) throws Exception {
    Throwable failure = failureOf(call);
    return failure instanceof RpcException error
        ? error.mayHaveRun()
        : ((RpcTransportException) failure).mayHaveRun();
  }

  private static CompletableFuture<Integer> sell(RpcTransport transport) {
    return new ShopClient(transport).async().sell("tea");
  }

  @Test
  void aCallThatWasNeverSentHasNotRun() throws Exception {
    RpcHttpServer gone = server().start();
    gone.close();
    RpcHttpClient closed = retrying(gone.uri("/rpc"));
    closed.close();
    RpcInProcess ended = RpcTransport.inProcess(endpoint().build());
    ended.close();
    RpcChannel hungUp = RpcChannel.inProcess(endpoint().build(), RpcEndpoint.builder().build());
    hungUp.close();
    RpcHttpClient distrusting = retrying(start(server().tls(Certificates.server())));

    for (RpcTransport transport :
        List.of(retrying(gone.uri("/rpc")), closed, ended, hungUp, distrusting)) {
      assertThat(mayHaveRun(sell(transport))).isFalse();
    }
  }

  @Test
  void aCallInFlightMayHaveRunAndOneWithNoRoomHasNot() throws Exception {
    RpcHttpClient http =
        connect(
            RpcHttpClient.builder(start(server()))
                .limits(RpcLimits.builder().maxCallsInFlight(1).build()));
    CompletableFuture<String> inFlight = new LabClient(http).async().block();

    assertThat(mayHaveRun(sell(http))).isFalse();
    http.close();
    assertThat(mayHaveRun(inFlight)).isTrue();
    assertThat(mayHaveRun(sell(retrying(scripted((number, caller) -> caller.close()).uri()))))
        .isTrue();
  }

  @Test
  void aRetryThatCannotConnectRemembersTheRequestBeforeIt() throws Exception {
    CompletableFuture<ScriptedServer> server = new CompletableFuture<>();
    server.complete(scripted((number, caller) -> server.join().close()));

    assertThat(mayHaveRun(new ShopClient(retrying(server.join().uri())).async().stock("tea")))
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource({"502,200,true", "502,429,true", "429,200,false", "429,429,false"})
  void anInterceptorsSecondTryRemembersTheFirst(int first, int second, boolean mayHaveRun)
      throws Exception {
    String refusal = "{\"id\":2,\"error\":{\"code\":-32006,\"message\":\"No\"}}";
    ScriptedServer server =
        scripted(
            (number, caller) -> {
              int status = number == 1 ? first : second;
              caller.respond(status, status == 200 ? refusal : "");
            });
    RpcHttpClient http =
        connect(
            RpcHttpClient.builder(server.uri())
                .interceptor(
                    (call, next) -> next.proceed().exceptionallyCompose(failed -> next.proceed())));

    assertThat(mayHaveRun(sell(http))).isEqualTo(mayHaveRun);
    assertThat(server.requests).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({
    "-32601,false",
    "-32602,false",
    "-32001,false",
    "-32005,false",
    "-32006,false",
    "-32603,true",
    "-32007,true",
    "-32800,true",
    "17,true"
  })
  void anErrorsCodeTells(int code, boolean mayHaveRun) throws Exception {
    String reply = "{\"id\":1,\"error\":{\"code\":" + code + ",\"message\":\"No\"}}";

    assertThat(
            mayHaveRun(
                sell(retrying(scripted((number, caller) -> caller.respond(200, reply)).uri()))))
        .isEqualTo(mayHaveRun);
  }

  @Test
  void aStreamThatOverflowsHasRunWhateverItsCode() throws Exception {
    String reply = "{\"id\":1,\"error\":{\"code\":-32600,\"message\":\"Too many items\"}}";
    RpcHttpClient http = retrying(scripted((number, caller) -> caller.respond(200, reply)).uri());

    assertThat(mayHaveRun(new LabClient(http).async().count(9))).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"401,false", "413,false", "429,false", "400,true", "500,true", "504,true"})
  void anHttpFailureHasItsHeaders(int status, boolean mayHaveRun) throws Exception {
    ScriptedServer server =
        scripted((number, caller) -> caller.respond(status, "", "Retry-After: 0"));
    RpcHttpException failure = (RpcHttpException) failureOf(sell(retrying(server.uri())));

    assertThat(failure.headers().first("retry-after")).contains("0");
    assertThat(failure.mayHaveRun()).isEqualTo(mayHaveRun);
    assertThat(server.requests).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1                             | 1000",
        "Sun, 06 Nov 1994 08:49:38 GMT | 1000",
        "Sun, 06 Nov 1994 08:00:00 GMT | 0",
      })
  void aReadOnlyCallWaitsAsLongAs429Asks(String retryAfter, long millis) throws Exception {
    List<Long> arrivals = new CopyOnWriteArrayList<>();
    ScriptedServer server =
        scripted(
            (number, caller) -> {
              arrivals.add(System.nanoTime());
              if (number == 1) {
                caller.respond(
                    429, "", "Retry-After: " + retryAfter, "Date: Sun, 06 Nov 1994 08:49:37 GMT");
              } else {
                caller.respond(200, "{\"id\":1,\"result\":5}");
              }
            });

    assertThat(new ShopClient(retrying(server.uri())).stock("tea")).isEqualTo(5);
    assertThat(Duration.ofNanos(arrivals.get(1) - arrivals.get(0)))
        .isGreaterThanOrEqualTo(Duration.ofMillis(millis));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "X-None: 1",
        "Retry-After: soon",
        "Retry-After: 9",
        "Retry-After: Fri, 01 Jan 2100 00:00:00 GMT"
      })
  void a429IsReportedIfItNamesNoWaitThatTheCallHasTimeFor(String header) throws Exception {
    ScriptedServer server = scripted((number, caller) -> caller.respond(429, "", header));
    ShopClient client = new ShopClient(retrying(server.uri()).withTimeout(Duration.ofSeconds(8)));

    assertThatExceptionOfType(RpcHttpException.class).isThrownBy(() -> client.stock("tea"));
    assertThat(server.requests).hasSize(1);
  }

  @Test
  void anInterceptorReadsTheArgumentsAndTheResponsesHeaders() {
    List<String> seen = new CopyOnWriteArrayList<>();
    RpcClientInterceptor reading =
        (call, next) -> {
          seen.add(call.params() + " " + call.responseHeaders().first("X-Mood"));
          return next.proceed()
              .whenComplete(
                  (result, failure) ->
                      seen.add(call.responseHeaders().first("X-Mood").orElse("none")));
        };
    RpcTransport http = connect(RpcHttpClient.builder(start(server())).interceptor(reading));

    for (RpcTransport transport :
        List.of(http, RpcTransport.inProcess(endpoint().build()).withInterceptor(reading))) {
      seen.clear();
      new ShopClient(transport).setHeader("X-Mood", "good");
      new LabClient(transport).notes();
      assertThat(seen)
          .containsExactly(
              "{\"name\":\"X-Mood\",\"value\":\"good\"} Optional.empty",
              "good",
              " Optional.empty",
              "none");
    }
  }
}
