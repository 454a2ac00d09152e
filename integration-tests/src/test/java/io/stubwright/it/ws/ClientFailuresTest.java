package io.stubwright.it.ws;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.failureOf;
import static io.stubwright.it.contract.Waits.resultOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.stubwright.RpcAuthenticator;
import io.stubwright.RpcPrincipal;
import io.stubwright.RpcTransportException;
import io.stubwright.http.RpcHttpServer;
import io.stubwright.it.contract.LabClient;
import io.stubwright.ws.RpcWsClient;
import io.stubwright.ws.RpcWsClient.State;
import io.stubwright.ws.RpcWsHandshakeException;
import io.stubwright.ws.RpcWsServer;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

/** What a client is told when it cannot connect or call. */
class ClientFailuresTest extends WsFixture {
  @Test
  void aRefusalHasTheServersWordsAndHeaders() {
    RpcAuthenticator byKey = RpcAuthenticator.apiKey("X-Key", Map.of("k", RpcPrincipal.of("ann")));
    RpcWsServer server = serve(lab.endpoint().authenticator(byKey).build());

    assertThatExceptionOfType(RpcWsHandshakeException.class)
        .isThrownBy(client(server)::connect)
        .withMessageContainingAll(server.uri("/rpc").toString(), "HTTP 401 \"Unauthenticated")
        .withMessageNotContaining("jsonrpc")
        .satisfies(
            refusal -> {
              assertThat(refusal.headers().first("WWW-Authenticate")).contains(byKey.challenge());
              assertThat(refusal.mayHaveRun()).isFalse();
            });
  }

  @Test
  void theHttpServersPortIsNamedAsSuch() {
    RpcHttpServer http =
        closeAfter(RpcHttpServer.builder().port(0).mount("/rpc", lab.endpoint().build()).start());

    assertThatExceptionOfType(RpcWsHandshakeException.class)
        .isThrownBy(client(URI.create("ws://localhost:" + http.port() + "/rpc"))::connect)
        .withMessageMatching(".*(HTTP, not WebSocket|answers as plain HTTP).*");
  }

  @Test
  void soIsThatOfAnyServerThatAnswersWithAPage() throws Exception {
    ServerSocket site = closeAfter(new ServerSocket(0, 1, InetAddress.getLoopbackAddress()));
    Future<RawSocket> answered =
        aside(
            () -> {
              RawSocket visitor = closeAfter(new RawSocket(site.accept()));
              visitor.write("HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nhi");
              return visitor;
            });

    assertThatExceptionOfType(RpcWsHandshakeException.class)
        .isThrownBy(client(URI.create("ws://localhost:" + site.getLocalPort()))::connect)
        .withMessageContainingAll("HTTP 200 \"hi\"", "plain HTTP");
    resultOf(answered);
  }

  @Test
  void failuresNameTheAddressAndSayWhetherTheCallMayHaveRun() throws Exception {
    RpcWsServer server = start(server(lab.endpoint().build()).closeGrace(Duration.ZERO));
    String address = server.uri("/rpc").toString();
    RpcWsClient client = connect(client(URI.create(address + "?key=secret")));
    CompletableFuture<String> inFlight = new LabClient(client).later();
    eventually().until(() -> lab.futures.size() == 1);
    server.close();

    assertThat((RpcTransportException) failureOf(inFlight))
        .matches(RpcTransportException::mayHaveRun)
        .hasMessageContaining(address)
        .hasMessageNotContaining("secret");
    eventually().until(() -> client.state() == State.RECONNECTING);
    for (Runnable attempt :
        List.<Runnable>of(new LabClient(client)::notes, client(server)::connect)) {
      assertThatExceptionOfType(RpcTransportException.class)
          .isThrownBy(attempt::run)
          .matches(failure -> !failure.mayHaveRun())
          .withMessageContaining(address);
    }
  }
}
