package io.stubwright.it.redis;

import io.stubwright.RpcAuthenticator;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcPrincipal;
import io.stubwright.RpcTransport;
import io.stubwright.http.RpcHttpServer;
import io.stubwright.redis.RedisHub;
import io.stubwright.ws.RpcWsClient;
import io.stubwright.ws.RpcWsServer;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** One server of a cluster, with the clients that are connected to it. */
final class Node implements AutoCloseable {
  final RedisHub hub;
  private final RpcWsServer ws;
  private final RpcHttpServer http;
  private final List<RpcWsClient> clients = new ArrayList<>();

  Node(RedisHub hub) {
    this.hub = hub;
    RpcEndpoint endpoint =
        RpcEndpoint.builder()
            .hub(hub)
            .authenticator(
                RpcAuthenticator.apiKey("X-Name", name -> RpcPrincipal.of(name).with("name", name)))
            .sessionId((remote, principal) -> principal.getName())
            .subscriptions((session, pattern) -> true)
            .build();
    ws = RpcWsServer.builder().port(0).mount("/rpc", endpoint).start();
    http = RpcHttpServer.builder().port(0).mount("/rpc", endpoint).start();
  }

  static void post(RpcTransport audience, String text) {
    new NewsClient(audience).posted(text);
  }

  /** Connects a client that never reconnects, and returns what it receives. */
  List<String> subscriber(String name, String pattern) {
    return subscriber(name, pattern, () -> {});
  }

  /** As {@link #subscriber(String, String)}; {@code onGap} runs when it is told of a gap. */
  List<String> subscriber(String name, String pattern, Runnable onGap) {
    List<String> received = new CopyOnWriteArrayList<>();
    RpcWsClient client =
        RpcWsClient.builder(ws.uri("/rpc"))
            .header("X-Name", name)
            .retry(0, Duration.ofSeconds(1))
            .endpoint(RpcEndpoint.builder().add(new NewsDispatcher(received::add)).build())
            .onTopicGap(gap -> onGap.run())
            .connect();
    clients.add(client);
    client.subscribe(pattern);
    return received;
  }

  int healthStatus() throws IOException {
    HttpURLConnection request = (HttpURLConnection) http.uri("/health").toURL().openConnection();
    try {
      return request.getResponseCode();
    } finally {
      request.disconnect();
    }
  }

  @Override
  public void close() {
    clients.forEach(RpcWsClient::close);
    ws.close();
    http.close();
    hub.close();
  }
}
