package io.stubwright.it.http;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.resultOf;
import static io.stubwright.it.http.PlainHttp.PING;
import static io.stubwright.it.http.PlainHttp.call;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stubwright.http.RpcHttpServer;
import io.stubwright.it.engine.CapturedLog;
import io.stubwright.it.stdio.Jvm;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * No {@link Error} leaves the server deaf. The errors are thrown from a handler of the JDK's own
 * log, which is the one place where a test's code runs on the JDK's threads.
 */
class SurvivalTest extends HttpFixture {
  private static final Logger JDK_LOG = Logger.getLogger("com.sun.net.httpserver");

  /** Completes when it has thrown, which it does once. */
  private CompletableFuture<Boolean> strike(Predicate<LogRecord> when) {
    CompletableFuture<Boolean> struck = new CompletableFuture<>();
    Handler handler =
        new Handler() {
          @Override
          public void publish(LogRecord line) {
            if (when.test(line) && struck.complete(true)) {
              throw new OutOfMemoryError("thrown by a test");
            }
          }

          @Override
          public void flush() {}

          @Override
          public void close() {}
        };
    JDK_LOG.setLevel(Level.ALL);
    JDK_LOG.addHandler(handler);
    closeAfter(
        () -> {
          JDK_LOG.removeHandler(handler);
          JDK_LOG.setLevel(null);
        });
    return struck;
  }

  private CompletableFuture<Boolean> strikeThread(String name) {
    return strike(line -> Thread.currentThread().getName().equals(name));
  }

  @Test
  void aDeadDispatcherIsReplacedOnTheSamePortAndCallsUnderWayAreAnswered() throws Exception {
    CapturedLog log = closeAfter(new CapturedLog("io.stubwright"));
    RpcHttpServer server = closeAfter(server().closeGrace(Duration.ofMinutes(1)).start());
    URI uri = server.uri("/rpc");
    RawSocket underWay = socket(uri);
    underWay.post(call("lab.block", "[]"));
    eventually().until(() -> lab.blocked.get() == 1);

    for (int round = 1; round <= 2; round++) {
      CompletableFuture<Boolean> struck = strikeThread("HTTP-Dispatcher");
      assertThat(pingAndClose(uri)).contains("pong");
      resultOf(struck);
      int expected = round;
      eventually()
          .until(
              () ->
                  log.lines.stream().filter(line -> line.endsWith(uri.getPort() + " again")).count()
                      == expected);
    }

    assertThat(log.lines)
        .anyMatch(line -> line.contains("has died") && line.contains("thrown by a test"));
    assertThat(pingAndClose(uri)).contains("pong");
    lab.gate.countDown();
    assertThat(underWay.readMessage()).endsWith("\"open\"}");
    server.close();
    underWay.awaitClose();
    assertThatThrownBy(() -> socket(uri)).isInstanceOf(ConnectException.class);
  }

  @Test
  void anErrorWhileARequestIsReadClosesItsConnection() throws Exception {
    URI uri = start(server().maxRequests(1));
    CompletableFuture<Boolean> struck =
        strike(line -> line.getMessage().startsWith("Exchange request line"));
    RawSocket caller = socket(uri);
    // The second request is in the JDK's buffer, and must not be served in place of the first.
    String sell = call("shop.sell", "[\"tea\"]");
    caller.write(
        "GET /health HTTP/1.1\r\n" + RawSocket.head("POST /rpc HTTP/1.1", sell.length()) + sell);

    caller.awaitClose();
    assertThat(struck).isDone();
    assertThat(shop.stock).hasValue(10);
    assertThat(pingAndClose(uri)).contains("pong");
  }

  @Test
  void aDeadTimerIsReplaced(@TempDir Path folder) throws Exception {
    List<String> options =
        List.of("-Dsun.net.httpserver.idleInterval=1", "-Dsun.net.httpserver.clockTick=50");
    assertThat(Jvm.awaitSuccess(Jvm.running(DeadTimer.class, options), folder))
        .contains("thrown by a test", "idle connections are closed");
  }

  public static final class DeadTimer {
    private DeadTimer() {}

    public static void main(String[] args) throws Exception {
      SurvivalTest test = new SurvivalTest();
      try {
        URI uri = test.start(test.server().closeGrace(Duration.ZERO));
        CompletableFuture<Boolean> struck = test.strikeThread("idle-timeout-task");
        RawSocket underWay = test.socket(uri);
        underWay.post(call("lab.block", "[]"));
        test.socket(uri).post(PING);
        resultOf(struck);
        underWay.awaitClose();

        eventually().ignoreExceptions().until(() -> test.pingAndClose(uri).contains("pong"));
        RawSocket idle = test.socket(uri);
        idle.post(PING);
        idle.readMessage();
        idle.awaitClose();
        System.out.println("idle connections are closed");
      } finally {
        test.closeResources();
      }
    }
  }

  private String pingAndClose(URI uri) throws IOException {
    RawSocket caller = socket(uri);
    caller.post(PING, "Connection: close");
    return caller.readMessage();
  }
}
