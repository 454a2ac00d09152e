package io.stubwright.it.http;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.failureOf;
import static io.stubwright.it.contract.Waits.resultOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcLimits;
import io.stubwright.RpcTimeoutException;
import io.stubwright.http.RpcHttpClient;
import io.stubwright.it.contract.LabClient;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.Iterator;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A stream ends when its server falls silent, and only then. */
class StreamIdleTest extends BothEngines {
  private static final String EVENTS = "HTTP/1.1 200 OK\r\nContent-Type: text/event-stream\r\n";
  private static final String ITEM =
      "data: {\"jsonrpc\":\"2.0\",\"method\":\"$/progress\",\"params\":{\"token\":1,\"value\":7}}\n\n";
  private static final String END = "data: {\"id\":1,\"result\":null}\n\n";
  private static final Duration LIMIT = Duration.ofMillis(500);

  private final CompletableFuture<Boolean> dropped = new CompletableFuture<>();

  private URI fallsSilentAfter(String sent) throws IOException {
    return scripted(
            (number, caller) -> {
              caller.write(sent);
              caller.awaitClose();
              dropped.complete(true);
            })
        .uri();
  }

  private Iterator<Integer> items(RpcHttpClient.Builder client) {
    return new LabClient(connect(client)).count(9).iterator();
  }

  @Test
  void missedHeartbeatsEndItAfterTheItemsThatCame() throws Exception {
    URI uri = fallsSilentAfter(EVENTS + "Rpc-Heartbeat-Ms: 10\r\n\r\n" + ITEM);
    Iterator<Integer> items = items(RpcHttpClient.builder(uri));

    assertThat(items.next()).isEqualTo(7);
    assertThat(failureOf(CompletableFuture.supplyAsync(items::next)))
        .isInstanceOf(RpcTimeoutException.class)
        .hasMessageContaining(uri.toString());
    assertThat(resultOf(dropped)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        EVENTS + "\r\n",
        EVENTS + "Rpc-Heartbeat-Ms: soon\r\n\r\n",
        "HTTP/1.1 200 OK\r\n\r\n{"
      })
  void theIdleLimitCoversHeadersAndBody(String sent) throws Exception {
    Iterator<Integer> items =
        items(
            RpcHttpClient.builder(fallsSilentAfter(sent)).streamIdleTimeout(LIMIT.multipliedBy(2)));

    assertThat(failureOf(CompletableFuture.supplyAsync(items::next)))
        .isInstanceOf(RpcTimeoutException.class);
    assertThat(resultOf(dropped)).isTrue();
  }

  @Test
  void heartbeatsKeepAQuietStreamOpen() throws Exception {
    URI uri = start(server().heartbeat(Duration.ofMillis(20)));
    Iterator<String> items = new LabClient(connect(uri)).fed().iterator();
    lab.feed.add("first");
    assertThat(items.next()).isEqualTo("first");
    CompletableFuture<String> second = CompletableFuture.supplyAsync(items::next);

    eventually().during(LIMIT.multipliedBy(3)).until(() -> !second.isDone());
    lab.feed.add("second");
    assertThat(resultOf(second)).isEqualTo("second");
  }

  @Test
  void aSlowConsumerIsNotTakenForASilentServer() throws Exception {
    CompletableFuture<RawSocket> server = new CompletableFuture<>();
    URI uri =
        scripted(
                (number, caller) -> {
                  caller.write(EVENTS + "Rpc-Heartbeat-Ms: 10\r\n\r\n" + ITEM.repeat(3));
                  server.complete(caller);
                  caller.awaitClose();
                  dropped.complete(true);
                })
            .uri();
    Iterator<Integer> items =
        items(RpcHttpClient.builder(uri).limits(RpcLimits.builder().streamWindow(1).build()));
    assertThat(items.next()).isEqualTo(7);

    eventually().during(LIMIT.multipliedBy(3)).until(() -> !dropped.isDone());
    resultOf(server).write(END);
    assertThat(items).toIterable().containsExactly(7, 7);
  }
}
