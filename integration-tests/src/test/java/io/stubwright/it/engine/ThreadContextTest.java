package io.stubwright.it.engine;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.resultOf;
import static io.stubwright.it.engine.Wire.batch;
import static io.stubwright.it.engine.Wire.handle;
import static io.stubwright.it.engine.Wire.notification;
import static io.stubwright.it.engine.Wire.request;
import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.context.ContextRegistry;
import io.micrometer.context.ContextSnapshotFactory;
import io.stubwright.Dependency;
import io.stubwright.RpcChannel;
import io.stubwright.RpcContext;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcPrincipal;
import io.stubwright.RpcRemote;
import io.stubwright.RpcService;
import io.stubwright.RpcThreadContext;
import io.stubwright.internal.host.Hosts;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Flow;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.slf4j.MDC;

/** Thread-locals follow a request to every piece of the application's code, and no further. */
class ThreadContextTest {
  private static final ThreadLocal<String> TENANT = new ThreadLocal<>();
  private static final String ARRIVED = "acme/trace-1";

  /** What each piece of code found on its thread. */
  private final Map<String, Set<String>> seen = new ConcurrentHashMap<>();

  /** For the record below, which has no way to reach a test. */
  private static volatile ThreadContextTest running;

  @RpcService
  interface Places {
    record Value(int number) {
      public Value {
        running.note("constructor");
      }

      @Override
      public int number() {
        running.note("getter");
        return number;
      }
    }

    CompletableFuture<Value> later();

    String plain(Value value);

    Stream<Integer> stream();

    Flow.Publisher<Integer> publisher();
  }

  private final CompletableFuture<Places.Value> future = new CompletableFuture<>();
  private final List<String> requestIds = new CopyOnWriteArrayList<>();

  @AutoClose("shutdown")
  private final ExecutorService pool = Executors.newSingleThreadExecutor();

  private final Places places =
      new Places() {
        @Override
        public CompletableFuture<Value> later() {
          RpcContext.current().onCancel(() -> note("onCancel"));
          return future;
        }

        @Override
        public String plain(Value value) {
          note("method");
          requestIds.add(
              MDC.get("requestId")
                  + " "
                  + MDC.get("rpcRequestId")
                  + " "
                  + RpcContext.current().requestId());
          RpcContext.current().afterReply(() -> note("afterReply"));
          TENANT.set("left behind");
          MDC.put("trace", "left behind");
          return "";
        }

        @Override
        public Stream<Integer> stream() {
          return Stream.of(1).peek(item -> note("stream"));
        }

        @Override
        public Flow.Publisher<Integer> publisher() {
          return subscriber ->
              subscriber.onSubscribe(
                  new Flow.Subscription() {
                    @Override
                    public void request(long count) {
                      note("request");
                    }

                    @Override
                    public void cancel() {
                      note("cancel");
                    }
                  });
        }
      };

  private final RpcEndpoint.Builder endpoint =
      RpcEndpoint.builder()
          .add(new ThreadContextTest_PlacesDispatcher(places))
          .threadContext(RpcThreadContext.of(TENANT));

  private void note(String place) {
    seen.computeIfAbsent(place, unused -> ConcurrentHashMap.newKeySet()).add(current());
  }

  private static String current() {
    return TENANT.get() + "/" + MDC.get("trace");
  }

  @BeforeEach
  void arrive() {
    running = this;
    TENANT.set("acme");
    MDC.put("trace", "trace-1");
  }

  @AfterEach
  void leave() {
    TENANT.remove();
    MDC.clear();
  }

  @Test
  void aBatchKeepsThemAfterAnAsynchronousMethod() throws Exception {
    Places.Value value = new Places.Value(1);
    endpoint.dependency(noting(Dependency.perBatch("batch", call -> ""), "closer"));
    endpoint.observer(
        call -> call.method().equals("later") ? outcome -> note("observer") : outcome -> {});
    String plain = request("plain", "[{'number':1}]");
    CompletableFuture<byte[]> reply =
        endpoint
            .build()
            .handle(
                Wire.bytes(batch(request("later", "[]"), plain, plain, request("stream", "[]"))));
    leave();

    future.complete(value);

    resultOf(reply);
    assertAllSaw("getter", "method", "stream", "observer", "closer", "afterReply");
  }

  @Test
  void parallelCallsHaveThemAndEachItsOwnId() {
    String plain = request("plain", "[{'number':1}]");

    handle(endpoint.parallelBatches(4).build(), batch(plain, plain, plain, plain, plain, plain));

    assertAllSaw("method", "afterReply");
    assertThat(requestIds)
        .hasSize(6)
        .doesNotHaveDuplicates()
        .allMatch(ids -> ids.matches("(\\w+) null \\1"));
    assertThat(current()).isEqualTo(ARRIVED);
    assertThat(MDC.get("requestId")).isNull();
  }

  @Test
  void theApplicationsOwnRequestIdStays() {
    MDC.put("requestId", "theirs");

    handle(endpoint.build(), request("plain", "[{'number':1}]"));

    assertThat(requestIds).singleElement().asString().matches("theirs (\\w+) \\1");
  }

  @Test
  void aConnectionKeepsThoseOfItsHandshakeWhereverItIsOpened() throws Exception {
    RpcEndpoint served =
        endpoint
            .authenticator(
                remote -> {
                  note("authenticator");
                  return RpcPrincipal.of("ada");
                })
            .sessionId(
                (remote, principal) -> {
                  note("sessionId");
                  return "";
                })
            .dependency(noting(Dependency.perSession("session", call -> ""), "closer"))
            .onConnect(session -> note("onConnect"))
            .onDisconnect(session -> note("onDisconnect"))
            .build();
    RpcRemote remote =
        Hosts.withContext(served, RpcRemote.of(RpcHeaders.empty())).withQuery(Map.of());
    leave();

    try (ScriptedPeer peer = new ScriptedPeer(builder -> builder.endpoint(served).remote(remote))) {
      for (String method : List.of("later", "publisher")) {
        peer.sendJson(request(method, "[]"));
        eventually()
            .until(
                () ->
                    method.equals("later")
                        ? future.getNumberOfDependents() > 0
                        : seen.containsKey("request"));
        peer.sendJson(notification("$/cancelRequest", "{'id':1}"));
        peer.receive();
      }
      peer.sendJson(notification("plain", "[{'number':1}]"));
      peer.sendJson(request("plain", "[{'number':1}]"));
      peer.receive();
    }

    assertAllSaw(
        "authenticator",
        "sessionId",
        "onConnect",
        "constructor",
        "method",
        "onCancel",
        "request",
        "cancel",
        "afterReply",
        "onDisconnect",
        "closer");
  }

  @Test
  void nothingStaysOnTheThreadOfAnExecutor() throws Exception {
    handle(endpoint.executor(pool).build(), request("plain", "[{'number':1}]"));

    assertAllSaw("method");
    assertThat(resultOf(pool.submit(() -> current() + "/" + MDC.get("requestId"))))
        .isEqualTo("null/null/null");
  }

  @Test
  void whatAnAuthenticatorOrInterceptorSetsReachesTheMethod() {
    endpoint
        .authenticator(
            remote -> {
              TENANT.set("found");
              return RpcPrincipal.of("ada");
            })
        .interceptor(
            (call, next) -> {
              MDC.put("trace", "added");
              return next.proceed();
            });

    handle(endpoint.build(), request("plain", "[{'number':1}]"));

    assertThat(seen.get("method")).containsExactly("found/added");
    assertThat(current()).isEqualTo(ARRIVED);
  }

  @Test
  void theCallbacksOfAClientDoNotGetThoseOfTheThreadThatConnected() throws Exception {
    RpcEndpoint server =
        RpcEndpoint.builder()
            .onConnect(session -> session.peer().call("plain", Wire.json("[{'number':1}]")).join())
            .build();

    try (RpcChannel channel = RpcChannel.inProcess(server, endpoint.build())) {
      resultOf(channel.call("rpc.ping", Wire.json("[]")));
    }

    assertThat(seen.get("method")).containsExactly("null/null");
  }

  @Test
  void micrometersContextPropagationPlugsIn() throws Exception {
    ContextSnapshotFactory snapshots =
        ContextSnapshotFactory.builder()
            .contextRegistry(new ContextRegistry().registerThreadLocalAccessor("tenant", TENANT))
            .clearMissing(true)
            .build();
    RpcEndpoint served =
        RpcEndpoint.builder()
            .add(new ThreadContextTest_PlacesDispatcher(places))
            .threadContext(() -> snapshots.captureAll()::setThreadLocals)
            .executor(pool)
            .build();

    handle(served, request("plain", "[{'number':1}]"));

    assertAllSaw("method", "afterReply");
    assertThat(resultOf(pool.submit(TENANT::get))).isNull();
  }

  @Test
  void noMethodRunsIfTheyCannotBeCapturedOrRestored() {
    RpcThreadContext.Snapshot broken =
        () -> {
          throw new IllegalStateException("planted");
        };
    for (RpcThreadContext hook : List.<RpcThreadContext>of(() -> broken, () -> null)) {
      RpcEndpoint served = endpoint.build().toBuilder().threadContext(hook).build();

      assertThat(handle(served, request("plain", "[{'number':1}]")).at("/error/code").asInt())
          .isEqualTo(RpcException.INTERNAL_ERROR);
    }
    assertThat(seen).isEmpty();
  }

  private Dependency<String> noting(Dependency<String> dependency, String place) {
    return dependency.closedBy((value, failure) -> note(place));
  }

  private void assertAllSaw(String... places) {
    eventually().untilAsserted(() -> assertThat(seen).containsKeys(places));
    assertThat(seen)
        .allSatisfy((place, values) -> assertThat(values).as(place).containsExactly(ARRIVED));
  }
}
