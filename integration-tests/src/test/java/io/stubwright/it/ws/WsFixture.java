package io.stubwright.it.ws;

import static io.stubwright.it.contract.Waits.eventually;

import io.stubwright.RpcClosedException;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcSession;
import io.stubwright.RpcTransport;
import io.stubwright.it.contract.ConformanceClient;
import io.stubwright.it.contract.LabService;
import io.stubwright.ws.RpcWsClient;
import io.stubwright.ws.RpcWsServer;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.AfterEach;

/** Servers, clients and raw sockets on loopback, all closed after each test. */
abstract class WsFixture {
  static final Duration BRIEF = Duration.ofMillis(100);

  final LabService lab = new LabService();
  final LabService callbacks = new LabService();
  private final Deque<AutoCloseable> resources = new ArrayDeque<>();

  final <T extends AutoCloseable> T closeAfter(T resource) {
    resources.push(resource);
    return resource;
  }

  @AfterEach
  final void closeResources() throws Exception {
    lab.close();
    callbacks.close();
    while (!resources.isEmpty()) {
      resources.pop().close();
    }
  }

  static RpcWsServer.Builder server(RpcEndpoint endpoint) {
    return RpcWsServer.builder().mount("/rpc", endpoint);
  }

  final RpcWsServer start(RpcWsServer.Builder server) {
    return closeAfter(server.start());
  }

  final RpcWsServer serve(RpcEndpoint endpoint) {
    return start(server(endpoint));
  }

  /** A client that serves {@link #callbacks}, and is quick to reconnect and slow to give up. */
  final RpcWsClient.Builder client(URI uri) {
    return RpcWsClient.builder(uri)
        .endpoint(callbacks.endpoint().build())
        .reconnectDelay(Duration.ofMillis(10), Duration.ofMillis(50))
        .reconnectTries(1000);
  }

  final RpcWsClient.Builder client(RpcWsServer server) {
    return client(server.uri("/rpc"));
  }

  final RpcWsClient connect(RpcWsClient.Builder client) {
    return closeAfter(client.connect());
  }

  final RawSocket raw(RpcWsServer server) throws IOException {
    return closeAfter(new RawSocket(server.port()));
  }

  static RpcSession onlySession(RpcEndpoint endpoint) {
    return eventually().until(endpoint::sessions, sessions -> sessions.size() == 1).get(0);
  }

  /** Waits until the client can make a call. */
  static void awaitWorking(RpcTransport client) {
    eventually()
        .ignoreExceptionsMatching(
            failure -> failure instanceof RpcClosedException || failure instanceof RpcException)
        .until(() -> new ConformanceClient(client).echo("there").equals("there"));
  }

  static List<Thread> threadsNamed(String prefix) {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().startsWith(prefix))
        .toList();
  }
}
