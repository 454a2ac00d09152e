package io.stubwright.it.netty;

import io.stubwright.RpcEndpoint;
import io.stubwright.http.RpcHttpClient;
import io.stubwright.it.contract.LabService;
import io.stubwright.it.http.PlainHttp;
import io.stubwright.it.http.RawSocket;
import io.stubwright.netty.RpcNettyServer;
import io.stubwright.ws.RpcWsClient;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.extension.ExtendWith;

/** Servers and callers on loopback, all closed after each test. */
@ExtendWith(NoLeaks.class)
abstract class NettyFixture {
  static final Duration BRIEF = Duration.ofMillis(100);
  static final String EVENTS = "Accept: text/event-stream";

  final LabService lab = new LabService();
  private final Deque<AutoCloseable> resources = new ArrayDeque<>();

  final <T extends AutoCloseable> T closeAfter(T resource) {
    resources.push(resource);
    return resource;
  }

  @AfterEach
  final void closeResources() throws Exception {
    lab.close();
    while (!resources.isEmpty()) {
      resources.pop().close();
    }
  }

  final RpcNettyServer.Builder server() {
    return server(lab.endpoint());
  }

  static RpcNettyServer.Builder server(RpcEndpoint.Builder endpoint) {
    return RpcNettyServer.builder().mount("/rpc", endpoint.build()).ioThreads(1);
  }

  final RpcNettyServer start(RpcNettyServer.Builder server) {
    return closeAfter(server.start());
  }

  final RpcHttpClient http(RpcNettyServer server) {
    return closeAfter(RpcHttpClient.builder(server.uri("/rpc")).build());
  }

  final RpcWsClient webSocket(RpcNettyServer server) {
    return closeAfter(RpcWsClient.builder(server.webSocketUri("/rpc")).retry(0, BRIEF).connect());
  }

  final RawSocket socket(RpcNettyServer server) throws IOException {
    return closeAfter(new RawSocket(server.uri("/rpc")));
  }

  /** Runs on a thread of its own, since the JDK's client needs the common pool to connect. */
  static CompletableFuture<Void> aside(Runnable work) {
    return CompletableFuture.runAsync(work, task -> new Thread(task).start());
  }

  /** A whole POST to {@code /rpc}. */
  static String post(String body, String... headerLines) {
    return RawSocket.head("POST /rpc HTTP/1.1", body.length(), headerLines) + body;
  }

  static String call(String method, String params) {
    return PlainHttp.call(method, params);
  }
}
