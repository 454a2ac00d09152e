package io.stubwright.it.imports.library;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.stubwright.RpcDialect;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcLimits;
import io.stubwright.RpcSender;
import io.stubwright.RpcTransport;
import io.stubwright.RpcTransports;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** An import that the module's own build compiles, together with this user of it. */
class LibraryTest {
  private static final UUID ID = new UUID(0, 1);
  private static final String BOOK = "{'id': '" + ID + "', 'title': 'Emma', 'unlisted': 1}";

  private final List<JsonNode> sent = new ArrayList<>();

  private static JsonNode json(String text) {
    return JsonMapper.shared().readTree(text.replace('\'', '"'));
  }

  /** Its server gives every request this member as its answer. */
  private Library answering(String member) {
    RpcSender server =
        message -> {
          JsonNode request = JsonMapper.shared().readTree(message.body());
          sent.add(request);
          if (!request.has("id")) {
            return CompletableFuture.completedFuture(null);
          }
          String reply = "{'jsonrpc': '2.0', 'id': " + request.get("id") + ", " + member + "}";
          return message.deliver(reply.replace('\'', '"').getBytes(UTF_8));
        };
    return new LibraryClient(
        RpcTransports.over(
            server, RpcLimits.defaults(), RpcDialect.PLAIN, List.of(), Duration.ZERO));
  }

  @Test
  void withNoStructureACallGoesByPositionAndOverloadsLeaveOutTheLast() {
    Library library = answering("'result': " + BOOK);

    assertThat(library.getBook(ID)).isEqualTo(new Book(ID, "Emma"));
    library.getBook(ID, false);
    library.getBook(ID, null, "en");

    assertThat(sent).allMatch(request -> request.get("method").asString().equals("lib_getBook"));
    assertThat(sent)
        .map(request -> request.get("params"))
        .containsExactly(
            json("['" + ID + "']"),
            json("['" + ID + "', false]"),
            json("['" + ID + "', null, 'en']"));
  }

  @Test
  void aMethodOfTheSameServiceMayGoByName() {
    Library library = answering("'result': [" + BOOK + "]");

    assertThat(library.search("em")).containsExactly(new Book(ID, "Emma"));
    library.search("em", 3);

    assertThat(sent)
        .map(request -> request.get("params"))
        .containsExactly(json("{'full-text': 'em'}"), json("{'full-text': 'em', 'limit': 3}"));
  }

  @Test
  void aRequiredParameterIsSentEvenAsNull() {
    answering("").move(null);
    answering("").lend(null);

    assertThat(sent)
        .map(request -> request.get("params"))
        .containsExactly(json("[null]"), json("{'until': null}"));
  }

  @Test
  void aMethodWithNoResultIsANotification() {
    answering("").returned(ID);

    assertThat(sent)
        .containsExactly(
            json("{'jsonrpc': '2.0', 'method': 'lib_returned', 'params': ['" + ID + "']}"));
  }

  @Test
  @SuppressWarnings("deprecation")
  void aPatchAndWhatStandsBesideAReferenceCount() throws NoSuchMethodException {
    assertThat(answering("'result': 7").count()).isEqualTo(7);
    assertThat(Library.class.getMethod("count").getAnnotation(Deprecated.class)).isNotNull();
  }

  @Test
  void anErrorHasItsDataIfThatCame() {
    assertThatExceptionOfType(NoSuchBookException.class)
        .isThrownBy(
            () ->
                answering("'error': {'code': 404, 'message': 'No', 'data': {'hint': 'Ask'}}")
                    .getBook(ID))
        .withMessage("No")
        .matches(error -> error.data().hint().equals("Ask"));
    assertThatExceptionOfType(NoSuchBookException.class)
        .isThrownBy(() -> answering("'error': {'code': 404, 'message': 'No'}").getBook(ID))
        .matches(error -> error.data() == null);
  }

  @Test
  void aCodeHasOneClassWhichKeepsDataThatTheDocumentDoesNotDescribe() {
    assertThatExceptionOfType(ClosedException.class)
        .isThrownBy(
            () -> answering("'error': {'code': -32000, 'message': 'Soon', 'data': [5]}").search(""))
        .withMessage("Soon")
        .matches(error -> error.code() == -32000 && error.data().equals(json("[5]")));
    assertThatExceptionOfType(ClosedException.class)
        .isThrownBy(() -> answering("'error': {'code': -32000, 'message': 'Shut'}").getBook(ID))
        .matches(error -> error.data().isMissingNode());
  }

  @Test
  void theDispatcherServesTheChosenMethods() {
    Library remote = answering("'error': {'code': 404, 'message': 'No', 'data': {'hint': 'Ask'}}");
    RpcEndpoint endpoint = RpcEndpoint.builder().add(new LibraryDispatcher(remote)).build();

    assertThat(endpoint.openRpc().get("methods"))
        .map(method -> method.get("name").asString())
        .containsExactlyInAnyOrder(
            "lib_getBook", "lib_search", "lib_count", "lib_returned", "lib_move", "lib_lend");
    assertThatExceptionOfType(NoSuchBookException.class)
        .isThrownBy(() -> new LibraryClient(RpcTransport.inProcess(endpoint)).getBook(ID))
        .matches(error -> error.data().hint().equals("Ask"));
  }
}
