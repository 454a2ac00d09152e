package io.stubwright.it.engine;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.failureOf;
import static io.stubwright.it.contract.Waits.resultOf;
import static io.stubwright.it.engine.Wire.json;
import static io.stubwright.it.engine.Wire.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stubwright.Dependency;
import io.stubwright.RpcContext;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcInProcess;
import io.stubwright.RpcTransport;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** A gateway, written with the handler for unknown methods and untyped calls. */
@Timeout(60)
class GatewayTest {
  private final List<String> upstreamSaw = new CopyOnWriteArrayList<>();
  private final CompletableFuture<JsonNode> endless = new CompletableFuture<>();
  private final RpcInProcess upstream =
      RpcTransport.inProcess(RpcEndpoint.builder().unknownMethods(this::answer).build());

  private CompletionStage<JsonNode> answer(String method, JsonNode params) {
    upstreamSaw.add(method + params + (RpcContext.current().id().isEmpty() ? " untold" : ""));
    return switch (method) {
      case "revert" -> throw new RpcException(3, "Reverted", json("'0x08'"));
      case "endless" -> endless;
      default -> CompletableFuture.completedFuture(params);
    };
  }

  private CompletionStage<JsonNode> forward(String method, JsonNode params) {
    return RpcContext.current().id().isPresent()
        ? upstream.call(method, params)
        : upstream.notify(method, params).thenApply(sent -> null);
  }

  private RpcEndpoint.Builder gateway(String... rules) {
    return RpcEndpoint.builder().unknownMethods(this::forward, rules);
  }

  @Test
  void resultsErrorsNotificationsAndCancelsPassThrough() throws Exception {
    RpcTransport client = RpcTransport.inProcess(gateway().build());

    assertThat(resultOf(client.call("echo", json("[1,{'a':2}]")))).isEqualTo(json("[1,{'a':2}]"));
    assertThat(resultOf(client.call("none", MissingNode.getInstance())).isNull()).isTrue();
    resultOf(client.notify("$/setTrace", json("{}")));
    assertThat(failureOf(client.call("revert", json("[]"))))
        .hasMessage("Reverted")
        .isInstanceOfSatisfying(
            RpcException.class, error -> assertThat(error.data()).isEqualTo(json("'0x08'")));
    assertThat(upstreamSaw)
        .containsExactly("echo[1,{\"a\":2}]", "none", "$/setTrace{} untold", "revert[]");

    CompletableFuture<JsonNode> call = client.call("endless", json("[]"));
    eventually().until(() -> upstreamSaw.size() == 5);
    call.cancel(true);
    eventually().until(endless::isCancelled);
  }

  @Test
  void ownMethodsAndTheProtocolsNamesStayHere() {
    RpcEndpoint endpoint =
        gateway().add(new WireOrderTest_AskedDispatcher(() -> 4)).discovery(false).build();

    assertThat(Wire.handle(endpoint, request("ask", "[]")).path("result").asInt()).isEqualTo(4);
    assertThat(code(endpoint, "rpc.discover")).isEqualTo(RpcException.METHOD_NOT_FOUND);
    assertThat(upstreamSaw).isEmpty();
  }

  @Test
  void itStandsBehindTheSameAdmissionAsAMethod() {
    RpcException refusal = new RpcException(1, "No");
    RpcEndpoint.Builder[] guarded = {
      gateway()
          .authenticator(
              remote -> {
                throw refusal;
              }),
      gateway().interceptor((call, next) -> CompletableFuture.failedFuture(refusal)),
      gateway()
          .dependency(
              Dependency.perCall(
                  "guard",
                  call -> {
                    throw refusal;
                  }))
    };
    for (RpcEndpoint.Builder endpoint : guarded) {
      assertThat(code(endpoint.build(), "any")).isEqualTo(1);
    }
    assertThat(code(gateway("staff").rule("staff", session -> false).build(), "any"))
        .isEqualTo(RpcException.FORBIDDEN);
    assertThatThrownBy(gateway("staff")::build).hasMessageContaining("requires the rule \"staff\"");
    assertThat(upstreamSaw).isEmpty();

    RpcEndpoint limited = gateway().rateLimit(1, Duration.ofHours(1)).build();
    assertThat(List.of(code(limited, "one"), code(limited, "another")))
        .containsExactly(0, RpcException.RATE_LIMITED);
  }

  @Test
  void observersAreToldThatTheNameIsTheCallersOwn() {
    List<Boolean> known = new ArrayList<>();
    code(gateway().observer(call -> outcome -> known.add(call.isKnownMethod())).build(), "any");

    assertThat(known).containsExactly(false);
  }

  private static int code(RpcEndpoint endpoint, String method) {
    return Wire.handle(endpoint, request(method, "[]")).at("/error/code").asInt(0);
  }
}
