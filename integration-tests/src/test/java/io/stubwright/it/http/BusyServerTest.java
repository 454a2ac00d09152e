package io.stubwright.it.http;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.http.PlainHttp.PING;
import static io.stubwright.it.http.PlainHttp.call;
import static io.stubwright.it.http.PlainHttp.get;
import static io.stubwright.it.http.PlainHttp.post;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcAuthenticator;
import io.stubwright.RpcContext;
import io.stubwright.RpcPrincipal;
import io.stubwright.it.stdio.Jvm;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Health checks and cancels never wait behind methods. */
class BusyServerTest extends HttpFixture {
  /** Past what stays on reading threads and on shared platform threads together. */
  private static final int CROWD = 600;

  /** A batch that cancels the calls with the ids from 1 up. */
  static String cancels(int count) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(
            id ->
                "{\"jsonrpc\":\"2.0\",\"method\":\"$/cancelRequest\",\"params\":{\"id\":"
                    + id
                    + "}}")
        .collect(Collectors.joining(",", "[", "]"));
  }

  @Test
  void aFullServerReportsItsHealthAndTakesABatchOfCancels() throws Exception {
    URI uri = start(server().maxRequests(1).healthCheck("db", () -> true));
    RawSocket caller = socket(uri);
    caller.post(call("lab.later", "[]"), "Rpc-Cancel-Key: k");
    assertThat(lab.nextFuture()).isNotDone();

    assertThat(get(uri.resolve("/health")).text()).contains("\"status\":\"up\"", "\"db\":\"up\"");
    String mixed = cancels(1).replace("]", "," + PING + "]");
    assertThat(post(uri, mixed, "Rpc-Cancel-Key", "k").status()).isEqualTo(503);
    assertThat(post(uri, cancels(50), "Rpc-Cancel-Key", "k").status()).isEqualTo(204);
    assertThat(caller.readMessage()).contains("-32800");
  }

  @Test
  void cancelsHaveABoundOfTheirOwn() throws Exception {
    RpcAuthenticator slowForCancels =
        remote ->
            RpcPrincipal.of(remote.headers().first("X-Slow").isPresent() ? lab.block() : "ada");
    URI uri = start(server(endpoint().authenticator(slowForCancels)).maxRequests(1));
    for (int i = 1; i <= 257; i++) {
      socket(uri).post(cancels(1), "X-Slow: yes");
      awaitCount(lab.blocked, i);
    }

    assertThat(post(uri, cancels(1)).status()).isEqualTo(503);
    lab.gate.countDown();
    eventually().until(() -> post(uri, cancels(1)).status() == 204);
  }

  /** On Java 24 and later the crowd puts the computing methods on virtual threads. */
  @ParameterizedTest
  @ValueSource(ints = {0, CROWD})
  void computingMethodsHoldUpNeitherHealthNorCancels(int blocked) throws Exception {
    int cores = Runtime.getRuntime().availableProcessors();
    AtomicInteger computing = new AtomicInteger();
    AtomicBoolean over = new AtomicBoolean();
    List<String> threads = new CopyOnWriteArrayList<>();
    URI uri =
        start(
            server(
                endpoint()
                    .add(
                        chores(
                            () -> {
                              threads.add(Thread.currentThread().toString());
                              computing.incrementAndGet();
                              while (!RpcContext.current().isCancelled() && !over.get()) {
                                Thread.onSpinWait();
                              }
                            }))));
    closeAfter(() -> over.set(true));
    List<RawSocket> crowd = crowd(uri, blocked);
    List<RawSocket> callers = new ArrayList<>();
    for (int i = 0; i < cores; i++) {
      callers.add(socket(uri));
      callers.get(i).post(call("chores.call", "[]"), "Rpc-Cancel-Key: k" + i);
    }
    awaitCount(computing, cores);
    boolean virtual = blocked > 0 && Runtime.version().feature() >= 24;
    assertThat(threads).allMatch(name -> name.startsWith("VirtualThread") == virtual);

    assertThat(get(uri.resolve("/health")).status()).isEqualTo(200);
    for (int i = 0; i < cores; i++) {
      assertThat(post(uri, cancels(1), "Rpc-Cancel-Key", "k" + i).status()).isEqualTo(204);
      assertThat(callers.get(i).readMessage()).contains("-32800");
    }
    lab.gate.countDown();
    for (RawSocket waiting : crowd) {
      assertThat(waiting.readMessage()).endsWith("\"open\"}");
      waiting.post(PING);
      assertThat(waiting.readMessage()).contains("pong");
    }
  }

  /** The JDK's limit on connections shows whether it still counts the ones that were broken. */
  @Test
  void callersThatHangUpInACrowdAreForgotten(@TempDir Path folder) throws Exception {
    List<String> options = List.of("-Djdk.httpserver.maxConnections=320");
    assertThat(Jvm.awaitSuccess(Jvm.running(HangUps.class, options), folder)).contains("served 60");
  }

  public static final class HangUps {
    private HangUps() {}

    public static void main(String[] args) throws Exception {
      BusyServerTest test = new BusyServerTest();
      try {
        URI uri = test.start(test.server());
        test.crowd(uri, 300);
        for (int i = 1; i <= 60; i++) {
          try (RawSocket caller = new RawSocket(uri)) {
            caller.post(call("lab.endless", "[20000]"), "Accept: text/event-stream");
            caller.readThrough("data: ");
          }
          awaitCount(test.lab.producersClosed, i);
          System.out.println("served " + i);
        }
      } finally {
        test.closeResources();
      }
    }
  }

  static ChoresDispatcher chores(Runnable work) {
    return new ChoresDispatcher(
        new Chores() {
          @Override
          public String call() {
            work.run();
            return "done";
          }

          @Override
          public void note() {
            work.run();
          }
        });
  }

  private List<RawSocket> crowd(URI uri, int size) throws IOException {
    List<RawSocket> crowd = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      crowd.add(socket(uri));
      crowd.get(i).post(call("lab.block", "[]"));
    }
    awaitCount(lab.blocked, size);
    return crowd;
  }

  private static void awaitCount(AtomicInteger count, int expected) {
    eventually().pollInterval(Duration.ofMillis(1)).until(() -> count.get() == expected);
  }
}
