package io.stubwright.it.http;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.failureOf;
import static io.stubwright.it.contract.Waits.restingValue;
import static io.stubwright.it.contract.Waits.resultOf;
import static io.stubwright.it.http.PlainHttp.PING;
import static io.stubwright.it.http.PlainHttp.call;
import static io.stubwright.it.http.PlainHttp.get;
import static io.stubwright.it.http.PlainHttp.post;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.http.RpcHttpServer;
import io.stubwright.it.contract.LabClient;
import io.stubwright.it.http.PlainHttp.Reply;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpRequest.BodyPublishers;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ServerTest extends HttpFixture {
  @Test
  void endpointsAreOnExactPaths() throws Exception {
    URI uri = start(server().mount("/rpc/v2", RpcEndpoint.builder().build()));
    String sell = call("shop.sell", "[\"tea\"]");

    assertThat(post(uri, sell).json().path("result").asInt()).isEqualTo(9);
    assertThat(post(uri.resolve("/rpc/v2"), sell).errorCode()).isEqualTo(-32601);
    for (String path : List.of("/rpcfoo", "/rpc/", "/", "/docs")) {
      Reply reply = post(uri.resolve(path), sell);
      assertThat(reply.status()).isEqualTo(404);
      assertThat(reply.errorMessage()).endsWith("nothing is served at \"" + path + "\"");
    }
  }

  @Test
  void anotherHttpMethodIsToldWhatIsAllowed() throws Exception {
    Reply reply = PlainHttp.send("PUT", start(server()), BodyPublishers.ofString(PING));

    assertThat(reply.status()).isEqualTo(405);
    assertThat(reply.header("Allow")).isEqualTo("POST, GET, HEAD, OPTIONS");
  }

  @Test
  void aWebSocketHandshakeIsToldThatThisPortHasNone() throws Exception {
    RawSocket socket = socket(start(server()));
    for (String path : List.of("/rpc", "/ws")) {
      socket.write(
          "GET " + path + " HTTP/1.1\r\nConnection: Upgrade\r\nUpgrade: WebSocket\r\n\r\n");

      assertThat(socket.readMessage())
          .startsWith("HTTP/1.1 40")
          .contains("not WebSocket", "RpcWsServer");
    }
  }

  @Test
  void aConnectionIsGoodAfterEveryKindOfResponse() throws Exception {
    RawSocket socket = socket(start(server()));

    socket.post("{\"jsonrpc\":\"2.0\",\"method\":\"reset\"}");
    assertThat(socket.readMessage()).startsWith("HTTP/1.1 204").doesNotContain("chunked");
    socket.post("x".repeat(200_000), "Origin: https://other.example");
    assertThat(socket.readMessage()).startsWith("HTTP/1.1 403");
    socket.write("HEAD /nothing HTTP/1.1\r\n\r\n");
    assertThat(socket.readThrough("\r\n\r\n")).startsWith("HTTP/1.1 404");
    socket.post(call("shop.leaveInterrupted", "[]"));
    assertThat(socket.readMessage()).contains("answered");
    socket.post(PING);
    assertThat(socket.readMessage()).startsWith("HTTP/1.1 200").contains("pong");
  }

  @Test
  void concurrentRequestsKeepTheirOwnHeaders() throws Exception {
    ShopClient client = new ShopClient(connect(start(server())));
    List<CompletableFuture<String>> baskets =
        IntStream.range(0, 50).mapToObj(i -> client.async().basket(i, "s" + i)).toList();

    for (int i = 0; i < baskets.size(); i++) {
      assertThat(resultOf(baskets.get(i))).isEqualTo(i + "/s" + i);
    }
  }

  @Test
  void aFailedBindNamesTheAddress() {
    int port = start(server()).getPort();

    assertThatExceptionOfType(UncheckedIOException.class)
        .isThrownBy(() -> server().port(port).start())
        .withMessageStartingWith("Cannot listen on 127.0.0.1:" + port);
  }

  @Test
  void wrongOptionsAreRefusedAtTheStart() {
    RpcEndpoint empty = RpcEndpoint.builder().build();

    assertThatThrownBy(RpcHttpServer.builder()::start).hasMessageContaining("Nothing is mounted");
    assertThatThrownBy(server().mount("v2", empty)::start).hasMessageContaining("one slash");
    assertThatThrownBy(() -> server().mount("/rpc", empty)).hasMessageContaining("used twice");
    assertThatThrownBy(server().explorer("/rpc")::start).hasMessageContaining("used twice");
    assertThatThrownBy(server().requireClientCertificate()::start).hasMessageContaining("tls");
    assertThatThrownBy(server().maxRequests(0)::start).hasMessageContaining("maxRequests");
    assertThatThrownBy(server().allowOrigins("a.example")::start).hasMessageContaining("scheme");
  }

  @Test
  void overloadIsAnsweredAtOnceAndACancelStillMakesRoom() throws Exception {
    URI uri = start(server().maxRequests(1));
    LabClient client = new LabClient(connect(uri));
    CompletableFuture<String> running = client.later();
    CompletableFuture<String> serverSide = lab.nextFuture();

    assertThat(post(uri, PING).status()).isEqualTo(503);
    assertThatExceptionOfType(RpcException.class)
        .isThrownBy(client::notes)
        .satisfies(e -> assertThat(e.code()).isEqualTo(RpcException.OVERLOADED));

    running.cancel(true);
    eventually().until(serverSide::isCancelled);
    eventually().until(() -> post(uri, PING).status() == 200);
  }

  @Test
  void closeDrainsCallsAndReturnsWhenTheyHaveEnded() throws Exception {
    RpcHttpServer server = closeAfter(server().closeGrace(Duration.ofHours(1)).start());
    URI uri = server.uri("/rpc");
    CompletableFuture<String> running = new LabClient(connect(uri)).async().block();
    socket(uri).write("POST /rpc HT");
    eventually().until(() -> lab.blocked.get() == 1);

    CompletableFuture<Void> closed =
        CompletableFuture.runAsync(server::close, task -> new Thread(task).start());
    eventually().until(() -> get(server.uri("/health")).status() == 503);
    assertThat(get(server.uri("/health")).text()).isEqualTo("{\"status\":\"draining\"}");
    assertThat(post(uri, PING).errorMessage()).isEqualTo("Overloaded: the server is closing");
    assertThat(closed).isNotDone();

    lab.gate.countDown();
    assertThat(resultOf(running)).isEqualTo("open");
    resultOf(closed);
    assertThat(post(start(server().port(server.port())), PING).text()).contains("pong");
  }

  @Test
  void closeCancelsWhatOutlastsTheGrace() throws Exception {
    RpcHttpServer server = server().closeGrace(Duration.ofMillis(50)).start();
    LabClient client = new LabClient(connect(server.uri("/rpc")));
    CompletableFuture<String> running = client.async().block();
    socket(server.uri("/rpc")).post(call("lab.endless", "[20000]"), "Accept: text/event-stream");
    eventually().until(() -> lab.blocked.get() == 1);
    restingValue(lab.produced::get);

    server.close();

    assertThat(failureOf(running)).hasMessage("Request cancelled");
    eventually().until(() -> lab.producersClosed.get() == 1);
  }
}
