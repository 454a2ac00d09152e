package io.stubwright.it.http;

import io.stubwright.RpcEndpoint;
import io.stubwright.http.RpcHttpClient;
import io.stubwright.http.RpcHttpEngine;
import io.stubwright.http.RpcHttpServer;
import io.stubwright.it.contract.LabService;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayDeque;
import java.util.Deque;
import org.junit.jupiter.api.AfterEach;

/** Services, and servers and clients that are closed after each test. */
abstract class HttpFixture {
  final LabService lab = new LabService();
  final ShopService shop = new ShopService();
  private final Deque<AutoCloseable> resources = new ArrayDeque<>();

  final RpcEndpoint.Builder endpoint() {
    return lab.endpoint().add(new ShopDispatcher(shop));
  }

  final RpcHttpServer.Builder server() {
    return server(endpoint());
  }

  final RpcHttpServer.Builder server(RpcEndpoint.Builder endpoint) {
    return RpcHttpServer.builder().mount("/rpc", endpoint.build());
  }

  final URI start(RpcHttpServer.Builder server) {
    return closeAfter(server.start()).uri("/rpc");
  }

  final RpcHttpClient connect(URI uri) {
    return connect(RpcHttpClient.builder(uri));
  }

  final RpcHttpClient connect(RpcHttpClient.Builder client) {
    return closeAfter(client.engine(engine()).build());
  }

  RpcHttpEngine engine() {
    return RpcHttpEngine.jdk();
  }

  final RawSocket socket(URI uri) throws IOException {
    return closeAfter(new RawSocket(uri));
  }

  final ScriptedServer scripted(ScriptedServer.Script script) throws IOException {
    return closeAfter(new ScriptedServer(0, script));
  }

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
}
