package io.stubwright.it.mcp;

import static io.stubwright.it.mcp.Asker.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.stubwright.RpcEndpoint;
import io.stubwright.mcp.RpcMcp;
import io.stubwright.spi.Dispatcher;
import io.stubwright.spi.JsonReader;
import io.stubwright.spi.MethodSpec;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Which methods become tools, and how they are described. */
class ToolListTest {
  private final StoreService store = new StoreService();
  private final RpcEndpoint endpoint = store.endpoint().build();

  private Asker serving(String... patterns) {
    return Asker.of(RpcMcp.builder(endpoint).tools(patterns).build(), false);
  }

  @Test
  void aToolHasItsJavadocAndOnlyTheDefinitionsThatItReaches() {
    JsonNode tool = serving("store.*").tool("store.place");

    assertThat(tool.path("description").asString()).isEqualTo("Places an order. It ships today.");
    assertThat(tool.at("/inputSchema/required")).containsExactly(json("'lines'"));
    assertThat((Object) tool.at("/inputSchema/properties/lines"))
        .isEqualTo(
            json("{'type':'array','items':{'$ref':'#/$defs/Line'},'description':'what to send'}"));
    assertThat(tool.at("/inputSchema/$defs").propertyNames()).containsExactly("Line");
    assertThat(tool.at("/outputSchema/type").asString()).isEqualTo("object");
    assertThat(tool.at("/outputSchema/description").asString())
        .isEqualTo("the order as it was taken");
    assertThat(tool.at("/outputSchema/$defs").propertyNames()).containsExactly("Line");
  }

  @Test
  void readOnlyMethodsSaySo() {
    assertThat(serving("store.*").tools())
        .filteredOn(tool -> tool.requiredAt("/annotations/readOnlyHint").asBoolean())
        .map(tool -> tool.path("name").asString())
        .containsExactly("store.find");
  }

  @Test
  void aRecursiveObjectStandsAtTheTopAndAmongTheDefinitions() {
    JsonNode input = serving("store.*").tool("store.shelve").path("inputSchema");

    assertThat(input.path("properties").propertyNames()).containsExactly("name", "below");
    assertThat(Asker.validator(input).validate(json("{'name':'a','below':[{'below':[]}]}")))
        .singleElement()
        .asString()
        .contains("/below/0", "name");
  }

  @Test
  void aTupleIsSpelledAs2020Has() {
    JsonNode span = serving("store.*").tool("store.span").at("/outputSchema/$defs/Span");

    assertThat(span.path("prefixItems")).hasSize(2);
    assertThat(span.has("items")).isFalse();
  }

  @Test
  void membersThatTravelOneWayAndHeadersAreLeftOut() {
    Asker asker = serving("*");

    assertThat(asker.tool("user.save").at("/inputSchema/properties").propertyNames())
        .containsExactlyInAnyOrder("name", "password");
    assertThat(asker.tool("user.save").at("/outputSchema/properties").propertyNames())
        .containsExactlyInAnyOrder("name", "id");
    assertThat(asker.tool("store.whoAmI").path("inputSchema"))
        .hasToString("{\"type\":\"object\",\"properties\":{}}");
  }

  @Test
  void namesAreMadeLegalAndStayApart() {
    Asker asker = serving("odd*", "ping");
    String shortened = Store.Odd.LONG_NAME.substring(0, 128);

    assertThat(asker.toolNames()).containsExactly("odd_sum_2", "odd_sum", shortened, "ping");
    assertThat(List.of("odd_sum_2", "odd_sum", shortened, "ping"))
        .map(
            name ->
                asker
                    .call(name, "{'first':1,'rest':[2,3]}")
                    .at("/result/content/0/text")
                    .asString())
        .containsExactly("6", "-1", "134", "the service's");
    assertThat(asker.ask("ping", "{}").path("result")).hasToString("{}");
    assertThat(serving("odd/*").toolNames()).containsExactly("odd_sum");
  }

  @Test
  void aCallerIsNotShownOrHintedToolsWhoseRulesItFails() {
    Asker asker = serving("store.audit", "store.find");

    assertThat(asker.toolNames()).containsExactly("store.find");
    assertThat(asker.as("ann").toolNames()).containsExactly("store.find");
    assertThat(asker.as("root").toolNames()).containsExactly("store.find", "store.audit");
    assertThat(asker.call("store.audi", "{}").toString()).doesNotContain("store.audit");
    assertThat(asker.as("root").call("store.audi", "{}").toString()).contains("store.audit");
  }

  @Test
  void codeOfAnOlderProcessorIsServedWithItsNulls() {
    Dispatcher current = new StoreDispatcher(store);
    MethodSpec<?> place = current.methods().get(0);
    Dispatcher older =
        new Dispatcher() {
          @Override
          public String serviceName() {
            return "Older";
          }

          @Override
          public List<MethodSpec<?>> methods() {
            return List.of(MethodSpec.builder(place.name(), place.shape(), place.result()).build());
          }

          @Override
          public Invocation read(int method, JsonReader in, Headers headers) {
            return current.read(method, in, headers);
          }

          @Override
          public String openRpc() {
            return current.openRpc();
          }
        };
    RpcEndpoint mcp = RpcMcp.builder(RpcEndpoint.builder().add(older).build()).tools("*").build();

    JsonNode result = Asker.of(mcp, false).call("store.place", "{'lines':[]}").path("result");

    assertThat(result.at("/structuredContent/note").isNull()).as("%s", result).isTrue();
  }

  @Test
  void aRuleThatThrowsHidesItsTool() {
    RpcEndpoint broken =
        store
            .endpoint()
            .rule("admin", caller -> caller.principal().orElseThrow().getName().isEmpty())
            .build();
    RpcEndpoint mcp = RpcMcp.builder(broken).tools("store.audit", "store.find").build();

    assertThat(Asker.of(mcp, true).toolNames()).containsExactly("store.find");
  }

  @ParameterizedTest
  @CsvSource({
    "shop.*, 'tools(\"shop.*\") matches no method'",
    "store.fnd, did you mean store.find?",
    "rpc.*, matches no method",
    "store.watch, matches only subscriptions",
    "store.[, has a [ with no ]"
  })
  void aGlobThatGivesNoToolFailsTheBuild(String pattern, String words) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> serving("store.find", pattern))
        .withMessageContaining(words);
  }

  @Test
  void anMcpEndpointCannotBeWidened() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> RpcMcp.builder(serving("store.find").endpoint()))
        .withMessageContaining("MCP endpoint already");
  }

  @Test
  void toolsMustBeNamedAndASubscriptionIsNone() {
    assertThatIllegalArgumentException()
        .isThrownBy(this::serving)
        .withMessageContaining("tools(...)");
    assertThat(serving("*").toolNames()).doesNotContain("store.watch", "store.unwatch");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "store.touch",
        "store.find",
        "store.watch",
        "store.unwatch",
        "rpc.discover",
        "rpc.ping",
        "rpc.subscribe",
        "anything"
      })
  void nothingElseCanBeReachedEvenOnACopy(String method) {
    RpcEndpoint open =
        store
            .endpoint()
            .subscriptions((session, pattern) -> true)
            .unknownMethods((name, params) -> CompletableFuture.completedFuture(params))
            .build();
    RpcEndpoint mcp = RpcMcp.builder(open).tools("store.find").build();

    for (RpcEndpoint served : List.of(mcp, mcp.toBuilder().discovery(true).build())) {
      Asker asker = Asker.of(served, false);
      assertThat(asker.ask(method, "{'sku':'tea'}").at("/error/message").asString())
          .isEqualTo("Method not found: " + method);
      assertThat(asker.call(method, "{'sku':'tea'}").has("result"))
          .isEqualTo(method.equals("store.find"));
      assertThat(served.method(method)).isEmpty();
      assertThat(served.openRpc().toString()).doesNotContainIgnoringCase("store");
    }
    assertThat(store.touches).hasValue(0);
    assertThat(Asker.of(open, false).ask("store.touch", "{}").has("result")).isTrue();
  }
}
