package io.stubwright.it.engine;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.resultOf;
import static io.stubwright.it.engine.Wire.batch;
import static io.stubwright.it.engine.Wire.handle;
import static io.stubwright.it.engine.Wire.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.stubwright.Dependency;
import io.stubwright.RpcChannel;
import io.stubwright.RpcContext;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcInProcess;
import io.stubwright.RpcTransport;
import io.stubwright.it.contract.NotEnoughMoney;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class DependencyTest {
  private static final String RUN = request("run", "[]");

  private final DeskService desk = new DeskService();
  private final List<String> events = new CopyOnWriteArrayList<>();
  private final Dependency<String> session =
      watched(Dependency.perSession("session", call -> open("session")));
  private final Dependency<String> batch =
      watched(Dependency.perBatch("batch", call -> open(call.get(session) + "/batch")));
  private final Dependency<String> perCall =
      watched(Dependency.perCall("call", call -> open(call.get(batch) + "/call")));

  private String open(String name) {
    events.add("+" + name);
    return name;
  }

  private Dependency<String> watched(Dependency<String> dependency) {
    return dependency.closedBy(
        (value, failure) -> events.add("-" + dependency + (failure == null ? "" : " failed")));
  }

  private List<String> closings() {
    return events.stream().filter(event -> event.startsWith("-")).toList();
  }

  @Test
  void eachIsMadeOnFirstUseOncePerScopeAndClosedInReverse() {
    RpcEndpoint endpoint = desk.endpoint().build();
    handle(endpoint, RUN);
    assertThat(events).isEmpty();

    desk.body = call -> call.get(perCall) + call.get(perCall);
    handle(endpoint, batch(RUN, RUN));

    assertThat(events)
        .containsExactly(
            "+session",
            "+session/batch",
            "+session/batch/call",
            "-call",
            "+session/batch/call",
            "-call",
            "-batch",
            "-session");
  }

  @Test
  void aSessionsValueLastsAsLongAsTheConnection() {
    desk.body = call -> call.get(batch);
    RpcEndpoint endpoint = desk.endpoint().build();
    try (RpcChannel channel = RpcChannel.inProcess(endpoint, endpoint)) {
      new DeskClient(channel).undeclared();
      new DeskClient(channel).undeclared();
      assertThat(closings()).containsExactly("-batch", "-batch");
    }

    eventually().until(() -> closings().contains("-session"));
    assertThat(events).containsOnlyOnce("+session", "-session");
  }

  @Test
  void anAsynchronousCallKeepsItsValuesUntilItsFutureEnds() throws Exception {
    desk.body = call -> call.get(perCall);
    CompletableFuture<byte[]> reply =
        desk.endpoint().build().handle(Wire.bytes(request("runAsync", "[]")));
    assertThat(closings()).isEmpty();

    desk.future.completeExceptionally(new IllegalStateException());
    resultOf(reply);

    assertThat(closings()).containsExactly("-call failed", "-batch failed", "-session failed");
  }

  @Test
  void aCancelledMethodKeepsItsValuesUntilItReturns() throws Exception {
    CompletableFuture<String> release = new CompletableFuture<>();
    desk.body = call -> call.get(perCall) + release.join();
    try (ScriptedPeer peer = new ScriptedPeer(desk.endpoint().build())) {
      peer.sendJson(RUN);
      eventually().until(() -> events.size() == 3);
      peer.sendJson(Wire.notification("$/cancelRequest", "{'id':1}"));
      assertThat(peer.receive()).contains("-32800");
    }
    assertThat(closings()).isEmpty();

    release.complete("late");

    eventually().until(() -> closings().size() == 3);
    assertThat(closings()).containsExactly("-call failed", "-batch failed", "-session");
  }

  @Test
  void aFailureToCloseReplacesTheResult() {
    AutoCloseable transaction =
        () -> {
          throw new NotEnoughMoney(new NotEnoughMoney.Data(0, 1));
        };
    RpcEndpoint endpoint =
        desk.endpoint().dependency(Dependency.perCall("transaction", call -> transaction)).build();

    assertThat(handle(endpoint, RUN).at("/error/code").asInt()).isEqualTo(6001);
    assertThat(desk.runs).hasValue(1);
  }

  @Test
  void anEndpointsDependencyRefusesWithADeclaredErrorUnlessOverridden() throws Exception {
    Dependency<String> funds =
        Dependency.perCall(
            "funds",
            call -> {
              throw new NotEnoughMoney(new NotEnoughMoney.Data(0, 1));
            });
    RpcEndpoint endpoint = desk.endpoint().dependency(funds).build();
    RpcEndpoint faked = endpoint.toBuilder().override(funds, call -> "plenty").build();
    desk.body = call -> call.get(funds);

    assertThatExceptionOfType(NotEnoughMoney.class)
        .isThrownBy(new DeskClient(RpcTransport.inProcess(endpoint))::run);
    assertThat(desk.runs).hasValue(0);
    assertThat(handle(endpoint, request("rpc.ping", "[]")).has("result")).isTrue();
    assertThat(new DeskClient(RpcTransport.inProcess(faked)).run()).isEqualTo("plenty");
  }

  @Test
  void misuseIsNamed() {
    AtomicReference<Dependency<String>> egg = new AtomicReference<>();
    Dependency<String> hen = Dependency.perCall("hen", call -> call.get(egg.get()));
    egg.set(Dependency.perCall("egg", call -> call.get(hen)));
    Dependency<String> greedy = Dependency.perSession("greedy", call -> call.get(perCall));
    AtomicReference<RpcContext> kept = new AtomicReference<>();

    try (CapturedLog log = new CapturedLog("io.stubwright")) {
      for (Dependency<String> wrong : List.of(hen, greedy)) {
        desk.body =
            call -> {
              kept.set(call);
              return call.get(wrong);
            };
        handle(desk.endpoint().build(), RUN);
      }

      assertThat(String.join("\n", log.lines))
          .contains("cycle: hen -> egg -> hen", "greedy cannot use call, which ends sooner");
    }
    assertThatExceptionOfType(IllegalStateException.class)
        .isThrownBy(() -> kept.get().get(perCall))
        .withMessageContaining("has ended");
  }

  @Test
  void aProviderMayHaveAnotherThreadGetADependency() {
    Dependency<String> inner = Dependency.perCall("inner", call -> "inner");
    Dependency<String> outer =
        Dependency.perCall(
            "outer", call -> resultOf(CompletableFuture.supplyAsync(() -> call.get(inner))));
    desk.body = call -> call.get(outer);

    assertThat(handle(desk.endpoint().build(), RUN).path("result").asString()).isEqualTo("inner");
  }

  @Test
  void closingAnInProcessSessionWaitsForItsCalls() throws Exception {
    desk.body = call -> call.get(session);
    RpcInProcess transport = RpcTransport.inProcess(desk.endpoint().build());
    CompletableFuture<String> running = new DeskClient(transport).runAsync();
    eventually().until(() -> events.contains("+session"));
    transport.close();
    assertThat(closings()).isEmpty();

    desk.future.complete("done");

    assertThat(resultOf(running)).isEqualTo("done");
    eventually().until(() -> closings().equals(List.of("-session")));
  }
}
