package io.stubwright.it.engine;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.restingValue;
import static io.stubwright.it.contract.Waits.resultOf;
import static io.stubwright.it.engine.Wire.notification;
import static io.stubwright.it.engine.Wire.request;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.Dependency;
import io.stubwright.RpcChannel;
import io.stubwright.RpcEndpoint;
import io.stubwright.it.contract.LabService;
import io.stubwright.stdio.RpcStdio;
import java.io.ByteArrayInputStream;
import java.io.OutputStream;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Closing a connection waits for the application's work. */
class ClosingTest {
  enum Work {
    AFTER_REPLY,
    NOTIFICATION,
    DISCONNECT_HOOK,
    SESSION_CLOSER
  }

  @AutoClose private final LabService lab = new LabService();
  private final DeskService desk = new DeskService();

  @ParameterizedTest
  @EnumSource
  void closeWaitsForIt(Work work) throws Exception {
    ScriptedPeer peer = new ScriptedPeer(endpointThatDoes(work, lab::block));
    peer.sendJson(notification("run", "[]"));
    eventually().until(() -> desk.runs.get() == 1);
    peer.channel.ended("The peer has gone");

    assertWaitsForTheGate(CompletableFuture.runAsync(peer.channel::close, ClosingTest::start));
  }

  @ParameterizedTest
  @EnumSource
  void closingAChannelInProcessWaitsForTheServersSideToo(Work work) throws Exception {
    RpcChannel channel =
        RpcChannel.inProcess(endpointThatDoes(work, lab::block), RpcEndpoint.builder().build());
    var unused = new DeskClient(channel).async().run();
    eventually().until(() -> desk.runs.get() == 1);

    assertWaitsForTheGate(CompletableFuture.runAsync(channel::close, ClosingTest::start));
  }

  @ParameterizedTest
  @EnumSource
  void servingAByteStreamWaitsForIt(Work work) throws Exception {
    RpcStdio.Builder stdio =
        RpcStdio.builder(
                new ByteArrayInputStream(Wire.bytes(notification("run", "[]") + "\n")),
                OutputStream.nullOutputStream())
            .framing(RpcStdio.Framing.LINES)
            .endpoint(endpointThatDoes(work, lab::block));

    assertWaitsForTheGate(CompletableFuture.runAsync(stdio::serve, ClosingTest::start));
  }

  @ParameterizedTest
  @EnumSource
  void workThatClosesDoesNotWaitForItself(Work work) throws Exception {
    CompletableFuture<ScriptedPeer> peer = new CompletableFuture<>();
    CompletableFuture<Void> closed = new CompletableFuture<>();
    Runnable closing =
        () -> {
          peer.join().channel.close();
          closed.complete(null);
        };
    try (CapturedLog log = new CapturedLog("io.stubwright")) {
      peer.complete(new ScriptedPeer(endpointThatDoes(work, closing)));
      peer.join().sendJson(notification("run", "[]"));
      peer.join().channel.ended("The peer has gone");

      resultOf(closed);
      assertThat(log.lines).noneMatch(line -> line.contains("without waiting"));
    }
  }

  @Test
  void whatIsGivenUpIsLogged() throws Exception {
    desk.body =
        call -> {
          call.afterReply(lab::block);
          return "";
        };
    ScriptedPeer peer = new ScriptedPeer(desk.endpoint().onDisconnect(s -> lab.block()).build());
    peer.sendJson(request("run", "[]"));
    peer.receive();

    try (CapturedLog log = new CapturedLog("io.stubwright")) {
      peer.channel.close();

      assertThat(log.lines)
          .anySatisfy(
              line -> assertThat(line).contains("disconnect hook", "after the reply to \"run\""));
    }
  }

  private RpcEndpoint endpointThatDoes(Work work, Runnable task) {
    Dependency<String> closer =
        Dependency.perSession("closer", call -> "").closedBy((value, failure) -> task.run());
    desk.body =
        call -> {
          switch (work) {
            case AFTER_REPLY -> call.afterReply(task);
            case NOTIFICATION -> task.run();
            case SESSION_CLOSER -> call.get(closer);
            case DISCONNECT_HOOK -> {}
          }
          return "";
        };
    return desk.endpoint()
        .onDisconnect(work == Work.DISCONNECT_HOOK ? s -> task.run() : s -> {})
        .build();
  }

  private void assertWaitsForTheGate(CompletableFuture<Void> closing) throws Exception {
    restingValue(lab.blocked::get);
    assertThat(closing).isNotDone();
    lab.gate.countDown();
    resultOf(closing);
  }

  private static void start(Runnable task) {
    new Thread(task).start();
  }
}
