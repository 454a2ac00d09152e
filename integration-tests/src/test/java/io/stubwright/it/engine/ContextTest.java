package io.stubwright.it.engine;

import static io.stubwright.it.contract.Waits.failureOf;
import static io.stubwright.it.contract.Waits.resultOf;
import static io.stubwright.it.engine.Wire.batch;
import static io.stubwright.it.engine.Wire.exchange;
import static io.stubwright.it.engine.Wire.handle;
import static io.stubwright.it.engine.Wire.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.stubwright.RpcBatch;
import io.stubwright.RpcChannel;
import io.stubwright.RpcContext;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcPrincipal;
import io.stubwright.RpcRemote;
import io.stubwright.RpcTransport;
import io.stubwright.it.contract.ConformanceService;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class ContextTest {
  private static final String RUN = request("run", "[]");

  private final DeskService desk = new DeskService();
  private final RpcEndpoint endpoint = desk.endpoint().build();

  @Test
  void aNestedCallGivesTheContextBack() {
    desk.body =
        call -> {
          handle(ConformanceService.endpoint(), request("reset", "[]"));
          RpcContext now = RpcContext.current();
          return now.method() + now.id().orElseThrow() + now.batchIndex() + now.batchSize();
        };

    assertThat(handle(endpoint, batch(RUN, RUN)).findValuesAsString("result"))
        .containsExactly("run102", "run112");
    assertThatIllegalStateException().isThrownBy(RpcContext::current);
  }

  @Test
  void aMethodSetsHeadersAndCookies() {
    desk.body =
        call -> {
          call.setHeader("X-Mood", "calm");
          call.setCookie("sid", "abc");
          call.setCookie("theme", "dark", "SameSite=Strict", "Max-Age=60");
          return "set";
        };
    RpcHeaders headers = exchange(endpoint, RpcRemote.of(RpcHeaders.empty()), RUN).headers();

    assertThat(headers.first("x-mood")).contains("calm");
    assertThat(headers.all("set-cookie"))
        .containsExactly(
            "sid=abc; Path=/; HttpOnly; SameSite=Lax",
            "theme=dark; Path=/; HttpOnly; SameSite=Strict; Max-Age=60");
  }

  @Test
  void headerArgumentsTravelBesideTheParams() throws Exception {
    RpcTransport transport =
        RpcTransport.inProcess(endpoint).withHeaders(RpcHeaders.of("Cookie", "a=b; sid=old"));
    DeskClient client = new DeskClient(transport);
    RpcBatch batch = transport.batch();
    CompletableFuture<String> first = client.in(batch).headers("red", Optional.empty());
    CompletableFuture<String> clashing = client.in(batch).headers("blue", Optional.empty());
    batch.send();

    assertThat(client.headers("red", Optional.of("new"))).isEqualTo("red/new");
    assertThat(resultOf(first)).isEqualTo("red/old");
    assertThat(failureOf(clashing)).hasMessageContaining("another value");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> client.headers("red\r\nX-Admin: 1", Optional.empty()));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> client.headers("red", Optional.of("x; admin=1")));
  }

  @Test
  void onAConnectionAHeaderArgumentMustBeTheHandshakes() {
    try (RpcChannel channel =
        RpcChannel.inProcess(endpoint, endpoint, RpcHeaders.of("X-Tenant", "red"))) {
      DeskClient client = new DeskClient(channel);

      assertThat(client.headers("red", Optional.empty())).isEqualTo("red/none");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> client.headers("blue", Optional.empty()))
          .withMessageContaining("handshake");
    }
  }

  @Test
  void workAfterTheReplyDoesNotHoldItUp() throws Exception {
    CompletableFuture<String> replied = new CompletableFuture<>();
    CompletableFuture<String> worked = new CompletableFuture<>();
    desk.body =
        call -> {
          call.afterReply(() -> Integer.parseInt("one failure stops no other work"));
          call.afterReply(() -> worked.complete("after " + replied.join()));
          return "reply";
        };

    replied.complete(handle(endpoint, RUN).path("result").asString());

    assertThat(resultOf(worked)).isEqualTo("after reply");
  }

  @Test
  void theCallLogHasOneLinePerCallThatNoNameCanForge() {
    RpcEndpoint logging =
        desk.endpoint().logCalls().authenticator(remote -> RpcPrincipal.of("ada")).build();
    RpcRemote remote = RpcRemote.of(RpcHeaders.of("Authorization", "Bearer hush"));

    try (CapturedLog log = new CapturedLog("io.stubwright.calls")) {
      exchange(logging, remote, batch(RUN, request("x\\' code=ok\\n\\u2028", "['hush']")));

      assertThat(log.lines)
          .map(line -> line.replaceAll("^requestId=[0-9a-f]{16} | durationMs=\\d+\\.\\d{3}", ""))
          .containsExactly(
              "method=\"run\" code=ok principal=\"ada\" batchSize=2",
              "method=\"x\\\" code=ok\\u000a\\u2028\" code=-32601 principal=\"ada\" batchSize=2");
    }
  }
}
