package io.stubwright.it.engine;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.failureOf;
import static io.stubwright.it.contract.Waits.resultOf;
import static io.stubwright.it.engine.Wire.handle;
import static io.stubwright.it.engine.Wire.notification;
import static io.stubwright.it.engine.Wire.request;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.Dependency;
import io.stubwright.RpcChannel;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcLimits;
import io.stubwright.it.contract.LabClient;
import io.stubwright.it.contract.LabService;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class OwnExecutorTest {
  @AutoClose private final LabService lab = new LabService();

  /** One thread, and room for one call to wait. */
  @AutoClose("shutdown")
  private final ThreadPoolExecutor pool =
      new ThreadPoolExecutor(
          1, 1, 1, TimeUnit.MINUTES, new ArrayBlockingQueue<>(1), task -> new Thread(task, "mine"));

  @Test
  void aCallRunsOnItFromItsInterceptorsToTheClosingOfItsDependencies() {
    List<String> threads = new CopyOnWriteArrayList<>();
    Runnable note = () -> threads.add(Thread.currentThread().getName());
    DeskService desk = new DeskService();
    desk.body = call -> Thread.currentThread().getName();
    RpcEndpoint endpoint =
        desk.endpoint()
            .executor(pool)
            .interceptor(
                (call, next) -> {
                  note.run();
                  return next.proceed();
                })
            .dependency(
                Dependency.perCall("made", call -> threads.add(Thread.currentThread().getName()))
                    .closedBy((value, failure) -> note.run()))
            .build();

    var replies = handle(endpoint, Wire.batch(request("run", "[]"), request("run", "[]")));

    assertThat(replies.findValuesAsString("result")).containsExactly("mine", "mine");
    assertThat(threads).hasSize(6).containsOnly("mine");
  }

  @Test
  void whenItIsFullCallsAreRefusedButPingsAndCancelsPass() throws Exception {
    try (ScriptedPeer peer = new ScriptedPeer(lab.endpoint().executor(pool).build())) {
      peer.sendJson(request("lab.block", "[]").replace("'id':1", "'id':7"));
      eventually().until(() -> lab.blocked.get() == 1);
      peer.sendJson(request("lab.later", "[]"));
      eventually().until(() -> pool.getQueue().size() == 1);

      peer.sendJson(request("lab.notes", "[]").replace("'id':1", "'id':2"));
      assertThat(peer.receive()).contains("\"id\":2", "-32006", "executor");
      peer.sendJson(request("rpc.ping", "[]").replace("'id':1", "'id':3"));
      assertThat(peer.receive()).contains("pong");
      peer.sendJson(notification("$/cancelRequest", "{'id':1}"));
      assertThat(peer.receive()).contains("\"id\":1", "-32800");

      lab.gate.countDown();
      eventually().until(() -> pool.getCompletedTaskCount() == 2);
      assertThat(lab.futures).isEmpty();
    }
  }

  @Test
  void theDependencyOfALoneCallsBatchClosesOnIt() {
    List<String> threads = new CopyOnWriteArrayList<>();
    Dependency<Boolean> perBatch =
        Dependency.perBatch("batch", call -> threads.add(Thread.currentThread().getName()))
            .closedBy((value, failure) -> threads.add(Thread.currentThread().getName()));

    handle(lab.endpoint().executor(pool).dependency(perBatch).build(), request("lab.notes", "[]"));

    assertThat(threads).containsExactly("mine", "mine");
  }

  @Test
  void aConnectionsNotificationWaitsUntilItHasRoom() throws Exception {
    AtomicInteger offers = new AtomicInteger();
    Executor oftenFull =
        task -> {
          if (offers.incrementAndGet() % 3 != 0) {
            throw new RejectedExecutionException();
          }
          pool.execute(task);
        };
    try (ScriptedPeer peer = new ScriptedPeer(lab.endpoint().executor(oftenFull).build())) {
      peer.sendJson(notification("lab.note", "['a']"));
      peer.sendJson(notification("lab.note", "['b']"));

      eventually().untilAsserted(() -> assertThat(lab.notes()).containsExactly("a", "b"));
    }
  }

  @Test
  void aCallThatItDropsEndsAtTheDeadlineAndFreesItsPlace() {
    RpcEndpoint endpoint =
        lab.endpoint()
            .executor(task -> {})
            .maxConcurrentCalls(1)
            .limits(RpcLimits.builder().callTimeout(Duration.ofMillis(50)).build())
            .build();

    assertThat(handle(endpoint, request("lab.notes", "[]")).at("/error/code").asInt())
        .isEqualTo(-32007);
    eventually().until(() -> handle(endpoint, request("rpc.ping", "[]")).has("result"));
  }

  @Test
  void streamsFuturesAndNotificationsWorkOnIt() throws Exception {
    RpcEndpoint endpoint = lab.endpoint().executor(pool).build();
    try (RpcChannel channel = RpcChannel.inProcess(endpoint, RpcEndpoint.builder().build())) {
      LabClient client = new LabClient(channel);

      assertThat(client.count(200).toList()).hasSize(200);
      CompletableFuture<String> later = client.later();
      lab.nextFuture().completeExceptionally(new IllegalStateException("broken"));
      assertThat(failureOf(later)).hasMessage("Internal error");
      for (int i = 0; i < 50; i++) {
        client.note("n" + i);
      }
      assertThat(resultOf(client.async().notes())).hasSize(50).startsWith("n0").endsWith("n49");
    }
  }
}
