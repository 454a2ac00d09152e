package io.stubwright.it.types;

import static io.stubwright.it.types.Echo.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.stubwright.RpcBatch;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcTransport;
import io.stubwright.spi.ErrorEntry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class MethodsTest {
  private final RpcEndpoint endpoint =
      RpcEndpoint.builder().add(new DeskDispatcher(new Clerk())).build();
  private final RpcTransport transport = RpcTransport.inProcess(endpoint);
  private final DeskClient desk = new DeskClient(transport);

  private JsonNode call(String method, String params) {
    return transport.call(method, json(params)).join();
  }

  private JsonNode faults(String method, String params) {
    Throwable failure = catchThrowableOfType(RuntimeException.class, () -> call(method, params));
    return ((RpcException) failure.getCause()).data().get("fields");
  }

  @Test
  void anAbsentParameterTakesAFreshDefaultAndANullDoesNot() {
    assertThat(call("desk.defaults", "{'the_id': 1}").asString())
        .isEqualTo("42 1 PT5S [RED, BLUE]");
    assertThat(call("desk.defaults", "{'the_id': 1, 'text': null}").asString())
        .isEqualTo("null 1 PT5S [RED, BLUE]");
    assertThat(desk.defaults(null, 2, Duration.ZERO, List.of())).isEqualTo("null 2 PT0S [BLUE]");
    assertThat(faults("desk.defaults", "{'the_id': 1, 'wait': null}"))
        .isEqualTo(json("{'wait': ['must not be null']}"));
  }

  @Test
  void positionsKeepJavasOrderThoughTheDocumentPutsRequiredOnesFirst() {
    assertThat(call("desk.defaults", "['a', 7]").asString()).startsWith("a 7 PT5S");
    assertThat(new Desk_PositionalClient(transport).defaults(Optional.empty(), 8))
        .startsWith("null 8");
    assertThat(faults("desk.defaults", "['a']")).isEqualTo(json("{'the_id': ['is required']}"));
  }

  @Test
  void anObjectCanBeTheParams() {
    assertThat(call("textDocument/hover", "{'uri': 'a', '_meta': {}}"))
        .isEqualTo(json("{'uri': 'a', 'line': 1}"));
    assertThat(desk.hover(new Desk.Position("b", 3))).isEqualTo(new Desk.Position("b", 3));
    assertThat(faults("textDocument/hover", "{}")).isEqualTo(json("{'uri': ['is required']}"));
  }

  @Test
  void headersAndCookiesAreTypedAndChecked() {
    UUID session = new UUID(1, 2);

    assertThat(desk.who(3, Optional.of(session))).isEqualTo("3 Optional[" + session + "]");
    assertThat(desk.who(3, Optional.empty())).isEqualTo("3 Optional.empty");
    assertThat(
            catchThrowableOfType(RpcException.class, () -> desk.who(0, Optional.empty()))
                .data()
                .get("fields"))
        .isEqualTo(json("{'X-Level': ['must be at least 1']}"));
    assertThat(faults("desk.who", "{}"))
        .isEqualTo(json("{'X-Level': ['is required as a header']}"));
  }

  @Test
  void anErrorComesBackAsItsMostSpecificClass() {
    assertThatExceptionOfType(Desk.Closed.class).isThrownBy(() -> desk.failNow(0));
    assertThat(catchThrowableOfType(Desk.Refused.class, () -> desk.failNow(1)))
        .isExactlyInstanceOf(Desk.Refused.class)
        .hasMessage("not today");
    Desk.Overdrawn overdrawn = catchThrowableOfType(Desk.Overdrawn.class, () -> desk.failNow(2));
    assertThat(overdrawn).hasMessage("too much");
    assertThat(overdrawn.data()).isEqualTo(new Desk.Overdrawn.Data(5));
  }

  @Test
  void theViewsReturnFutures() {
    RpcBatch batch = transport.batch();
    CompletableFuture<List<Integer>> items = desk.in(batch).count(2);
    CompletableFuture<Integer> failure = desk.in(batch).fail(2);
    CompletableFuture<Void> rung = desk.in(batch).ring();
    batch.send();

    assertThat(items.join()).containsExactly(0, 1);
    assertThat(failure.handle((result, error) -> error).join()).isInstanceOf(Desk.Overdrawn.class);
    assertThat(rung.join()).isNull();
    assertThat(desk.async().count(1).join()).containsExactly(0);
    try (Stream<Integer> stream = desk.count(3)) {
      assertThat(stream).containsExactly(0, 1, 2);
    }
  }

  @Test
  void theTableAndTheDocumentListTheSameErrors() {
    List<String> inDocument = new ArrayList<>();
    for (JsonNode method : endpoint.openRpc().get("methods")) {
      for (JsonNode error : method.path("errors")) {
        inDocument.add(
            error.get("code")
                + " "
                + error.get("message").asString()
                + " "
                + method.get("name").asString());
      }
    }

    assertThat(DeskErrors.table())
        .contains(
            new ErrorEntry(
                2, "Overdrawn", Desk.Overdrawn.class, List.of("desk.fail", "desk.failNow")))
        .flatExtracting(
            row ->
                row.methods().stream()
                    .map(name -> row.code() + " " + row.message() + " " + name)
                    .toList())
        .containsExactlyInAnyOrderElementsOf(inDocument);
  }

  static final class Clerk implements Desk {
    @Override
    public String defaults(String text, int id, Duration wait, List<Shapes.Color> colors) {
      colors.add(Shapes.Color.BLUE);
      return text + " " + id + " " + wait + " " + colors;
    }

    @Override
    public Position hover(Position position) {
      return position;
    }

    @Override
    public String who(int level, Optional<UUID> session) {
      return level + " " + session;
    }

    @Override
    public CompletionStage<Integer> fail(int kind) throws Refused {
      failNow(kind);
      return CompletableFuture.completedFuture(kind);
    }

    @Override
    public void failNow(int kind) throws Refused {
      switch (kind) {
        case 0 -> throw new Closed();
        case 1 -> throw new Refused("not today");
        default -> throw new Overdrawn("too much", new Overdrawn.Data(5));
      }
    }

    @Override
    public Stream<Integer> count(int to) {
      return IntStream.range(0, to).boxed();
    }

    @Override
    public void ring() {}
  }
}
