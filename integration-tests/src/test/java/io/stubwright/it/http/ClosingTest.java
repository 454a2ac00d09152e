package io.stubwright.it.http;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.resultOf;
import static io.stubwright.it.http.PlainHttp.call;
import static io.stubwright.it.http.PlainHttp.get;
import static io.stubwright.it.http.PlainHttp.post;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stubwright.Dependency;
import io.stubwright.RpcContext;
import io.stubwright.http.RpcHttpServer;
import io.stubwright.it.engine.CapturedLog;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code close()} waits for, and what it does not. */
class ClosingTest extends HttpFixture {
  private static final Duration LONG = Duration.ofHours(1);
  private static final String CALL = call("chores.call", "[]");

  private final CapturedLog log = closeAfter(new CapturedLog("io.stubwright"));
  private final CompletableFuture<RpcHttpServer> server = new CompletableFuture<>();

  enum Work {
    AFTER_REPLY,
    NOTIFICATION,
    SESSION_CLOSER
  }

  private URI serve(Duration grace, Runnable method) {
    server.complete(
        closeAfter(
            server(endpoint().add(BusyServerTest.chores(method))).closeGrace(grace).start()));
    return server.join().uri("/rpc");
  }

  private void startBlocked(Work kind, Duration grace) throws IOException {
    Dependency<String> cart =
        Dependency.<String>perSession("cart", call -> "").closedBy((value, failure) -> lab.block());
    Runnable method =
        switch (kind) {
          case AFTER_REPLY -> () -> RpcContext.current().afterReply(lab::block);
          case NOTIFICATION -> lab::block;
          case SESSION_CLOSER -> () -> RpcContext.current().get(cart);
        };
    socket(serve(grace, method))
        .post(
            kind == Work.NOTIFICATION ? "{\"jsonrpc\":\"2.0\",\"method\":\"chores.note\"}" : CALL);
    eventually().until(() -> lab.blocked.get() == 1);
  }

  /** Returns once {@code close()} is waiting, or has returned. */
  private Thread closeOnAnotherThread() {
    Thread closer = new Thread(server.join()::close);
    closer.start();
    eventually().until(() -> closer.getState() == Thread.State.TIMED_WAITING || !closer.isAlive());
    return closer;
  }

  @ParameterizedTest
  @EnumSource
  void itWaitsForWork(Work kind) throws Exception {
    startBlocked(kind, LONG);
    Thread closer = closeOnAnotherThread();

    eventually().during(Duration.ofMillis(700)).until(closer::isAlive);
    lab.gate.countDown();
    eventually().until(() -> !closer.isAlive());
    assertThat(log.lines).noneMatch(line -> line.contains("The HTTP server"));
  }

  @ParameterizedTest
  @EnumSource
  void itLogsTheWorkThatItGaveUp(Work kind) throws Exception {
    startBlocked(kind, Duration.ofMillis(20));
    server.join().close();

    assertThat(log.lines)
        .anyMatch(line -> line.matches("The HTTP server has closed without .*\"chores\\..*"));
  }

  @Test
  void itLogsTheCallsThatItCancelled() throws Exception {
    URI uri = serve(Duration.ZERO, () -> {});
    for (int i = 0; i < 3; i++) {
      socket(uri).post(call("lab.later", "[]"));
      assertThat(lab.nextFuture()).isNotDone();
    }
    server.join().close();

    assertThat(log.lines)
        .anyMatch(line -> line.endsWith("closeGrace: a request for \"lab.later\" (3 times)"));
  }

  @Test
  void aMethodThatClosesWaitsForOthersAndStillReplies() throws Exception {
    URI uri = serve(LONG, () -> server.join().close());
    RawSocket other = socket(uri);
    other.post(call("lab.block", "[]"));
    eventually().until(() -> lab.blocked.get() == 1);
    RawSocket closer = socket(uri);
    closer.post(CALL);
    eventually().until(() -> get(uri.resolve("/health")).status() == 503);

    lab.gate.countDown();
    assertThat(other.readMessage()).endsWith("\"open\"}");
    assertThat(closer.readMessage()).endsWith("\"done\"}");
    closer.awaitClose();
    server.join().close();
    assertThatThrownBy(() -> socket(uri)).isInstanceOf(ConnectException.class);
  }

  @Test
  void workAfterAReplyDoesNotWaitForItself() throws Exception {
    CompletableFuture<Boolean> closed = new CompletableFuture<>();
    URI uri =
        serve(
            LONG,
            () ->
                RpcContext.current()
                    .afterReply(
                        () -> {
                          server.join().close();
                          closed.complete(true);
                        }));

    assertThat(post(uri, CALL).text()).contains("done");
    assertThat(resultOf(closed)).isTrue();
    assertThatThrownBy(() -> socket(uri)).isInstanceOf(ConnectException.class);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void workThatClosesAServerWhichIsWaitingForItEnds(boolean afterReply) throws Exception {
    Runnable work =
        () -> {
          lab.block();
          server.join().close();
        };
    RawSocket caller =
        socket(serve(LONG, afterReply ? () -> RpcContext.current().afterReply(work) : work));
    caller.post(CALL);
    eventually().until(() -> lab.blocked.get() == 1);
    Thread closer = closeOnAnotherThread();

    lab.gate.countDown();
    assertThat(caller.readMessage()).endsWith("\"done\"}");
    eventually().until(() -> !closer.isAlive());
  }
}
