package io.stubwright.it.typescript;

import io.stubwright.RpcAuthenticator;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcHub;
import io.stubwright.RpcPrincipal;
import io.stubwright.http.RpcHttpServer;
import io.stubwright.it.contract.LabService;
import io.stubwright.it.contract.NotEnoughMoney;
import io.stubwright.ws.RpcWsServer;
import java.util.Map;
import java.util.concurrent.Flow;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the scripts call: all services, the same behind a token, and the lab's alone. */
final class Servers implements AutoCloseable {
  /** Its Base64 has the characters that a subprotocol cannot. */
  static final String TOKEN = "t0k/en+~?>";

  final RpcHttpServer http;
  final RpcWsServer ws;
  private final LabService lab = new LabService();

  Servers(String... origins) {
    RpcHub hub = RpcHub.inMemory();
    RpcEndpoint open =
        lab.endpoint()
            .add(new RemoteDispatcher(new RemoteService(lab, hub)))
            .add(new AwkwardDispatcher(new Awkward.Service()))
            .add(new Foreign_FeedsDispatcher(new Feeds()))
            .hub(hub)
            .subscriptions((session, pattern) -> !pattern.startsWith("secret"))
            .build();
    RpcEndpoint guarded =
        open.toBuilder()
            .authenticator(RpcAuthenticator.bearer(Map.of(TOKEN, RpcPrincipal.of("ann"))))
            .sessionId((remote, principal) -> principal.getName())
            .build();
    RpcHttpServer.Builder overHttp = RpcHttpServer.builder().port(0).allowOrigins(origins);
    RpcWsServer.Builder overWs = RpcWsServer.builder().port(0).allowOrigins(origins);
    Map.of("/rpc", open, "/guarded", guarded, "/lab", lab.endpoint().build())
        .forEach(
            (path, endpoint) -> {
              overHttp.mount(path, endpoint);
              overWs.mount(path, endpoint);
            });
    http = overHttp.start();
    ws = overWs.start();
  }

  @Override
  public void close() {
    lab.close();
    ws.close();
    http.close();
  }

  private static final class Feeds implements Foreign.Feeds {
    @Override
    public Stream<Integer> up() {
      return Stream.of(1, 2);
    }

    @Override
    public Stream<Integer> down() {
      return Stream.of(2, 1);
    }

    @Override
    public Stream<Integer> ticks(int from, Integer to) {
      return IntStream.rangeClosed(from, to).boxed();
    }

    @Override
    public Flow.Publisher<String> words() throws NotEnoughMoney {
      throw new NotEnoughMoney(new NotEnoughMoney.Data(1, 2));
    }
  }
}
