package io.stubwright.it.netty;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.failureOf;
import static io.stubwright.it.contract.Waits.resultOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stubwright.RpcAuthenticator;
import io.stubwright.RpcClosedException;
import io.stubwright.RpcException;
import io.stubwright.RpcInterceptor;
import io.stubwright.RpcPrincipal;
import io.stubwright.RpcTransport;
import io.stubwright.it.contract.ConformanceClient;
import io.stubwright.it.contract.LabClient;
import io.stubwright.it.http.Certificates;
import io.stubwright.it.http.PlainHttp;
import io.stubwright.it.http.RawSocket;
import io.stubwright.netty.RpcNettyServer;
import io.stubwright.ws.RpcWsClient;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest.BodyPublishers;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NettyServerTest extends NettyFixture {
  @Test
  void everythingIsOnOnePortAndTheCallersCertificateIsKnownOnEach() throws Exception {
    List<String> callers = new CopyOnWriteArrayList<>();
    RpcAuthenticator byCertificate =
        remote -> {
          callers.add(remote.certificates().get(0).getSubjectX500Principal().getName());
          return RpcPrincipal.ANONYMOUS;
        };
    RpcNettyServer server =
        start(
            server(lab.endpoint().authenticator(byCertificate))
                .tls(Certificates.server())
                .requireClientCertificate()
                .explorer("/docs"));
    SSLContext ada = Certificates.ada();

    for (HttpClient.Version version : HttpClient.Version.values()) {
      HttpClient client = HttpClient.newBuilder().version(version).sslContext(ada).build();
      PlainHttp.Reply reply =
          PlainHttp.send(
              client, "POST", server.uri("/rpc"), BodyPublishers.ofString(PlainHttp.PING));
      assertThat(reply.response().version()).isEqualTo(version);
      assertThat(reply.text()).contains("pong");
      assertThat(
              PlainHttp.send(client, "GET", server.uri("/health"), BodyPublishers.noBody()).text())
          .contains("\"up\"");
      assertThat(PlainHttp.send(client, "GET", server.uri("/docs"), BodyPublishers.noBody()).text())
          .contains("\"webSockets\":{\"/rpc\":\"/rpc\"}");
    }
    RpcWsClient socket =
        closeAfter(RpcWsClient.builder(server.webSocketUri("/rpc")).tls(ada).connect());
    assertThat(new LabClient(socket).count(2)).containsExactly(0, 1);
    assertThat(callers).containsExactly("CN=ada", "CN=ada", "CN=ada");

    HttpClient stranger = HttpClient.newBuilder().sslContext(Certificates.anonymous()).build();
    assertThatThrownBy(
            () -> PlainHttp.send(stranger, "GET", server.uri("/health"), BodyPublishers.noBody()))
        .isInstanceOf(IOException.class);
  }

  @Test
  void aHandshakeIsRefusedWithItsCause() throws Exception {
    RpcAuthenticator choosy =
        remote -> {
          if (remote.query().containsKey("hang")) {
            lab.block();
          }
          return null;
        };
    RpcNettyServer server =
        start(server(lab.endpoint().authenticator(choosy)).handshakeTimeout(Duration.ofSeconds(1)));
    Map<String, Integer> statuses =
        Map.of(
            "/elsewhere HTTP/1.1", 404,
            "/rpc HTTP/1.0", 426,
            "/rpc HTTP/1.1\r\nOrigin: https://other.test", 403,
            "/rpc HTTP/1.1", 401,
            "/rpc?hang HTTP/1.1", 503);

    for (Map.Entry<String, Integer> refusal : statuses.entrySet()) {
      RawSocket socket = socket(server);
      socket.write(
          "GET "
              + refusal.getKey()
              + "\r\nHost: localhost\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n"
              + "Sec-WebSocket-Version: 13\r\nSec-WebSocket-Key: AAECAwQFBgcICQoLDA0ODw==\r\n\r\n");
      assertThat(socket.readMessage()).startsWith("HTTP/1.1 " + refusal.getValue());
      socket.awaitClose();
    }
  }

  @Test
  void closingRefusesNewWorkAndLetsCallsEndOnBothProtocols() throws Exception {
    RpcNettyServer server = start(server().closeGrace(Duration.ofSeconds(30)));
    CompletableFuture<String> overHttp = new LabClient(http(server)).later();
    CompletableFuture<String> overSocket = new LabClient(webSocket(server)).later();
    List<CompletableFuture<String>> methods = List.of(lab.nextFuture(), lab.nextFuture());
    RawSocket idle = socket(server);

    CompletableFuture<Void> closed = aside(server::close);
    eventually().until(() -> PlainHttp.get(server.uri("/health")).text().contains("draining"));
    assertThat(PlainHttp.post(server.uri("/rpc"), PlainHttp.PING).status()).isEqualTo(503);
    assertThatThrownBy(() -> webSocket(server)).hasMessageContaining("closing");
    methods.forEach(method -> method.complete("in time"));

    assertThat(resultOf(overHttp)).isEqualTo("in time");
    assertThat(resultOf(overSocket)).isEqualTo("in time");
    resultOf(closed);
    idle.awaitClose();
    assertThat(start(server().port(server.port())).port()).isEqualTo(server.port());
  }

  @Test
  void closingCancelsWhatOutlastsTheGrace() throws Exception {
    RpcNettyServer server = start(server().closeGrace(BRIEF));
    CompletableFuture<String> overHttp = new LabClient(http(server)).async().untilCancelled();
    CompletableFuture<String> overSocket =
        new LabClient(webSocket(server)).async().untilCancelled();
    eventually().until(() -> lab.blocked.get() == 2);

    server.close();

    assertThat(lab.sawCancel).hasValue(2);
    assertThat(failureOf(overHttp)).isInstanceOf(RpcException.class);
    assertThat(failureOf(overSocket)).isInstanceOf(RpcClosedException.class);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aCallThatClosesItsServerIsStillAnswered(boolean overHttp) {
    AtomicReference<RpcNettyServer> server = new AtomicReference<>();
    RpcInterceptor closes =
        (call, next) -> {
          server.get().close();
          return next.proceed();
        };
    server.set(start(server(lab.endpoint().interceptor(closes))));
    RpcTransport client = overHttp ? http(server.get()) : webSocket(server.get());

    assertThat(new ConformanceClient(client).echo("bye")).isEqualTo("bye");
    eventually().until(() -> threadsOfNetty().isEmpty());
  }

  @Test
  void aStartThatFailsSaysWhyAndLeavesNoThread() {
    RpcNettyServer first = start(server());

    assertThatThrownBy(server().port(first.port())::start)
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContaining("Cannot listen on 127.0.0.1:" + first.port());
    assertThatThrownBy(server().ioThreads(0)::start)
        .hasMessage("ioThreads must be positive, not 0");
    assertThatThrownBy(server().idleTimeout(Duration.ZERO)::start)
        .hasMessageStartingWith("idleTimeout must");
    first.close();
    eventually().until(() -> threadsOfNetty().isEmpty());
  }

  private static List<Thread> threadsOfNetty() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().startsWith("stubwright-netty"))
        .toList();
  }
}
