package io.stubwright.it.http;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.failureOf;
import static io.stubwright.it.contract.Waits.resultOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcException;
import io.stubwright.RpcLimits;
import io.stubwright.RpcService;
import io.stubwright.RpcTimeoutException;
import io.stubwright.RpcTransport;
import io.stubwright.RpcTransportException;
import io.stubwright.http.RpcHttpClient;
import io.stubwright.it.contract.ConformanceClient;
import io.stubwright.it.contract.LabClient;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.MissingNode;

/** Calls that a batch window puts together end as they would have one by one. */
class BatchWindowTest extends HttpFixture {
  private static final int GROUP = 4;

  @RpcService("shapes")
  interface Shapes {
    String text(int length);

    JsonNode nested(int depth);

    int take(JsonNode value);
  }

  private final AtomicInteger ran = new AtomicInteger();

  private URI serve(RpcLimits.Builder limits) {
    Shapes shapes =
        new Shapes() {
          @Override
          public String text(int length) {
            ran.incrementAndGet();
            return "x".repeat(length);
          }

          @Override
          public JsonNode nested(int depth) {
            return arrays(depth);
          }

          @Override
          public int take(JsonNode value) {
            return ran.incrementAndGet();
          }
        };
    return start(
        server(
            endpoint().add(new BatchWindowTest_ShapesDispatcher(shapes)).limits(limits.build())));
  }

  private static JsonNode arrays(int depth) {
    return depth == 1
        ? JsonNodeFactory.instance.arrayNode()
        : JsonNodeFactory.instance.arrayNode().add(arrays(depth - 1));
  }

  /** Its batches leave when they are full. */
  private RpcHttpClient windowed(URI uri, RpcLimits.Builder limits) {
    return connect(
        RpcHttpClient.builder(uri)
            .limits(limits.maxBatch(GROUP).build())
            .batchWindow(Duration.ofHours(1)));
  }

  private BatchWindowTest_ShapesClient shapes(URI uri, RpcLimits.Builder limits) {
    return new BatchWindowTest_ShapesClient(windowed(uri, limits));
  }

  private static <T> List<CompletableFuture<T>> group(IntFunction<CompletableFuture<T>> call) {
    return IntStream.range(0, GROUP).mapToObj(call).toList();
  }

  /** The server compresses the larger response, and not the smaller. */
  @ParameterizedTest
  @ValueSource(ints = {400, 40_000})
  void eachReplyHasTheSizeLimitToItself(int limit) throws Exception {
    var client = shapes(serve(RpcLimits.builder()), RpcLimits.builder().maxMessageSize(limit));
    List<CompletableFuture<String>> calls =
        group(i -> client.async().text(i == 0 ? limit : limit - 100));

    assertThat(failureOf(calls.get(0))).hasMessageContaining("larger than " + limit + " bytes");
    for (CompletableFuture<String> call : calls.subList(1, GROUP)) {
      assertThat(resultOf(call)).hasSize(limit - 100);
    }
    assertThat(ran).hasValue(GROUP);
  }

  @Test
  void theResponseIsStillBounded() throws Exception {
    ScriptedServer endless =
        scripted((number, caller) -> caller.write("HTTP/1.1 200 OK\r\n\r\n[" + " ".repeat(5000)));
    var client = shapes(endless.uri(), RpcLimits.builder().maxMessageSize(1000));

    for (CompletableFuture<String> call : group(i -> client.async().text(1))) {
      assertThat(failureOf(call)).hasMessageContaining("the response is larger than 4005 bytes");
    }
    assertThat(endless.requests).hasSize(1);
  }

  @Test
  void eachReplyHasTheNestingLimitToItself() throws Exception {
    var client = shapes(serve(RpcLimits.builder()), RpcLimits.builder().maxNesting(10));
    List<CompletableFuture<JsonNode>> calls = group(i -> client.async().nested(i == 0 ? 10 : 9));

    assertThat(failureOf(calls.get(0))).hasMessageContaining("nesting");
    for (CompletableFuture<JsonNode> call : calls.subList(1, GROUP)) {
      assertThat(resultOf(call)).isEqualTo(arrays(9));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"length", "size", "depth"})
  void aBatchThatPassesTheServersLimitIsSentCallByCall(String limit) throws Exception {
    RpcLimits.Builder strict =
        switch (limit) {
          case "length" -> RpcLimits.builder().maxBatch(GROUP - 1);
          case "size" -> RpcLimits.builder().maxMessageSize(200);
          default -> RpcLimits.builder().maxNesting(10);
        };
    var client = shapes(serve(strict), RpcLimits.builder());

    for (CompletableFuture<Integer> call : group(i -> client.async().take(arrays(8)))) {
      assertThat(resultOf(call)).isPositive();
    }
    assertThat(ran).hasValue(GROUP);
  }

  /** Answers its first request as told, and later ones with a 5 for every id that they may hold. */
  private ScriptedServer firstAnswers(int status, String body) throws IOException {
    return scripted(
        (number, caller) -> {
          if (number == 1) {
            caller.respond(status, body.replace('\'', '"'));
          } else {
            int firstId = (number <= 1 + GROUP ? GROUP : 2 * GROUP) + 1;
            caller.respond(
                200,
                IntStream.range(firstId, firstId + GROUP)
                    .mapToObj(id -> "{\"id\":" + id + ",\"result\":5}")
                    .toList()
                    .toString());
          }
        });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "200 | {'id':null,'error':{'code':-32600,'message':'No batches'}}",
        "400 | {'id':null,'error':{'code':-32700,'message':'Expected an object'}}",
        "200 | {'id':null,'error':{'code':-32005,'message':'Too long a batch'}}",
        "200 | [{'id':1,'error':{'code':-32600,'message':'batch too large'}}]",
        "413 | <html>Too large</html>",
        "415 | No gzip here"
      })
  void soIsOneThatAnotherServerRefusesAndLaterBatchesAreSmaller(int status, String body)
      throws Exception {
    ScriptedServer server = firstAnswers(status, body);
    ConformanceClient client =
        new ConformanceClient(windowed(server.uri(), RpcLimits.builder().maxCallsInFlight(GROUP)));

    for (int round = 0; round < 2; round++) {
      for (CompletableFuture<Integer> call : group(i -> client.async().subtract(9, 4))) {
        assertThat(resultOf(call)).isEqualTo(5);
      }
    }
    assertThat(server.requests)
        .map(request -> request.split("subtract", -1).length - 1)
        .containsExactly(4, 1, 1, 1, 1, 2, 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "200 | {'id':null,'error':{'code':-32603,'message':'Internal error'}}",
        "200 | {'id':null,'error':{'code':-32000,'message':'Something'}}",
        "200 | []",
        "400 | Bad",
        "502 | Bad Gateway"
      })
  void aBatchThatMayHaveRunIsNotSentAgain(int status, String body) throws Exception {
    ScriptedServer server = firstAnswers(status, body);
    ConformanceClient client = new ConformanceClient(windowed(server.uri(), RpcLimits.builder()));

    for (CompletableFuture<Integer> call : group(i -> client.async().subtract(9, 4))) {
      assertThat(failureOf(call)).isInstanceOfAny(RpcException.class, RpcTransportException.class);
    }
    assertThat(server.requests).hasSize(1);
  }

  @Test
  void aShortTimeOutWaitsNeitherForTheWindowNorForASlowerCall() throws Exception {
    RpcHttpClient http = windowed(start(server()), RpcLimits.builder());
    CompletableFuture<String> slow = new LabClient(http).async().block();

    assertThat(new ConformanceClient(http.withTimeout(Duration.ofSeconds(4))).echo("quick"))
        .isEqualTo("quick");
    assertThat(slow).isNotDone();
  }

  @Test
  void aCallThatRunsOutOfTimeDoesNotCostAFinishedOneItsResult() throws Exception {
    RpcHttpClient http = windowed(start(server()), RpcLimits.builder());
    assertThat(
            http.withTimeout(Duration.ofSeconds(4))
                .call("rpc.ping", MissingNode.getInstance())
                .join()
                .asString())
        .isEqualTo("pong");
    RpcTransport brief = http.withTimeout(Duration.ofSeconds(2));
    CompletableFuture<String> quick = new ConformanceClient(brief).async().echo("quick");
    List<CompletableFuture<String>> slow =
        Stream.generate(new LabClient(brief).async()::later).limit(GROUP - 1).toList();

    assertThat(resultOf(quick)).isEqualTo("quick");
    for (CompletableFuture<String> call : slow) {
      assertThat(failureOf(call)).isInstanceOf(RpcTimeoutException.class);
    }
  }

  @Test
  void aReadOnlyCallKeepsItsRetriesBesideOneThatHasNone() throws Exception {
    ScriptedServer server = firstAnswers(503, "");
    ShopClient client = new ShopClient(windowed(server.uri(), RpcLimits.builder()));
    CompletableFuture<Integer> writing = client.async().sell("tea");
    List<CompletableFuture<Integer>> reading = group(i -> client.async().stock("tea"));

    eventually().until(() -> reading.stream().allMatch(CompletableFuture::isDone));
    assertThat(server.requests).hasSize(2).noneMatch(request -> request.contains("sell"));
    assertThat(writing).isNotDone();
  }
}
