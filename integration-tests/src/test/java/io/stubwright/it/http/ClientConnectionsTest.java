package io.stubwright.it.http;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.resultOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.http.RpcHttpClient;
import io.stubwright.it.engine.CapturedLog;
import java.net.URI;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a client sends on its connections, and when it lets go of them. */
class ClientConnectionsTest extends BothEngines {
  private static final String EVENTS = "HTTP/1.1 200 OK\r\nContent-Type: text/event-stream\r\n\r\n";

  private final CompletableFuture<Boolean> answered = new CompletableFuture<>();
  private final CompletableFuture<Boolean> dropped = new CompletableFuture<>();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        EVENTS,
        "HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\n{",
        "HTTP/1.1 500 X\r\nContent-Length: 9\r\n\r\n{"
      })
  void aCallThatIsGivenUpDropsAConnectionThatWasUsedBefore(String start) throws Exception {
    CompletableFuture<Integer> call = afterOneCall(start).async().sell("tea");
    resultOf(answered);
    call.cancel(true);

    assertThat(resultOf(dropped)).isTrue();
  }

  @Test
  void closingAStreamDropsAConnectionThatWasUsedBefore() throws Exception {
    String item =
        "data: {\"jsonrpc\":\"2.0\",\"method\":\"$/progress\",\"params\":{\"token\":2,\"value\":7}}\n\n";
    try (Stream<Integer> items = afterOneCall(EVENTS + item).aisles(2)) {
      assertThat(items.iterator().next()).isEqualTo(7);
    }

    assertThat(resultOf(dropped)).isTrue();
  }

  @Test
  void aPathThatIsNotAsciiIsEncoded() throws Exception {
    ScriptedServer server = scripted((number, caller) -> caller.respond(200, five(number)));
    ShopClient client = new ShopClient(connect(server.uri().resolve("/茶?é=%20")));
    client.sell("tea");
    resultOf(client.async().sell("tea"));

    assertThat(server.requests)
        .hasSize(2)
        .allSatisfy(request -> assertThat(request).startsWith("POST /%E8%8C%B6?%C3%A9=%20 "));
  }

  @Test
  void closingEndsApachesThreadsWithNoErrorLogged() throws Exception {
    CapturedLog log = closeAfter(new CapturedLog("org.apache.hc.client5.http.impl.async"));
    URI uri = start(server());
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    for (int i = 0; i < 10; i++) {
      try (RpcHttpClient http = connect(uri)) {
        resultOf(new ShopClient(http).async().stock("tea"));
      }
    }

    eventually()
        .until(
            () ->
                Thread.getAllStackTraces().keySet().stream()
                    .filter(thread -> thread.getName().startsWith("stubwright-apache"))
                    .allMatch(before::contains));
    assertThat(log.lines).noneMatch(line -> line.contains("ClosedSelectorException"));
  }

  /** A client whose second request gets this start of a response, and then silence. */
  private ShopClient afterOneCall(String start) throws Exception {
    ScriptedServer server =
        scripted(
            (number, caller) -> {
              if (number == 1) {
                caller.respond(200, five(1));
              } else {
                caller.write(start);
                answered.complete(true);
                caller.awaitClose();
                dropped.complete(true);
              }
            });
    ShopClient client = new ShopClient(connect(server.uri()));
    resultOf(client.async().sell("tea"));
    return client;
  }

  private static String five(int id) {
    return "{\"id\":" + id + ",\"result\":5}";
  }
}
