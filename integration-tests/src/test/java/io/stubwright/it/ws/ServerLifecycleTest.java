package io.stubwright.it.ws;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.failureOf;
import static io.stubwright.it.contract.Waits.restingValue;
import static io.stubwright.it.contract.Waits.resultOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.stubwright.RpcClosedException;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcTransportException;
import io.stubwright.it.contract.LabClient;
import io.stubwright.ws.RpcWsClient;
import io.stubwright.ws.RpcWsServer;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class ServerLifecycleTest extends WsFixture {
  private static final String THREAD = "stubwright-ws-";

  @Test
  void aFailedBindThrowsAndLeavesNoThread() {
    RpcWsServer first = serve(lab.endpoint().build());
    List<Thread> before = threadsNamed(THREAD);

    assertThatExceptionOfType(UncheckedIOException.class)
        .isThrownBy(server(lab.endpoint().build()).port(first.port())::start)
        .withMessageContaining(first.uri("/").getHost() + ":" + first.port());
    assertThat(threadsNamed(THREAD)).containsExactlyInAnyOrderElementsOf(before);
  }

  @Test
  void itBindsLoopbackKeepsTheJvmAliveAndLeavesNoThread() throws Exception {
    RpcWsServer server = serve(lab.endpoint().build());

    assertThat(InetAddress.getByName(server.uri("/rpc").getHost()).isLoopbackAddress()).isTrue();
    assertThat(threadsNamed(THREAD + server.port())).singleElement().matches(t -> !t.isDaemon());
    server.close();
    assertThat(threadsNamed(THREAD + server.port())).isEmpty();
  }

  @Test
  void aRestartTakesThePortAtOnceAndClosingLeavesNoSocket() throws Exception {
    RpcEndpoint endpoint = lab.endpoint().build();
    RpcWsServer server = serve(endpoint);
    RawSocket unfinished = raw(server);
    RawSocket open = raw(server).upgrade();
    server.close();

    assertThat(endpoint.sessions()).isEmpty();
    assertThat(open.closing()).isEqualTo("1001 The server is closing");
    assertThat(unfinished.socket.getInputStream().read()).isEqualTo(-1);
    raw(start(server(endpoint).port(server.port()))).upgrade().assertAlive();
  }

  @Test
  void closingDrainsCallsInFlightAndRefusesNewOnes() throws Exception {
    RpcWsServer server = start(server(lab.endpoint().build()).closeGrace(Duration.ofMinutes(1)));
    RpcWsClient client = connect(client(server));
    CompletableFuture<String> call = new LabClient(client).later();
    CompletableFuture<String> onServer = lab.nextFuture();
    // Not on the common pool, which the JDK's client needs to finish connecting.
    CompletableFuture<Void> closing =
        CompletableFuture.runAsync(server::close, task -> new Thread(task).start());

    eventually()
        .untilAsserted(
            () ->
                assertThatExceptionOfType(RpcException.class)
                    .isThrownBy(new LabClient(client)::notes)
                    .withMessageContaining("closing"));
    assertThatExceptionOfType(RpcTransportException.class)
        .isThrownBy(client(server)::connect)
        .withMessageContaining("refused");
    assertThat(closing).isNotDone();
    String large = "x".repeat(5_000_000);
    onServer.complete(large);
    assertThat(resultOf(call).length()).isEqualTo(large.length());
    resultOf(closing);
  }

  @Test
  void whenTheGraceIsUpCallsAreCancelledAndFail() throws Exception {
    RpcWsServer server = start(server(lab.endpoint().build()).closeGrace(Duration.ZERO));
    CompletableFuture<String> call = new LabClient(connect(client(server))).later();
    CompletableFuture<String> onServer = lab.nextFuture();
    server.close();

    assertThat(failureOf(call)).isInstanceOf(RpcClosedException.class).hasMessageContaining("1001");
    eventually().until(onServer::isCancelled);
  }

  @Test
  void aPeerThatDoesNotReadCannotKeepTheServerOpen() throws Exception {
    RpcWsServer server = start(server(lab.endpoint().build()).closeGrace(BRIEF));
    raw(server)
        .upgrade()
        .sendJson("{'jsonrpc':'2.0','method':'lab.endless','params':[9999],'id':1}");
    restingValue(lab.produced::get);
    server.close();

    assertThat(threadsNamed(THREAD + server.port())).isEmpty();
    eventually().until(() -> lab.producersClosed.get() == 1);
  }

  @Test
  void badOptionsAreNamed() {
    RpcEndpoint endpoint = lab.endpoint().build();

    assertThatIllegalStateException()
        .isThrownBy(RpcWsServer.builder()::start)
        .withMessageContaining("mount");
    assertThatIllegalStateException()
        .isThrownBy(server(endpoint).requireClientCertificate()::start)
        .withMessageContaining("tls");
    assertThatIllegalArgumentException()
        .isThrownBy(server(endpoint).pingInterval(Duration.ZERO)::start)
        .withMessageContaining("pingInterval");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> server(endpoint).mount("/rpc", endpoint))
        .withMessageContaining("/rpc");
    assertThatIllegalArgumentException()
        .isThrownBy(RpcWsClient.builder(URI.create("http://localhost/rpc"))::connect)
        .withMessageContaining("ws://");
    assertThatIllegalArgumentException()
        .isThrownBy(client(serve(endpoint)).header("Sec-WebSocket-Key", "mine")::connect)
        .withMessageContaining("Sec-WebSocket-Key");
  }
}
