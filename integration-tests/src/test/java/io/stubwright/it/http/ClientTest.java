package io.stubwright.it.http;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.failureOf;
import static io.stubwright.it.contract.Waits.resultOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stubwright.RpcAuthenticator;
import io.stubwright.RpcClosedException;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcLimits;
import io.stubwright.RpcPrincipal;
import io.stubwright.RpcTransportException;
import io.stubwright.http.RpcHttpClient;
import io.stubwright.http.RpcHttpException;
import io.stubwright.http.RpcHttpServer;
import io.stubwright.it.contract.ConformanceClient;
import io.stubwright.it.contract.LabClient;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClientTest extends BothEngines {
  private static final Duration BRIEF = Duration.ofMillis(1);
  private static final String FIVE = "{\"id\":1,\"result\":5}";

  private ShopClient retrying(URI uri) {
    return new ShopClient(connect(RpcHttpClient.builder(uri).retry(2, BRIEF)));
  }

  private static InetSocketAddress addressOf(URI uri) {
    return new InetSocketAddress(InetAddress.getLoopbackAddress(), uri.getPort());
  }

  @Test
  void aReadOnlyCallIsRepeatedAfterABreakOrAGatewayError() throws Exception {
    ScriptedServer server =
        scripted(
            (number, caller) -> {
              if (number == 1) {
                caller.close();
              } else {
                caller.respond(number == 2 ? 503 : 200, number == 2 ? "busy" : FIVE);
              }
            });

    assertThat(retrying(server.uri()).stock("tea")).isEqualTo(5);
    assertThat(server.requests).hasSize(3);
  }

  @Test
  void retriesEndWithTheLastFailure() throws Exception {
    ScriptedServer server = scripted((number, caller) -> caller.respond(502, "try " + number));

    assertThatThrownBy(() -> retrying(server.uri()).stock("tea")).hasMessageEndingWith("\"try 3\"");
  }

  @Test
  void aServerThatAsksForALongWaitIsNotAskedAgain() throws Exception {
    ScriptedServer server =
        scripted((number, caller) -> caller.respond(503, "", "Retry-After: 120"));

    assertThatExceptionOfType(RpcHttpException.class)
        .isThrownBy(() -> retrying(server.uri()).stock("tea"));
    assertThat(server.requests).hasSize(1);
  }

  @Test
  void aCallThatMayHaveRunIsNeverRepeated() throws Exception {
    ScriptedServer breaking = scripted((number, caller) -> caller.close());
    ScriptedServer gateway = scripted((number, caller) -> caller.respond(504, ""));
    for (ScriptedServer server : List.of(breaking, gateway)) {
      assertThatExceptionOfType(RpcTransportException.class)
          .isThrownBy(() -> retrying(server.uri()).sell("tea"));
      assertThat(server.requests).hasSize(1);
    }
  }

  @Test
  void anyCallIsRepeatedIfItWasNeverSent() throws Exception {
    RpcHttpServer gone = server().start();
    gone.close();
    URI secretive =
        URI.create("http://ada:secret@" + gone.uri("/rpc").getAuthority() + "/rpc?secret");
    assertThatThrownBy(() -> retrying(secretive).sell("tea"))
        .hasMessageStartingWith("Cannot connect to " + gone.uri("/rpc"))
        .hasMessageEndingWith("nothing was sent")
        .hasMessageNotContaining("secret");

    AtomicInteger attempts = new AtomicInteger();
    UnaryOperator<RpcHeaders> startsOnTheSecondRetry =
        headers -> {
          if (attempts.incrementAndGet() == 2) {
            start(server().port(gone.port()));
          }
          return RpcHeaders.empty();
        };
    RpcHttpClient http =
        connect(
            RpcHttpClient.builder(gone.uri("/rpc"))
                .retry(2, BRIEF)
                .retryHeaders(startsOnTheSecondRetry));
    assertThat(new ShopClient(http).sell("tea")).isEqualTo(9);
  }

  @Test
  void callsWithinTheWindowShareARequest() throws Exception {
    AtomicInteger requests = new AtomicInteger();
    RpcAuthenticator counting =
        remote -> {
          requests.incrementAndGet();
          return RpcPrincipal.ANONYMOUS;
        };
    RpcHttpClient.Builder options =
        RpcHttpClient.builder(start(server(endpoint().authenticator(counting))))
            .limits(RpcLimits.builder().maxBatch(10).build());
    ConformanceClient client =
        new ConformanceClient(connect(options.batchWindow(Duration.ofHours(1))));
    List<CompletableFuture<Integer>> calls =
        IntStream.range(0, 20).mapToObj(i -> client.async().subtract(i, 0)).toList();

    for (int i = 0; i < calls.size(); i++) {
      assertThat(resultOf(calls.get(i))).isEqualTo(i);
    }
    assertThat(requests).hasValue(2);
    assertThat(new ConformanceClient(connect(options.batchWindow(BRIEF))).echo("alone"))
        .isEqualTo("alone");
  }

  @Test
  void closeFailsCallsUnderWayAndLaterOnes() throws Exception {
    RpcHttpClient http = connect(start(server()));
    CompletableFuture<String> running = new LabClient(http).async().block();
    eventually().until(() -> lab.blocked.get() == 1);
    http.close();

    assertThat(failureOf(running)).isInstanceOf(RpcClosedException.class);
    assertThatExceptionOfType(RpcClosedException.class).isThrownBy(new LabClient(http)::notes);
  }

  @Test
  void theSystemsProxyIsUsedUnlessAnotherIsChosen() throws Exception {
    URI uri = start(server());
    ScriptedServer proxy = scripted((number, caller) -> caller.respond(200, FIVE));
    ProxySelector before = ProxySelector.getDefault();
    closeAfter(() -> ProxySelector.setDefault(before));
    ProxySelector.setDefault(ProxySelector.of(addressOf(proxy.uri())));

    assertThat(new ShopClient(connect(uri)).stock("tea")).isEqualTo(5);
    assertThat(proxy.requests.get(0)).startsWith("POST " + uri + " HTTP/1.1");
    RpcHttpClient direct = connect(RpcHttpClient.builder(uri).proxy(ProxySelector.of(null)));
    assertThat(new ShopClient(direct).stock("tea")).isEqualTo(10);
  }

  @Test
  void aSocksProxyIsNotPassedByInSilence() {
    URI uri = start(server());
    ProxySelector socks =
        new ProxySelector() {
          @Override
          public List<Proxy> select(URI target) {
            return List.of(new Proxy(Proxy.Type.SOCKS, addressOf(uri)));
          }

          @Override
          public void connectFailed(URI target, SocketAddress address, IOException failure) {}
        };

    assertThatExceptionOfType(RpcTransportException.class)
        .isThrownBy(
            () -> new ShopClient(connect(RpcHttpClient.builder(uri).proxy(socks))).sell("tea"))
        .withMessageContaining("SOCKS");
    assertThat(shop.stock).hasValue(10);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ws://localhost/rpc", "localhost:8080/rpc", "/rpc"})
  void anAddressThatIsNotHttpIsRefused(String address) {
    assertThatIllegalArgumentException()
        .isThrownBy(RpcHttpClient.builder(URI.create(address))::build)
        .withMessageContaining("http or https");
  }
}
