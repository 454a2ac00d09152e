package io.stubwright.it.netty;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.restingValue;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stubwright.RpcLimits;
import io.stubwright.http.internal.common.Gzip;
import io.stubwright.it.http.PlainHttp;
import io.stubwright.it.http.RawSocket;
import io.stubwright.netty.RpcNettyServer;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest.BodyPublishers;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Http1Test extends NettyFixture {
  private static final String PING = PlainHttp.PING;

  @Test
  void pipelinedRequestsRunOneAtATimeAndAreAnsweredInOrder() throws Exception {
    RawSocket socket = socket(start(server()));
    StringBuilder requests = new StringBuilder(post(call("lab.later", "[]")).repeat(2));
    // Far more than is read ahead, so reading must pause and go on.
    IntStream.range(0, 400).forEach(i -> requests.append(post(call("echo", "[\"n" + i + "\"]"))));
    socket.write(requests.toString());

    CompletableFuture<String> first = lab.nextFuture();
    assertThat(lab.futures).isEmpty();
    first.complete("first");
    assertThat(socket.readMessage()).contains("first");
    lab.nextFuture().complete("second");
    assertThat(socket.readMessage()).contains("second");
    for (int i = 0; i < 400; i++) {
      assertThat(socket.readMessage()).contains("\"n" + i + "\"");
    }
  }

  @Test
  void aCallerThatPipelinesWithoutEndIsNotReadWithoutEnd() throws Exception {
    RawSocket socket = socket(start(server().closeGrace(Duration.ZERO)));
    socket.write(post(call("lab.later", "[]")));
    String burst = post(PING).repeat(1000);
    AtomicLong sent = new AtomicLong();
    var unused =
        aside(
            () -> {
              try {
                while (sent.addAndGet(burst.length()) < 200 << 20) {
                  socket.write(burst);
                }
              } catch (IOException closed) {
                // The test has ended.
              }
            });

    assertThat(restingValue(sent::get)).isLessThan(32 << 20);
  }

  @Test
  void aHangUpCancelsTheCallEvenBehindAPipelinedRequest() throws Exception {
    RawSocket socket = socket(start(server()));
    socket.write(post(call("lab.untilCancelled", "[]")) + post(PING));
    eventually().until(() -> lab.blocked.get() == 1);

    socket.close();

    eventually().until(() -> lab.sawCancel.get() == 1);
  }

  @Test
  void aHangUpClosesAnIdleStreamWithNoHeartbeat() throws Exception {
    RawSocket socket = socket(start(server().heartbeat(Duration.ofHours(1))));
    socket.write(post(call("lab.fed", "[]"), EVENTS));
    lab.feed.add("one");
    assertThat(socket.readThrough("\n\n")).contains("text/event-stream", "one");

    socket.close();

    eventually().until(() -> lab.producersClosed.get() == 1);
  }

  @Test
  void anIdleStreamBeatsAndOutlivesTheIdleAndReadTimeOuts() throws Exception {
    RawSocket socket =
        socket(
            start(
                server()
                    .heartbeat(BRIEF)
                    .idleTimeout(Duration.ofSeconds(1))
                    .readTimeout(Duration.ofSeconds(1))));
    socket.write(post(call("lab.fed", "[]"), EVENTS));
    for (int beat = 0; beat < 13; beat++) {
      socket.readThrough(":\n\n");
    }
    lab.feed.add("still here");

    assertThat(socket.readThrough("still here")).contains("data: ");
  }

  @Test
  void aStreamGoesAtItsReadersPace() throws Exception {
    RawSocket socket = socket(start(server()));
    socket.write(post(call("lab.endless", "[20000]"), EVENTS));
    long ahead = restingValue(lab.produced::get);
    assertThat(ahead).isLessThan(1000);

    socket.close();
    eventually().until(() -> lab.producersClosed.get() == 1);
  }

  @Test
  void aCallerThatReadsNothingIsDropped() throws Exception {
    socket(start(server().writeTimeout(BRIEF))).write(post(call("lab.endless", "[20000]"), EVENTS));

    eventually().until(() -> lab.producersClosed.get() == 1);
  }

  @Test
  void idleConnectionsAreClosed() throws Exception {
    RpcNettyServer server = start(server().idleTimeout(Duration.ofMillis(500)));
    RawSocket used = socket(server);
    used.write(post(PING));
    RawSocket silent = socket(server);

    assertThat(used.readMessage()).contains("pong", "Date: ");
    used.awaitClose();
    silent.awaitClose();
  }

  @Test
  void slowSendersGet408() throws Exception {
    RpcNettyServer server = start(server().readTimeout(Duration.ofMillis(500)));
    RawSocket inHeaders = socket(server);
    inHeaders.write("POST /rpc HTTP/1.1\r\nHost: x");
    RawSocket inBody = socket(server);
    inBody.write(RawSocket.head("POST /rpc HTTP/1.1", 100) + "{");

    assertThat(inHeaders.readMessage())
        .contains("HTTP/1.1 408", "headers have not arrived within 500 ms");
    assertThat(inBody.readMessage()).contains("HTTP/1.1 408", "body has not arrived within 500 ms");
    inHeaders.awaitClose();
    inBody.awaitClose();
  }

  @Test
  void pastMaxConnectionsComes503UntilAnIdleOneHasMadeRoom() throws Exception {
    RpcNettyServer server = start(server().maxConnections(1));
    RawSocket first = socket(server);
    first.write(post(call("lab.later", "[]")));
    CompletableFuture<String> method = lab.nextFuture();

    RawSocket second = socket(server);
    second.write(post(PING));
    assertThat(second.readMessage()).contains("HTTP/1.1 503", "1 connections are open");
    assertThatThrownBy(() -> webSocket(server)).hasMessageContaining("1 connections are open");

    method.complete("done");
    assertThat(first.readMessage()).contains("done");
    first.awaitClose();
    eventually().until(() -> PlainHttp.post(server.uri("/rpc"), PING).status() == 200);
  }

  @Test
  void pastMaxRequestsComes503ButHealthIsServed() throws Exception {
    RpcNettyServer server = start(server().maxRequests(1));
    socket(server).write(post(call("lab.later", "[]")));
    var unused = lab.nextFuture();

    assertThat(PlainHttp.post(server.uri("/rpc"), PING).status()).isEqualTo(503);
    assertThat(PlainHttp.get(server.uri("/health")).status()).isEqualTo(200);
  }

  /** A bar stands for the end of a line. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "hello there||#400#not HTTP/1.1",
        "GET /rpc HTTP/3.0||#505#version",
        "GET /%zz HTTP/1.1||#400#not that of a URL",
        "GET /LONG HTTP/1.1||#414#larger than 1000 bytes",
        "GET /rpc HTTP/1.1|Big: LONG||#431#larger than 1000 bytes",
        "POST /rpc HTTP/1.1|Content-Length: 1|Content-Length: 2||{}#400#Content-Length",
        "POST /rpc HTTP/1.1|Content-Length: 5|Transfer-Encoding: chunked||0||#400#Transfer-Encoding",
        "POST /rpc HTTP/1.1|Transfer-Encoding: gzip, chunked||0||#400#Transfer-Encoding",
        "POST /rpc HTTP/1.1|Transfer-Encoding: chunked||zz|#400#chunks are malformed",
        "POST /rpc HTTP/1.1|Content-Length: 99999999|Expect: 100-continue||#413#larger than"
      })
  void aBadRequestIsToldWhyAndClosed(String request, int status, String why) throws Exception {
    RawSocket socket = socket(start(server().maxHeaderSize(1000)));
    socket.write(request.replace("|", "\r\n").replace("LONG", "x".repeat(2000)));

    assertThat(socket.readMessage())
        .startsWith("HTTP/1.1 " + status)
        .contains(why, "Connection: close");
    socket.awaitClose();
  }

  @Test
  void oneConnectionServesEveryShapeOfRequest() throws Exception {
    RawSocket socket = socket(start(server()));
    socket.write(RawSocket.head("POST /rpc HTTP/1.1", PING.length(), "Expect: 100-continue"));
    assertThat(socket.readMessage()).startsWith("HTTP/1.1 100");
    socket.write(PING);
    assertThat(socket.readMessage()).contains("pong");

    socket.write("POST http://localhost/%72pc HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\n");
    for (int i = 0; i < PING.length(); i++) {
      socket.write("1\r\n" + PING.charAt(i) + "\r\n");
    }
    socket.write("0\r\nTrailer-Field: x\r\n\r\n");
    assertThat(socket.readMessage()).contains("pong");

    socket.write(RawSocket.head("POST /elsewhere HTTP/1.1", 2) + "{}");
    assertThat(socket.readMessage()).startsWith("HTTP/1.1 404");

    socket.write("HEAD /health HTTP/1.1\r\n\r\n");
    assertThat(socket.readThrough("\r\n\r\n"))
        .startsWith("HTTP/1.1 200")
        .contains("Content-Length");

    socket.write(post("{\"jsonrpc\":\"2.0\",\"method\":\"lab.note\",\"params\":[\"x\"]}"));
    assertThat(socket.readMessage()).startsWith("HTTP/1.1 204").doesNotContain("Content-Length");

    socket.write(post(PING, "Connection: Upgrade, close", "Upgrade: h2c"));
    assertThat(socket.readMessage()).contains("pong");
    socket.awaitClose();
  }

  @Test
  void aPackedBodyIsInflatedWithinTheLimit() throws Exception {
    RpcLimits small = RpcLimits.builder().maxMessageSize(10_000).build();
    URI uri = start(server(lab.endpoint().limits(small))).uri("/rpc");

    for (int padding : new int[] {5000, 50_000}) {
      byte[] packed = Gzip.compress((PING + " ".repeat(padding)).getBytes(UTF_8));
      PlainHttp.Reply reply =
          PlainHttp.send(
              "POST", uri, BodyPublishers.ofByteArray(packed), "Content-Encoding", "gzip");
      assertThat(reply.text()).contains(padding < 10_000 ? "pong" : "larger than 10000 bytes");
    }
  }

  @Test
  void aStreamOverHttp10HasNoChunksAndEndsWithTheConnection() throws Exception {
    RawSocket socket = socket(start(server()));
    socket.write(post(call("lab.count", "[1]"), EVENTS).replace("HTTP/1.1", "HTTP/1.0"));

    assertThat(socket.readThrough("\r\n\r\n"))
        .doesNotContain("chunked")
        .contains("Connection: close");
    assertThat(socket.readThrough("\n\n")).startsWith("data: ");
    assertThat(socket.readThrough("\n\n")).startsWith("data: ").contains("result");
    socket.awaitClose();
  }
}
