package io.stubwright.it.engine;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.resultOf;
import static io.stubwright.it.engine.Wire.handle;
import static io.stubwright.it.engine.Wire.notification;
import static io.stubwright.it.engine.Wire.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcRemote;
import io.stubwright.internal.host.Hosts;
import io.stubwright.internal.host.MemoryBudget;
import java.net.URI;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class MemoryBudgetTest implements Store {
  private static final int BUDGET = 1 << 20;

  /** As bytes and as a string, it takes a little over half of the budget. */
  private static final String TEXT = "['" + "x".repeat(300_000) + "']";

  private final CompletableFuture<Integer> held = new CompletableFuture<>();
  private final List<Integer> stored = new CopyOnWriteArrayList<>();
  private final List<Integer> trees = new CopyOnWriteArrayList<>();
  private final RpcEndpoint endpoint =
      RpcEndpoint.builder().add(new StoreDispatcher(this)).memoryBudget(BUDGET).build();
  private final MemoryBudget budget = Hosts.budget(endpoint);

  @AfterEach
  void everythingIsGivenBack() {
    held.complete(0);
    eventually().until(() -> budget.free() == BUDGET);
  }

  @Test
  void whatCountsIsTheDecodedSize() {
    String items = "[[" + String.join(",", Collections.nCopies(10_000, "{'x':1,'y':2}")) + "]]";

    assertThat(handle(endpoint, request("points", items)).get("result").asInt()).isEqualTo(10_000);
    JsonNode refusal = handle(endpoint, request("tree", items)).get("error");
    assertThat(refusal.get("code").asInt()).isEqualTo(RpcException.OVERLOADED);
    assertThat(refusal.get("message").asString()).contains("more than the whole memory budget");
  }

  @Test
  void theEstimateFollowsTheTypeThatIsRead() {
    assertFitsOnlyTheFirst("grid", "lists", IntStream.range(0, 15_000).mapToObj(i -> "[1,2]"));
    assertFitsOnlyTheFirst("numbers", "distinct", IntStream.range(0, 15_000).mapToObj(i -> "" + i));
    assertFitsOnlyTheFirst(
        "texts", "addresses", IntStream.range(0, 5000).mapToObj(i -> "'a://b/" + i + "'"));
  }

  private void assertFitsOnlyTheFirst(String light, String heavy, Stream<String> items) {
    String params = items.collect(Collectors.joining(",", "[[", "]]"));

    assertThat(handle(endpoint, request(light, params)).has("result")).as(light).isTrue();
    assertThat(handle(endpoint, request(heavy, params)).at("/error/code").asInt(0))
        .as(heavy)
        .isEqualTo(RpcException.OVERLOADED);
  }

  @Test
  void argumentsThatAreReadAfterTheReplyAreNotCountedForEver() throws Exception {
    CompletableFuture<JsonNode> audited = new CompletableFuture<>();
    RpcEndpoint auditing =
        endpoint.toBuilder()
            .interceptor(
                (call, next) -> {
                  call.afterReply(() -> audited.complete(call.params()));
                  return next.proceed();
                })
            .build();

    handle(auditing, request("tree", TEXT));

    assertThat(resultOf(audited)).isEqualTo(Wire.json(TEXT));
    assertThat(Hosts.budget(auditing).free()).isEqualTo(BUDGET);
  }

  @Test
  void notificationsThatWaitTheirTurnLeaveRoomForTheOneAhead() throws Exception {
    try (ScriptedPeer peer = new ScriptedPeer(endpoint)) {
      peer.sendJson(notification("hold", "['first']"));
      for (int items : new int[] {1000, 2200, 1000}) {
        peer.sendJson(notification("tree", "[[" + "{'a':1},".repeat(items - 1) + "{}]]"));
      }
      peer.sendJson(notification("put", "['last']"));
      held.complete(1);

      eventually().untilAsserted(() -> assertThat(stored).containsExactly(4));
      assertThat(trees).containsExactly(1000, 2200, 1000);
    }
  }

  @Test
  void aPausedConnectionIsReadAgainWhenAnotherCallerFreesTheBudget() throws Exception {
    try (ScriptedPeer peer = new ScriptedPeer(endpoint)) {
      peer.sendJson(notification("hold", "['blocks the lane']"));
      budget.take(BUDGET / 2);
      CompletableFuture<Void> room =
          peer.channel.receive(Wire.bytes(notification("put", "['" + "y".repeat(20_000) + "']")));
      assertThat(room).isNotDone();

      budget.give(BUDGET / 2);

      resultOf(room);
    }
  }

  @Test
  void aLargeRequestIsRefusedWhileAnotherHoldsTheRoomButSmallOnesPass() throws Exception {
    CompletableFuture<byte[]> first = endpoint.handle(Wire.bytes(request("hold", TEXT)));

    Wire.Response second =
        Wire.exchange(endpoint, RpcRemote.of(RpcHeaders.empty()), request("tree", TEXT));
    assertThat(second.code()).isEqualTo(RpcException.OVERLOADED);
    assertThat(second.body().at("/error/message").asString()).contains("try again later");
    budget.take(BUDGET);
    assertThat(handle(endpoint, request("tree", "[[1]]")).get("result").asInt()).isEqualTo(1);
    budget.give(BUDGET);

    held.complete(1);
    resultOf(first);
    assertThat(handle(endpoint, request("tree", TEXT)).has("result")).isTrue();
  }

  @Test
  void theItemsOfABatchAddUp() {
    JsonNode replies = handle(endpoint, Wire.batch(request("tree", TEXT), request("tree", TEXT)));

    assertThat(replies.get(0).has("result")).isTrue();
    assertThat(replies.at("/1/error/code").asInt()).isEqualTo(RpcException.OVERLOADED);
  }

  @Test
  void onAConnectionARequestIsRefusedAndANotificationWaits() throws Exception {
    var unused = endpoint.handle(Wire.bytes(request("hold", TEXT)));
    try (ScriptedPeer peer = new ScriptedPeer(endpoint)) {
      peer.sendJson(request("tree", TEXT));
      assertThat(peer.receive()).contains("-32006", "\"id\":1");

      peer.sendJson(notification("put", TEXT));
      peer.sendJson(notification("put", "['next']"));
      held.complete(1);

      eventually().untilAsserted(() -> assertThat(stored).containsExactly(300_000, 4));
    }
  }

  @Test
  void aConnectionStopsReadingWhileTheBudgetIsHalfUsed() throws Exception {
    var unused = endpoint.handle(Wire.bytes(request("hold", TEXT)));
    try (ScriptedPeer peer = new ScriptedPeer(endpoint)) {
      peer.sendJson(notification("put", TEXT));
      CompletableFuture<Void> room =
          peer.channel.receive(Wire.bytes(notification("put", "['" + "y".repeat(20_000) + "']")));
      assertThat(room).isNotDone();

      held.complete(1);

      resultOf(room);
      eventually().untilAsserted(() -> assertThat(stored).containsExactly(300_000, 20_000));
    }
  }

  @Test
  void byDefaultEndpointsShareAPartOfTheHeap() {
    MemoryBudget shared = Hosts.budget(RpcEndpoint.builder().build());

    assertThat(Hosts.budget(RpcEndpoint.builder().build())).isSameAs(shared);
    assertThat((double) shared.limit() / Runtime.getRuntime().maxMemory()).isBetween(0.59, 0.61);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> RpcEndpoint.builder().memoryBudget(0).build());
  }

  @Override
  public int tree(JsonNode value) {
    trees.add(value.size());
    return value.size();
  }

  @Override
  public int grid(int[][] rows) {
    return rows.length;
  }

  @Override
  public int lists(List<List<Integer>> rows) {
    return rows.size();
  }

  @Override
  public int numbers(List<Integer> numbers) {
    return numbers.size();
  }

  @Override
  public int distinct(Set<Integer> numbers) {
    return numbers.size();
  }

  @Override
  public int texts(List<String> texts) {
    return texts.size();
  }

  @Override
  public int addresses(List<URI> addresses) {
    return addresses.size();
  }

  @Override
  public int points(List<Point> points) {
    return points.size();
  }

  @Override
  public CompletableFuture<Integer> hold(String text) {
    return held;
  }

  @Override
  public void put(String text) {
    stored.add(text.length());
  }
}
