package io.stubwright.it.http;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.http.PlainHttp.PING;
import static io.stubwright.it.http.PlainHttp.call;
import static io.stubwright.it.http.PlainHttp.post;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.http.RpcHttpServer;
import io.stubwright.internal.host.Hosts;
import io.stubwright.internal.host.MemoryBudget;
import io.stubwright.it.http.PlainHttp.Reply;
import java.io.ByteArrayInputStream;
import java.net.URI;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** A body pays the endpoint's memory budget while it arrives. */
class BodyBudgetTest extends HttpFixture {
  private static final int BUDGET = 1 << 20;

  private final RpcEndpoint endpoint = endpoint().memoryBudget(BUDGET).build();
  private final MemoryBudget budget = Hosts.budget(endpoint);
  private final URI uri = start(RpcHttpServer.builder().mount("/rpc", endpoint));

  private static String ping(int padding) {
    return PING + " ".repeat(padding);
  }

  @Test
  void bytesPayAsTheyComeAndADeclaredLengthPaysNothing() throws Exception {
    RawSocket silent = socket(uri);
    silent.write(RawSocket.head("POST /rpc HTTP/1.1", 9_000_000) + "{");
    RawSocket sender = socket(uri);
    sender.write(RawSocket.head("POST /rpc HTTP/1.1", 9_000_000) + " ".repeat(800_000));
    eventually().until(() -> BUDGET - budget.free() > 750_000);
    assertThat(BUDGET - budget.free()).isLessThan(900_000);

    Reply refused = post(uri, ping(300_000));
    assertOverloaded(refused);
    assertThat(refused.errorMessage()).contains("no room for the request now");

    sender.close();
    eventually().until(() -> budget.free() == BUDGET);
    assertThat(post(uri, ping(300_000)).text()).contains("pong");
    eventually().until(() -> budget.free() == BUDGET);
  }

  @Test
  void aSenderThatIsStillSendingReadsTheRefusalAndKeepsItsConnection() throws Exception {
    RawSocket sender = socket(uri);
    sender.write(RawSocket.head("POST /rpc HTTP/1.1", 9_000_000) + " ".repeat(2_000_000));

    assertThat(sender.readMessage()).startsWith("HTTP/1.1 503").contains("-32006", "too large for");
    assertThat(budget.free()).isEqualTo(BUDGET);
    sender.write(" ".repeat(7_000_000));
    sender.post(PING);
    assertThat(sender.readMessage()).contains("pong");
  }

  @Test
  void chunkedInflatedAndTranscodedBodiesPayToo() throws Exception {
    for (int padding : new int[] {50_000, 2_000_000}) {
      byte[] body = ping(padding).getBytes(UTF_8);
      List<Reply> replies =
          List.of(
              PlainHttp.send(
                  "POST", uri, BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body))),
              post(uri, BodyTest.gzip(ping(padding)), "Content-Encoding", "gzip"),
              // A tenth of the larger size would fit, if it needed no transcoding.
              post(
                  uri,
                  ping(Math.min(padding, 200_000)),
                  "Content-Type",
                  "application/json; charset=ISO-8859-1"));

      assertThat(replies).extracting(Reply::status).containsOnly(padding < BUDGET ? 200 : 503);
      eventually().until(() -> budget.free() == BUDGET);
    }
  }

  @Test
  void pingsAndCancelsPassWhenTheBudgetIsSpent() throws Exception {
    RawSocket caller = socket(uri);
    caller.post(call("lab.later", "[]"), "Rpc-Cancel-Key: k");
    CompletableFuture<String> running = lab.nextFuture();
    budget.take(BUDGET);

    assertOverloaded(post(uri, ping(50_000)));
    assertThat(post(uri, PING).text()).contains("pong");
    assertThat(post(uri, BodyTest.gzip(PING), "Content-Encoding", "gzip").text()).contains("pong");
    assertThat(post(uri, BusyServerTest.cancels(100), "Rpc-Cancel-Key", "k").status())
        .isEqualTo(204);
    eventually().until(running::isCancelled);
  }

  @Test
  void aBodyThatIsRefusedForAnotherReasonGivesItsBytesBack() throws Exception {
    URI full = start(RpcHttpServer.builder().mount("/rpc", endpoint).maxRequests(1));
    assertThat(post(full, ping(200_000), "Content-Encoding", "gzip").status()).isEqualTo(400);
    socket(full).post(call("lab.later", "[]"));
    CompletableFuture<String> running = lab.nextFuture();
    assertThat(post(full, ping(200_000)).errorMessage()).contains("already in service");

    running.complete("done");
    eventually().until(() -> budget.free() == BUDGET);
  }

  private static void assertOverloaded(Reply reply) {
    assertThat(reply.status()).isEqualTo(503);
    assertThat(reply.errorCode()).isEqualTo(RpcException.OVERLOADED);
  }
}
