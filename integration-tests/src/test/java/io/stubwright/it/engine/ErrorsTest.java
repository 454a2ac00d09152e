package io.stubwright.it.engine;

import static io.stubwright.it.engine.Wire.codeOf;
import static io.stubwright.it.engine.Wire.handle;
import static io.stubwright.it.engine.Wire.json;
import static io.stubwright.it.engine.Wire.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcTransport;
import io.stubwright.it.contract.NotEnoughMoney;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

class ErrorsTest {
  private final DeskService desk = new DeskService();

  private JsonNode errorOf(RpcEndpoint.Builder endpoint, String method) {
    return handle(endpoint.build(), request(method, "[]")).path("error");
  }

  private void throwing(RuntimeException failure) {
    desk.body =
        call -> {
          throw failure;
        };
  }

  /** Returns the log line, once it has checked that the wire holds only that line's id. */
  private String loggedInternalError(RpcEndpoint.Builder endpoint, String method) {
    try (CapturedLog log = new CapturedLog("io.stubwright")) {
      JsonNode error = errorOf(endpoint, method);
      String id = error.at("/data/requestId").asString();

      assertThat(error)
          .isEqualTo(
              json("{'code':-32603,'message':'Internal error','data':{'requestId':'" + id + "'}}"));
      return assertThat(log.lines).filteredOn(line -> line.contains(id)).singleElement().actual();
    }
  }

  @Test
  void anErrorIsInternalAndLoggedWithItsStack() {
    desk.body =
        call -> {
          throw new StackOverflowError("deep");
        };

    assertThat(loggedInternalError(desk.endpoint(), "run"))
        .contains("StackOverflowError: deep", "DeskService");
  }

  @Test
  void aResultThatBreaksItsContractIsInternalAndTheLogNamesThePath() {
    Desk.Item sound = new Desk.Item("ok", List.of());
    desk.item = new Desk.Item("top", Arrays.asList(sound, new Desk.Item(null, List.of())));
    RpcEndpoint.Builder endpoint =
        desk.endpoint().mapException(RuntimeException.class, 1, "Never for a result");

    assertThat(loggedInternalError(endpoint, "item")).contains("parts[1].name must not be null");
  }

  @Test
  void aResultThatContainsItselfIsInternal() {
    List<Desk.Item> parts = new ArrayList<>();
    desk.item = new Desk.Item("loop", parts);
    parts.add(desk.item);

    assertThat(loggedInternalError(desk.endpoint(), "item")).contains("contains itself");
  }

  @Test
  void errorDataThatBreaksItsContractIsInternal() {
    desk.checked = new NotEnoughMoney(null);

    assertThat(loggedInternalError(desk.endpoint(), "run")).contains("must not be null");
  }

  @Test
  void anErrorFromAnotherServerDoesNotPassForOurs() {
    RpcTransport other = RpcTransport.inProcess(RpcEndpoint.builder().build());
    desk.body = call -> other.call("nope", MissingNode.getInstance()).join().toString();

    assertThat(loggedInternalError(desk.endpoint(), "run")).contains("Method not found: nope");
  }

  @Test
  void aMethodMayAnswerWithAnyCode() {
    throwing(new RpcException(418, "Teapot", json("{'cups':2}")));

    assertThat(errorOf(desk.endpoint(), "run"))
        .isEqualTo(json("{'code':418,'message':'Teapot','data':{'cups':2}}"));
  }

  @Test
  void aFailedFutureIsUnwrapped() {
    CompletableFuture<String> call =
        new DeskClient(RpcTransport.inProcess(desk.endpoint().build())).runAsync();
    desk.future.completeExceptionally(new NotEnoughMoney(new NotEnoughMoney.Data(1, 2)));

    assertThat(codeOf(() -> rethrowCause(call))).isEqualTo(6001);
  }

  private static void rethrowCause(CompletableFuture<?> future) throws Throwable {
    throw future.handle((value, failure) -> failure).join();
  }

  @Test
  void theNearestMappingWinsAndKeepsTheExceptionsTextPrivate() {
    RpcEndpoint.Builder endpoint =
        desk.endpoint()
            .mapException(NoSuchElementException.class, 404, "Not found")
            .mapException(RuntimeException.class, e -> new RpcException(500, e.getMessage()));

    throwing(new NoSuchElementException("row 17 of secrets"));
    assertThat(errorOf(endpoint, "run")).isEqualTo(json("{'code':404,'message':'Not found'}"));
    throwing(new IllegalStateException("said aloud"));
    assertThat(errorOf(endpoint, "run")).isEqualTo(json("{'code':500,'message':'said aloud'}"));
    assertThat(errorOf(endpoint, "nope").path("code").asInt()).isEqualTo(-32601);
  }

  @Test
  void buildRefusesClashesAndMissingRules() {
    assertThatIllegalStateException()
        .isThrownBy(() -> desk.endpoint().add(new DeskDispatcher(desk)).build())
        .withMessageContaining("both serve the method run");
    assertThatIllegalStateException()
        .isThrownBy(() -> RpcEndpoint.builder().add(new DeskDispatcher(desk)).build())
        .withMessageContaining("guarded requires the rule \"admin\"");
  }
}
