package io.stubwright.it.engine;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.failureOf;
import static io.stubwright.it.contract.Waits.resultOf;
import static io.stubwright.it.engine.Wire.bytes;
import static io.stubwright.it.engine.Wire.json;
import static io.stubwright.it.engine.Wire.notification;
import static io.stubwright.it.engine.Wire.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stubwright.RpcChannel;
import io.stubwright.RpcDialect;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcLimits;
import io.stubwright.RpcService;
import io.stubwright.RpcTimeoutException;
import io.stubwright.it.contract.Chain_EditorClient;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Replies and notifications in wire order, with handlers that make calls of their own. */
@Timeout(60)
class WireOrderTest {
  @RpcService
  interface Asked {
    int ask();
  }

  private final List<String> events = new CopyOnWriteArrayList<>();
  private final CompletableFuture<Void> gate = new CompletableFuture<>();
  private final ExecutorService pool = Executors.newCachedThreadPool();
  private UnaryOperator<RpcChannel.Builder> options = UnaryOperator.identity();
  private ScriptedPeer peer;

  @AfterEach
  void close() {
    gate.complete(null);
    peer.close();
    pool.shutdown();
  }

  /** Each method does what its name says, and then notes that name. */
  private void open(RpcDialect dialect, boolean ownExecutor) {
    RpcEndpoint.Builder endpoint =
        RpcEndpoint.builder()
            .unknownMethods(
                (method, params) -> {
                  switch (method) {
                    case "slow" -> gate.join();
                    case "blocks" -> new WireOrderTest_AskedClient(peer.channel).ask();
                    case "joins" -> call().join();
                    case "chains" -> call().thenCompose(first -> call()).join();
                    case "handsOver" -> pool.submit(() -> call().join()).get();
                    default -> {}
                  }
                  events.add(method);
                  return CompletableFuture.completedFuture(null);
                });
    RpcEndpoint built = (ownExecutor ? endpoint.executor(pool) : endpoint).build();
    peer = new ScriptedPeer(builder -> options.apply(builder.endpoint(built).dialect(dialect)));
  }

  private CompletableFuture<JsonNode> call() {
    return peer.channel.call("ask", json("[]"));
  }

  private void tell(String method) {
    peer.send(bytes(notification(method, "[]")));
  }

  /** Waits for the next call, and returns its reply. */
  private String awaitCall() throws InterruptedException {
    return "{'jsonrpc':'2.0','id':" + json(peer.receive()).path("id") + ",'result':1}";
  }

  private void assertStays(String... expected) {
    eventually().during(Duration.ofMillis(200)).until(() -> events.equals(List.of(expected)));
  }

  @Test
  void byDefaultAReplyWaitsForNoHandler() throws Exception {
    open(RpcDialect.STUBWRIGHT, false);
    CompletableFuture<JsonNode> result = call();
    String reply = awaitCall();
    tell("slow");
    peer.send(bytes(reply));

    assertThat(resultOf(result).asInt()).isEqualTo(1);
  }

  @Test
  void aReplyThatCannotBeReadFailsItsFutureInItsTurn() throws Exception {
    open(RpcDialect.LSP, false);
    CompletableFuture<JsonNode> result = call();
    peer.send(bytes(awaitCall().replace("'result':1", "'result':1,'result':2")));

    assertThat(failureOf(result)).hasMessageContaining("cannot be read");
  }

  @Test
  void aBlockingCallReturnsAfterTheNotificationsBeforeItsReplyHoweverSlow() throws Exception {
    open(RpcDialect.LSP, false);
    var unused =
        pool.submit(
            () -> events.add("returned " + new WireOrderTest_AskedClient(peer.channel).ask()));
    String reply = awaitCall();
    tell("slow");
    tell("next");
    peer.send(bytes(reply));

    eventually().during(Duration.ofMillis(1300)).until(events::isEmpty);
    gate.complete(null);
    assertStays("slow", "next", "returned 1");
  }

  @Test
  void aSlowHandlerFromBeforeTheRequestLetsNothingPassThoseBehindIt() throws Exception {
    open(RpcDialect.LSP, false);
    tell("slow");
    eventually().until(() -> gate.getNumberOfDependents() > 0);
    var unused = call().thenRun(() -> events.add("returned"));
    String reply = awaitCall();
    tell("between");
    peer.send(bytes(request("question", "[]")));
    peer.send(bytes(reply));

    eventually().during(Duration.ofMillis(1300)).until(events::isEmpty);
    gate.complete(null);
    eventually().until(() -> events.size() == 4);
    assertThat(events).startsWith("slow", "between");
  }

  @Test
  void aCallbackThatNeverEndsStopsNothingAndLetsNoReplyPassANotification() throws Exception {
    open(RpcDialect.LSP, false);
    var unused = call().thenRun(gate::join);
    unused = call().thenRun(() -> events.add("returned"));
    peer.send(bytes(awaitCall()));
    tell("between");
    peer.send(bytes(awaitCall()));

    assertStays("between", "returned");
  }

  @Test
  void aHandlerMayWaitForAnotherThreadsCallWithNoNotificationBetween() throws Exception {
    open(RpcDialect.LSP, false);
    tell("handsOver");
    peer.send(bytes(awaitCall()));

    assertStays("handsOver");
  }

  @Test
  void aReplyThatIsHeldTooLongSaysWhyEvenForAStream() throws Exception {
    RpcLimits hasty = RpcLimits.builder().callTimeout(Duration.ofMillis(500)).build();
    options = builder -> builder.limits(hasty);
    open(RpcDialect.LSP, false);
    Stream<Integer> items = new Chain_EditorClient(peer.channel).count(1);
    tell("slow");
    peer.send(bytes(awaitCall()));

    assertThatThrownBy(items::toList)
        .isInstanceOf(RpcTimeoutException.class)
        .hasMessageContaining("came, but the notifications before it were not handled");
  }

  @Test
  void theCallbacksOfAReplyComeBeforeTheNotificationsBehindIt() throws Exception {
    open(RpcDialect.PLAIN, false);
    var unused = call().thenRun(gate::join).thenRun(() -> events.add("effect"));
    peer.send(bytes(awaitCall()));
    tell("behind");

    assertStays();
    gate.complete(null);
    assertStays("effect", "behind");
  }

  @Test
  void manyRepliesAndNotificationsKeepTheirOrder() throws Exception {
    open(RpcDialect.ETHEREUM, false);
    List<String> expected = new ArrayList<>();
    List<String> messages = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      String name = "reply " + i;
      var unused = call().thenRun(() -> events.add(name));
      messages.add(awaitCall());
      expected.add(name);
      if (i % 3 == 0) {
        messages.add(notification("note" + i, "[]"));
        expected.add("note" + i);
      }
    }
    messages.forEach(message -> peer.send(bytes(message)));

    eventually().until(() -> events.size() == expected.size());
    assertThat(events).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "blocks",
        "joins",
        "chains",
        "blocks behind an interceptor",
        "blocks on an executor"
      })
  void aHandlerThatWaitsForItsOwnCallGetsItsReplyAndKeepsItsTurn(String way) throws Exception {
    if (way.endsWith("interceptor")) {
      options =
          builder ->
              builder.interceptor(
                  (call, next) ->
                      CompletableFuture.supplyAsync(next::proceed, pool).thenCompose(sent -> sent));
    }
    open(RpcDialect.LSP, way.endsWith("executor"));
    String method = way.split(" ", -1)[0];
    tell(method);
    List<String> expected = new ArrayList<>(List.of(method));
    for (int calls = method.equals("chains") ? 2 : 1; calls > 0; calls--) {
      String reply = awaitCall();
      tell("between");
      expected.add("between");
      peer.send(bytes(reply));
    }

    eventually().until(() -> events.equals(expected));
  }

  @Test
  void aPeerMayCallBackBeforeItAnswersAHandler() throws Exception {
    open(RpcDialect.LSP, false);
    tell("blocks");
    String reply = awaitCall();
    peer.send(bytes(request("question", "[]")));
    assertThat(json(peer.receive()).has("result")).isTrue();
    peer.send(bytes(reply));

    assertStays("question", "blocks");
  }

  @Test
  void aRequestStillWaitsForAHandlerThatIsMerelySlow() {
    open(RpcDialect.LSP, false);
    tell("slow");
    peer.send(bytes(request("question", "[]")));

    assertStays();
    gate.complete(null);
    assertStays("slow", "question");
  }

  @Test
  void aCallbackMayWaitForAnotherCall() throws Exception {
    open(RpcDialect.MCP, false);
    CompletableFuture<JsonNode> first = call();
    CompletableFuture<JsonNode> second = call();
    CompletableFuture<Integer> sum =
        first.thenApply(
            one -> second.join().asInt() + new WireOrderTest_AskedClient(peer.channel).ask());
    peer.send(bytes(awaitCall()));
    tell("between");
    peer.send(bytes(awaitCall()));
    peer.send(bytes(awaitCall()));

    assertThat(resultOf(sum)).isEqualTo(2);
  }
}
