package io.stubwright.it.http;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.restingValue;
import static io.stubwright.it.contract.Waits.resultOf;
import static io.stubwright.it.http.PlainHttp.PING;
import static io.stubwright.it.http.PlainHttp.call;
import static io.stubwright.it.http.PlainHttp.post;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stubwright.RpcClosedException;
import io.stubwright.RpcLimits;
import io.stubwright.RpcTransportException;
import io.stubwright.http.RpcHttpClient;
import io.stubwright.http.RpcHttpServer;
import io.stubwright.it.contract.LabClient;
import io.stubwright.it.http.PlainHttp.Reply;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EventsTest extends BothEngines {
  private static final String EVENTS = "text/event-stream";
  private static final Duration BEAT = Duration.ofMillis(20);
  private static final String START = "HTTP/1.1 200 OK\r\nContent-Type: " + EVENTS + "\r\n\r\n";

  private static String item(String value) {
    return "data: {\"jsonrpc\":\"2.0\",\"method\":\"$/progress\",\"params\":{\"token\":1,\"value\":"
        + value
        + "}}\n\n";
  }

  @Test
  void itemsAndTheReplyAreEvents() throws Exception {
    URI uri = start(server());
    Reply reply = post(uri, call("shop.aisles", "[2]"), "Accept", EVENTS);
    String end = "data: {\"jsonrpc\":\"2.0\",\"id\":1,\"result\":null}\n\n";

    assertThat(reply.text()).isEqualTo(item("0") + item("1") + end);
    assertThat(reply.header("Content-Type")).isEqualTo(EVENTS);
    assertThat(reply.header("X-Aisles")).isEqualTo("2");
    assertThat(post(uri, call("shop.aisles", "[0]"), "Accept", EVENTS).text()).isEqualTo(end);
  }

  @Test
  void whatIsNoRunningStreamIsPlainJson() throws Exception {
    URI uri = start(server());
    Reply gathered = post(uri, call("lab.count", "[3]"), "Accept", "*/*");
    Reply early = post(uri, call("lab.failAfter", "[0]"), "Accept", EVENTS);
    Reply ordinary = post(uri, PING, "Accept", EVENTS);

    assertThat(gathered.text()).endsWith("\"result\":[0,1,2]}");
    assertThat(early.errorCode()).isEqualTo(6001);
    assertThat(List.of(gathered, early, ordinary))
        .extracting(reply -> reply.header("Content-Type"))
        .containsOnly("application/json");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void heartbeatsFindThatTheCallerOfASilentStreamHasGone(boolean afterAnItem) throws Exception {
    RawSocket socket = socket(start(server().heartbeat(BEAT)));
    socket.post(call("lab.fed", "[]"), "Accept: " + EVENTS);
    if (afterAnItem) {
      lab.feed.add("first");
      socket.readThrough("first");
    }
    socket.readThrough("\n:\n\n");
    eventually().until(() -> lab.producersOpened.get() == 1);
    assertThat(lab.producersClosed).hasValue(0);
    socket.close();

    assertThat(restingValue(lab.producersClosed::get)).isEqualTo(1);
  }

  @Test
  void closingAClientEndsItsStreamOnBothSides() {
    RpcHttpClient http = connect(start(server().heartbeat(BEAT)));
    Iterator<String> items = new LabClient(http).fed().iterator();
    lab.feed.add("first");
    assertThat(items.next()).isEqualTo("first");
    http.close();

    assertThatExceptionOfType(RpcClosedException.class).isThrownBy(items::next);
    eventually().until(() -> lab.producersClosed.get() == 1);
  }

  @Test
  void theItemsBeforeABrokenConnectionAreNotLost() throws Exception {
    ScriptedServer server =
        scripted(
            (number, caller) -> {
              String items = item("7").repeat(100);
              caller.write(
                  RawSocket.head("HTTP/1.1 200 OK", 99_999, "Content-Type: " + EVENTS) + items);
              lab.block();
              caller.close();
            });
    Iterator<Integer> items = new ShopClient(connect(server.uri())).aisles(500).iterator();
    List<Integer> seen = new ArrayList<>(List.of(items.next()));
    lab.gate.countDown();

    assertThatExceptionOfType(RpcTransportException.class)
        .isThrownBy(() -> items.forEachRemaining(seen::add));
    assertThat(seen).hasSize(100);
    assertThat(server.requests).as("a read-only stream that has begun is not repeated").hasSize(1);
  }

  @Test
  void aConsumerThatLagsGetsEveryItemOfAStreamWhoseServerHasGone() {
    RpcHttpServer server = server().start();
    Stream<Integer> items = new LabClient(connect(server.uri("/rpc"))).count(800);
    eventually().until(() -> lab.producersClosed.get() == 1);
    server.close();

    assertThat(items.toList()).hasSize(800);
  }

  @Test
  void aStreamThatEndsWithNoReplyFails() throws Exception {
    ScriptedServer server =
        scripted((number, caller) -> caller.respond(200, item("7"), "Content-Type: " + EVENTS));

    assertThatExceptionOfType(RpcTransportException.class)
        .isThrownBy(() -> new LabClient(connect(server.uri())).count(2).forEach(item -> {}))
        .withMessageContaining("no reply");
  }

  @Test
  void anEndlessEventIsRefusedAndItsConnectionClosed() throws Exception {
    CompletableFuture<Boolean> dropped = new CompletableFuture<>();
    ScriptedServer server =
        scripted(
            (number, caller) -> {
              caller.write(START + "data: " + "x".repeat(2000));
              caller.awaitClose();
              dropped.complete(true);
            });
    RpcLimits limits = RpcLimits.builder().maxMessageSize(1000).build();
    LabClient client = new LabClient(connect(RpcHttpClient.builder(server.uri()).limits(limits)));

    assertThatThrownBy(() -> client.count(1).forEach(item -> {}))
        .hasMessage("An event is larger than 1000 bytes");
    assertThat(resultOf(dropped)).isTrue();
  }
}
