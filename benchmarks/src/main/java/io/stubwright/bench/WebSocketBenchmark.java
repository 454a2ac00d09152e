package io.stubwright.bench;

import io.stubwright.bench.contestants.StubwrightServer;
import io.stubwright.ws.RpcWsServer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.java_websocket.WebSocket;
import org.java_websocket.WebSocketImpl;
import org.java_websocket.client.WebSocketClient;
import org.java_websocket.handshake.ClientHandshake;
import org.java_websocket.handshake.ServerHandshake;
import org.java_websocket.server.WebSocketServer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Java-WebSocket's own client keeps 64 small calls in flight on one loopback connection. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class WebSocketBenchmark {
  static final String ECHO = "echo";
  private static final int IN_FLIGHT = 64;

  @Param("stubwright")
  public String contestant;

  private final String[] requests =
      IntStream.range(0, 1024).mapToObj(Workload::small).toArray(String[]::new);
  private final Semaphore places = new Semaphore(IN_FLIGHT);
  private AutoCloseable server;
  private Runnable nudge = () -> {};
  private WebSocketClient client;
  private int turn;

  @Setup
  public void setUp() throws Exception {
    int port = contestant.equals(ECHO) ? startEcho() : startOurs();
    String due = contestant.equals(ECHO) ? "23}}" : "\"result\":19}";
    client =
        new WebSocketClient(URI.create("ws://127.0.0.1:" + port + "/rpc")) {
          @Override
          public void onMessage(String reply) {
            if (reply.endsWith(due)) {
              places.release();
            } else {
              close();
            }
          }

          @Override
          public void onOpen(ServerHandshake handshake) {}

          @Override
          public void onClose(int code, String reason, boolean remote) {}

          @Override
          public void onError(Exception failure) {
            close();
          }
        };
    client.setTcpNoDelay(true);
    client.connectBlocking(30, TimeUnit.SECONDS);
  }

  private int startOurs() {
    RpcWsServer ours =
        RpcWsServer.builder().port(0).mount("/rpc", new StubwrightServer().endpoint).start();
    server = ours;
    return ours.port();
  }

  private int startEcho() throws Exception {
    CompletableFuture<Boolean> started = new CompletableFuture<>();
    WebSocketServer echo =
        new WebSocketServer(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0)) {
          @Override
          public void onMessage(WebSocket connection, String message) {
            connection.send(message);
          }

          @Override
          public void onStart() {
            started.complete(true);
          }

          @Override
          public void onOpen(WebSocket connection, ClientHandshake handshake) {}

          @Override
          public void onClose(WebSocket connection, int code, String reason, boolean remote) {}

          @Override
          public void onError(WebSocket connection, Exception failure) {
            started.completeExceptionally(failure);
          }
        };
    echo.setTcpNoDelay(true);
    echo.start();
    started.get(30, TimeUnit.SECONDS);
    server = echo::stop;
    // Left alone, the library now and then forgets a queued write, and the run would hang.
    nudge = () -> echo.getConnections().forEach(peer -> echo.onWriteDemand((WebSocketImpl) peer));
    return echo.getPort();
  }

  @Benchmark
  public void call() throws InterruptedException {
    while (!places.tryAcquire(5, TimeUnit.MILLISECONDS) && client.isOpen()) {
      nudge.run();
    }
    client.send(requests[turn++ & (requests.length - 1)]);
  }

  @TearDown
  public void tearDown() throws Exception {
    client.closeBlocking();
    server.close();
  }
}
