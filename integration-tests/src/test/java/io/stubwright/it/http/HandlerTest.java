package io.stubwright.it.http;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.resultOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.stubwright.http.RpcHttpHandler;
import java.net.URI;
import java.net.http.HttpRequest.BodyPublishers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the handler offers to any host: paths, the explorer, draining and leaving CORS alone. */
class HandlerTest extends HttpFixture {
  private static final String FOREIGN = "https://elsewhere.example";

  private RpcHttpHandler.Builder handler() {
    return RpcHttpHandler.builder().mount("/rpc", endpoint().build());
  }

  private URI serve(RpcHttpHandler handler) throws Exception {
    return closeAfter(new JdkServer(handler)).uri();
  }

  @Test
  void itRoutesToMountsAndTheExplorer() throws Exception {
    RpcHttpHandler handler = handler().explorer("/docs").build();
    URI uri = serve(handler);

    assertThat(handler.paths())
        .containsExactlyInAnyOrder("/rpc", "/docs", "/docs/", "/docs/openrpc.json");
    assertThat(PlainHttp.post(uri, PlainHttp.PING).status()).isEqualTo(200);
    assertThat(PlainHttp.get(uri.resolve("/docs/openrpc.json")).text()).contains("shop.sell");
    assertThat(PlainHttp.get(uri.resolve("/health")).status()).isEqualTo(404);
  }

  @Test
  void aHandlerForEveryPathTakesNoPaths() {
    assertThatIllegalStateException()
        .isThrownBy(() -> RpcHttpHandler.builder(endpoint().build()).explorer("/docs"))
        .withMessageContaining("mount(path, endpoint)");
  }

  @Test
  void drainingCancelsWhatOutlastsTheGrace() throws Exception {
    RpcHttpHandler handler = handler().closeGrace(Duration.ZERO).build();
    URI uri = serve(handler);
    RawSocket caller = socket(uri);
    caller.post(PlainHttp.call("lab.later", "[]"));
    CompletableFuture<String> serverSide = lab.nextFuture();

    resultOf(CompletableFuture.runAsync(handler::drain));

    assertThat(serverSide).isCancelled();
    assertThat(caller.readMessage()).contains("\"error\"");
    assertThat(PlainHttp.post(uri, PlainHttp.PING).errorMessage()).contains("closing");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "text/plain",
        "text/plain; application/json",
        "application/x-www-form-urlencoded",
        "multipart/form-data; boundary=application/json"
      })
  void withCorsLeftToTheHostAForeignPageCannotPostPastThePreflight(String type) throws Exception {
    URI uri = serve(handler().leaveCorsToHost().allowOrigins("https://app.example").build());
    String sell = PlainHttp.call("shop.sell", "[\"tea\"]");
    int before = shop.stock.get();

    assertThat(PlainHttp.post(uri, sell, "Origin", FOREIGN, "Content-Type", type).status())
        .isEqualTo(403);
    assertThat(shop.stock).hasValue(before);
    for (String trusted : List.of("https://app.example", "http://localhost:3000")) {
      assertThat(PlainHttp.post(uri, sell, "Origin", trusted, "Content-Type", type).status())
          .isEqualTo(200);
    }
  }

  @Test
  void withCorsLeftToTheHostNoResponseHasACorsHeader() throws Exception {
    URI uri = serve(handler().leaveCorsToHost().allowOrigins("*").build());
    String[] asks = {
      "Origin", FOREIGN,
      "Access-Control-Request-Method", "POST",
      "Access-Control-Request-Headers", "content-type"
    };

    for (PlainHttp.Reply reply :
        List.of(
            PlainHttp.send("OPTIONS", uri, BodyPublishers.noBody(), asks),
            PlainHttp.post(uri, PlainHttp.PING, "Origin", FOREIGN))) {
      assertThat(reply.status()).isIn(200, 204);
      assertThat(reply.response().headers().map().keySet())
          .noneMatch(name -> name.regionMatches(true, 0, "Access-Control", 0, 14));
    }
  }

  @Test
  void onStubwrightsOwnServerAWaitingCallHoldsNoThread() throws Exception {
    URI uri = start(server());
    RequestThreads threads = new RequestThreads();
    List<RawSocket> callers = new ArrayList<>();
    for (int i = 0; i < 20; i++) {
      callers.add(socket(uri));
      callers.get(i).post(PlainHttp.call("lab.later", "[]"));
    }

    eventually().until(() -> lab.futures.size() == callers.size() && threads.count() == 0);
    lab.futures.forEach(future -> future.complete("at last"));
    for (RawSocket caller : callers) {
      assertThat(caller.readMessage()).contains("at last");
      caller.post(PlainHttp.PING);
      assertThat(caller.readMessage()).contains("\"result\"");
    }
  }
}
