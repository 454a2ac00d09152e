package io.stubwright.it.engine;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.resultOf;
import static io.stubwright.it.engine.Wire.batch;
import static io.stubwright.it.engine.Wire.handle;
import static io.stubwright.it.engine.Wire.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatException;

import io.stubwright.Dependency;
import io.stubwright.RpcAuthenticator;
import io.stubwright.RpcBatch;
import io.stubwright.RpcChannel;
import io.stubwright.RpcClientInterceptor;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcInterceptor;
import io.stubwright.RpcPrincipal;
import io.stubwright.RpcTransport;
import io.stubwright.it.contract.LabClient;
import io.stubwright.it.contract.LabService;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class InterceptorTest {
  private static final String RUN = request("run", "[]");

  private final DeskService desk = new DeskService();
  private final List<String> events = new CopyOnWriteArrayList<>();

  private RpcInterceptor wrapping(String name) {
    return (call, next) -> next.proceed().thenApply(result -> name + "(" + result + ")");
  }

  @Test
  void theyNestAroundEachCallOfABatchAndWaitForFutures() {
    RpcEndpoint endpoint =
        desk.endpoint().interceptor(wrapping("outer")).interceptor(wrapping("inner")).build();
    CompletableFuture<byte[]> reply =
        endpoint.handle(Wire.bytes(batch(RUN, request("runAsync", "[]"))));
    desk.future.complete("late");

    assertThat(reply.join())
        .asString()
        .containsSubsequence("outer(inner(ran))", "outer(inner(late))");
  }

  @Test
  void oneMayGoOnFromAnotherThreadAndHandValuesToTheMethod() {
    Dependency<String> tenant = Dependency.perCall("tenant", call -> "default");
    desk.body = call -> call.get(tenant);
    RpcEndpoint endpoint =
        desk.endpoint()
            .interceptor(
                (call, next) ->
                    CompletableFuture.runAsync(() -> call.set(tenant, "red"))
                        .thenComposeAsync(unused -> next.proceed()))
            .build();

    assertThat(handle(endpoint, RUN).path("result").asString()).isEqualTo("red");
  }

  @Test
  void oneMayRefuseAndOneThatBreaksTheResultIsInternal() {
    RpcInterceptor refusing =
        (call, next) -> {
          throw new RpcException(451, "Not here");
        };
    RpcInterceptor breaking = (call, next) -> CompletableFuture.completedFuture(17);

    assertThat(handle(desk.endpoint().interceptor(refusing).build(), RUN).at("/error/code").asInt())
        .isEqualTo(451);
    assertThat(handle(desk.endpoint().interceptor(breaking).build(), RUN).at("/error/code").asInt())
        .isEqualTo(-32603);
    assertThat(desk.runs).hasValue(0);
  }

  @Test
  void observersAlsoSeeWhatIsRefusedAndCannotBreakACall() {
    RpcEndpoint endpoint =
        desk.endpoint()
            .observer(
                call ->
                    outcome -> {
                      throw new IllegalStateException("broken");
                    })
            .observer(
                call ->
                    outcome ->
                        events.add(
                            call.isKnownMethod()
                                + " "
                                + outcome.error().map(RpcException::code).orElse(0)))
            .build();

    assertThat(handle(endpoint, batch(RUN, request("guarded", "[]"), request("nope", "[]"), "1")))
        .hasSize(4);
    assertThat(events).containsExactly("true 0", "true -32003", "false -32601", "false -32600");
  }

  @Test
  void aClientsInterceptorCanRenewATokenAndTryAgain() throws Exception {
    AtomicInteger renewals = new AtomicInteger();
    RpcClientInterceptor renewing =
        (call, next) ->
            next.proceed()
                .exceptionallyCompose(
                    failure -> {
                      renewals.incrementAndGet();
                      call.setHeader("Authorization", "Bearer fresh");
                      return next.proceed();
                    });
    RpcEndpoint endpoint =
        desk.endpoint()
            .authenticator(RpcAuthenticator.bearer(Map.of("fresh", RpcPrincipal.of("ada"))))
            .build();
    RpcTransport transport = RpcTransport.inProcess(endpoint).withInterceptor(renewing);
    RpcBatch batch = transport.batch();
    CompletableFuture<String> batched = new DeskClient(transport).in(batch).run();
    batch.send();

    assertThat(new DeskClient(transport).run()).isEqualTo("ran");
    assertThat(resultOf(batched)).isEqualTo("ran");
    assertThat(renewals).hasValue(2);
  }

  @Test
  void traceContextStaysWithItsCallInABatchAndOnAConnection() throws Exception {
    AtomicInteger spans = new AtomicInteger();
    RpcClientInterceptor tracing =
        (call, next) -> {
          call.setHeader("traceparent", "span-" + spans.incrementAndGet());
          return next.proceed();
        };
    desk.body = call -> call.headers().first("traceparent").orElse("none");
    RpcEndpoint endpoint = desk.endpoint().peerInterceptor(tracing).build();

    try (RpcChannel channel = RpcChannel.inProcess(endpoint, endpoint)) {
      for (RpcTransport transport :
          List.of(channel, RpcTransport.inProcess(endpoint).withInterceptor(tracing))) {
        spans.set(0);
        RpcBatch batch = transport.batch();
        CompletableFuture<String> first = new DeskClient(transport).in(batch).run();
        CompletableFuture<String> second = new DeskClient(transport).in(batch).run();
        batch.send();

        assertThat(List.of(resultOf(first), resultOf(second), new DeskClient(transport).run()))
            .containsExactly("span-1", "span-2", "span-3");
      }
    }
  }

  @Test
  void oneThatAnswersInTheMethodsPlaceCancelsTheMethod() throws Exception {
    CompletableFuture<Object> substitute = new CompletableFuture<>();
    LabService lab = new LabService();
    RpcInterceptor impatient = (call, next) -> next.proceed().applyToEither(substitute, any -> any);
    try (ScriptedPeer peer = new ScriptedPeer(lab.endpoint().interceptor(impatient).build())) {
      peer.sendJson("{'jsonrpc':'2.0','id':1,'method':'lab.published','params':[-1],'window':0}");
      eventually().until(() -> lab.produced.get() > 0);
      substitute.completeExceptionally(new RpcException(1, "Enough"));

      assertThat(peer.receive()).contains("Enough");
      eventually().until(() -> lab.producersClosed.get() == 1);
    }
  }

  @Test
  void aClientsFallbackCancelsTheCall() throws Exception {
    RpcClientInterceptor fallback =
        (call, next) -> next.proceed().toCompletableFuture().completeAsync(() -> "fallback");
    try (ScriptedPeer peer = new ScriptedPeer(channel -> channel.interceptor(fallback))) {
      assertThat(new DeskClient(peer.channel).run()).isEqualTo("fallback");

      assertThat(peer.receive()).contains("run");
      assertThat(peer.receive()).contains("$/cancelRequest");
    }
  }

  @Test
  void aStreamThatHasBegunIsNotSentAgain() {
    RpcTransport retrying =
        RpcTransport.inProcess(new LabService().endpoint().build())
            .withInterceptor(
                (call, next) -> next.proceed().exceptionallyCompose(e -> next.proceed()));
    List<Integer> seen = new ArrayList<>();

    assertThatException()
        .isThrownBy(() -> new LabClient(retrying).failAfter(2).forEach(seen::add))
        .withMessageContaining("repeat items");
    assertThat(seen).containsExactly(0, 1);
  }
}
