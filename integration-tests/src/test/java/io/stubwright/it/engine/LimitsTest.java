package io.stubwright.it.engine;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.resultOf;
import static io.stubwright.it.engine.Wire.batch;
import static io.stubwright.it.engine.Wire.codeOf;
import static io.stubwright.it.engine.Wire.exchange;
import static io.stubwright.it.engine.Wire.handle;
import static io.stubwright.it.engine.Wire.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.stubwright.RateLimitStore;
import io.stubwright.RpcAuthenticator;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcLimits;
import io.stubwright.RpcLink;
import io.stubwright.RpcPrincipal;
import io.stubwright.RpcRemote;
import io.stubwright.RpcTransport;
import io.stubwright.it.contract.LabClient;
import io.stubwright.it.contract.LabService;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class LimitsTest {
  private static final String LIMITED = request("limited", "[]");

  private final DeskService desk = new DeskService();
  @AutoClose private final LabService lab = new LabService();
  private volatile Instant now = Instant.EPOCH;
  private final RpcEndpoint.Builder limited =
      desk.endpoint().rateLimitStore(RateLimitStore.inMemory(100, () -> now));

  /** The addresses are only labels here; nothing connects to them. */
  private static RpcRemote from(String address, String... forwardedFor)
      throws UnknownHostException {
    RpcHeaders headers = RpcHeaders.empty();
    for (String hops : forwardedFor) {
      headers = headers.plus("X-Forwarded-For", hops);
    }
    return RpcRemote.of(headers).withAddress(InetAddress.getByName(address));
  }

  private static List<Integer> codes(JsonNode replies) {
    return replies.valueStream().map(reply -> reply.at("/error/code").asInt(0)).toList();
  }

  @Test
  void eachBatchItemCountsAndTheBucketRefillsWithTime() throws Exception {
    RpcEndpoint endpoint = limited.build();
    Wire.Response response =
        exchange(endpoint, from("127.0.0.1"), batch(LIMITED, LIMITED, LIMITED));

    assertThat(codes(response.body())).containsExactly(0, 0, -32005);
    assertThat(response.body().at("/2/error/data/retryAfterMs").asInt()).isEqualTo(30_000);
    assertThat(response.headers())
        .isEqualTo(
            RpcHeaders.of("X-RateLimit-Limit", "2")
                .plus("X-RateLimit-Remaining", "0")
                .plus("X-RateLimit-Reset", "60")
                .plus("Retry-After", "30"));
    assertThat(exchange(endpoint, from("127.0.0.2"), LIMITED).code()).isZero();
    now = now.plusSeconds(30);
    assertThat(codes(exchange(endpoint, from("127.0.0.1"), batch(LIMITED, LIMITED)).body()))
        .containsExactly(0, -32005);
  }

  @Test
  void aPrincipalHasOneQuotaWhereverItCallsFrom() throws Exception {
    RpcEndpoint endpoint = limited.authenticator(remote -> RpcPrincipal.of("ada")).build();
    exchange(endpoint, from("127.0.0.1"), batch(LIMITED, LIMITED));

    assertThat(exchange(endpoint, from("127.0.0.2"), LIMITED).code()).isEqualTo(-32005);
  }

  @Test
  void theEndpointsLimitAlsoCountsWrongCredentials() {
    RpcEndpoint endpoint =
        limited
            .rateLimit(2, Duration.ofMinutes(1))
            .authenticator(RpcAuthenticator.bearer(Map.of()))
            .build();

    assertThat(codes(handle(endpoint, batch(LIMITED, request("nope", "[]"), LIMITED))))
        .containsExactly(-32001, -32001, -32005);
  }

  @Test
  void forwardedAddressesCountOnlyFromTrustedProxies() throws Exception {
    desk.body = call -> call.session().remote().address().orElseThrow().getHostAddress();
    RpcEndpoint endpoint = desk.endpoint().trustedProxies("127.0.0.0/30", "::1").build();
    Map<RpcRemote, String> callers =
        Map.of(
            from("127.0.0.9", "127.0.0.50"), "127.0.0.9",
            from("127.0.0.1", "127.0.0.66, 127.0.0.50:4711", "127.0.0.2"), "127.0.0.50",
            from("::1", "[::2]:80"), "0:0:0:0:0:0:0:2",
            from("127.0.0.1", "127.0.0.50, localhost"), "127.0.0.1",
            from("127.0.0.1"), "127.0.0.1");

    callers.forEach(
        (remote, address) ->
            assertThat(
                    exchange(endpoint, remote, request("run", "[]"))
                        .body()
                        .path("result")
                        .asString())
                .isEqualTo(address));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> desk.endpoint().trustedProxies("localhost").build())
        .withMessageContaining("localhost");
  }

  @Test
  void theStoreForgetsTheCallerThatWasSeenLongestAgo() {
    RateLimitStore store = RateLimitStore.inMemory(2, () -> now);
    Duration hour = Duration.ofHours(1);

    assertThat(List.of("a", "b", "a", "c", "a", "b"))
        .map(key -> store.take(key, 1, hour).admitted())
        .containsExactly(true, true, false, true, false, true);
  }

  @Test
  void aLimitWithDisconnectAnswersAndThenCloses() throws Exception {
    try (ScriptedPeer peer = new ScriptedPeer(limited.build())) {
      peer.sendJson(request("strict", "[]"));
      assertThat(peer.receive()).contains("ran");
      peer.sendJson(request("strict", "[]"));

      assertThat(peer.receive()).contains("-32005");
      assertThat(resultOf(peer.closeReason)).isEqualTo(RpcLink.CloseReason.LIMIT);
    }
  }

  @Test
  void overloadIsAnsweredAtOnceAndPasses() throws Exception {
    LabClient client =
        new LabClient(RpcTransport.inProcess(lab.endpoint().maxConcurrentCalls(2).build()));
    CompletableFuture<String> blocking = client.async().block();
    CompletableFuture<String> waiting = client.later();
    CompletableFuture<String> serverSide = lab.nextFuture();
    eventually().until(() -> lab.blocked.get() == 1);

    assertThat(codeOf(client::notes)).isEqualTo(-32006);
    serverSide.complete("one");
    assertThat(resultOf(waiting)).isEqualTo("one");
    assertThat(client.notes()).isEmpty();
    assertThat(blocking).isNotDone();
  }

  @Test
  void aCallersDeadlineCanOnlyShortenTheServers() {
    desk.body = call -> Duration.between(Instant.now(), call.deadline().orElseThrow()).toString();
    RpcEndpoint endpoint = desk.endpoint().build();

    assertThat(timeLeft(endpoint, "20000")).isBetween(Duration.ZERO, Duration.ofSeconds(20));
    assertThat(timeLeft(endpoint, "9223372036854775807"))
        .isBetween(Duration.ofSeconds(21), Duration.ofSeconds(60));
    assertThat(withTimeout(endpoint, "0").code()).isEqualTo(-32007);
    assertThat(withTimeout(endpoint, "soon").body().at("/error/message").asString())
        .contains("Rpc-Timeout-Ms");
    assertThat(desk.runs).hasValue(2);
  }

  private static Duration timeLeft(RpcEndpoint endpoint, String millis) {
    return Duration.parse(withTimeout(endpoint, millis).body().path("result").asString());
  }

  private static Wire.Response withTimeout(RpcEndpoint endpoint, String millis) {
    RpcRemote remote = RpcRemote.of(RpcHeaders.of("Rpc-Timeout-Ms", millis));
    return exchange(endpoint, remote, request("run", "[]"));
  }

  @Test
  void aFutureThatNeverCompletesIsAnsweredAndCancelled() {
    RpcLimits limits = RpcLimits.builder().callTimeout(Duration.ofMillis(50)).build();
    JsonNode reply = handle(desk.endpoint().limits(limits).build(), request("runAsync", "[]"));

    assertThat(reply.at("/error/code").asInt()).isEqualTo(-32007);
    eventually().until(desk.future::isCancelled);
  }

  @Test
  void aBatchRunsOneAtATimeUnlessItMayRunMore() throws Exception {
    for (int parallel : new int[] {1, 3}) {
      RpcEndpoint endpoint = lab.endpoint().parallelBatches(parallel).build();
      String five =
          batch(Collections.nCopies(5, request("lab.later", "[]")).toArray(String[]::new));
      CompletableFuture<byte[]> reply = endpoint.handle(Wire.bytes(five));

      for (int left = 5; left > 0; left--) {
        int running = Math.min(parallel, left);
        eventually().during(Duration.ofMillis(20)).until(() -> lab.futures.size() == running);
        lab.nextFuture().complete("done");
      }
      assertThat(resultOf(reply)).isNotEmpty();
    }
  }

  @Test
  void parallelRepliesKeepTheOrderOfTheRequests() {
    desk.body = call -> "n" + call.batchIndex();
    String fifty = batch(Collections.nCopies(50, request("run", "[]")).toArray(String[]::new));

    assertThat(
            handle(desk.endpoint().parallelBatches(8).build(), fifty).findValuesAsString("result"))
        .isEqualTo(IntStream.range(0, 50).mapToObj(i -> "n" + i).toList());
  }

  @Test
  void aCallerThatTakesNoItemsGetsAnArrayWithinTheSizeLimit() {
    RpcLimits limits = RpcLimits.builder().maxMessageSize(1000).build();
    RpcEndpoint endpoint = lab.endpoint().limits(limits).build();

    assertThat(handle(endpoint, request("lab.count", "[3]")).path("result"))
        .isEqualTo(Wire.json("[0,1,2]"));
    assertThat(handle(endpoint, request("lab.published", "[2]")).path("result"))
        .isEqualTo(Wire.json("[0,1]"));
    assertThat(handle(endpoint, request("lab.endless", "[10]")).at("/error/message").asString())
        .contains("1000 bytes");
    assertThat(handle(endpoint, Wire.notification("lab.endless", "[10]")).isMissingNode()).isTrue();
    assertThat(lab.producersClosed).hasValue(3);
  }

  @Test
  void theStreamsOfABatchShareThatLimit() {
    RpcLimits limits = RpcLimits.builder().maxMessageSize(1000).build();
    String count = request("lab.count", "[200]");

    assertThat(codes(handle(lab.endpoint().limits(limits).build(), batch(count, count))))
        .containsExactly(0, -32600);
  }

  @Test
  void theMemberNamesThatCallersSendAreNotKept() {
    RpcEndpoint endpoint = desk.endpoint().build();
    long before = usedHeap();
    for (int message = 0; message < 20; message++) {
      StringBuilder params = new StringBuilder("{'a':0");
      for (int name = 0; name < 100; name++) {
        params.append(",'").append(message + "_" + name + "x".repeat(40_000)).append("':0");
      }
      handle(endpoint, request("nope", params + "}"));
    }

    assertThat((usedHeap() - before) >> 20).as("MiB kept of 80 sent").isLessThan(30);
  }

  private static long usedHeap() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
