package io.stubwright.it.engine;

import static io.stubwright.it.engine.Wire.handle;
import static io.stubwright.it.engine.Wire.request;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcMethod;
import io.stubwright.RpcService;
import io.stubwright.Rule;
import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class DiscoveryTest {
  /** Its types have the names of {@link Right}'s, and {@code Box} even has the same text. */
  @RpcService("left")
  interface Left {
    record Item(int number) {}

    record Box(List<Left.Item> items) {}

    Left.Box get();
  }

  @RpcService
  interface Right {
    record Item(String text) {}

    record Box(List<Right.Item> items) {}

    @RpcMethod("right.get")
    Right.Box get();
  }

  private final RpcEndpoint.Builder endpoint =
      RpcEndpoint.builder()
          .add(new DiscoveryTest_LeftDispatcher(() -> null))
          .add(new DiscoveryTest_RightDispatcher(() -> null));

  private JsonNode discover() {
    return handle(endpoint.build(), request("rpc.discover", "[]"));
  }

  private static JsonNode follow(JsonNode document, JsonNode schema) {
    return document.at(schema.path("$ref").asString().substring(1));
  }

  @Test
  void schemasOfTheSameNameStayApart() {
    JsonNode document = discover().path("result");

    assertThat(document.path("methods"))
        .map(method -> follow(document, method.at("/result/schema")))
        .map(box -> follow(document, box.at("/properties/items/items")))
        .map(item -> item.path("properties").propertyNames().iterator().next())
        .containsExactly("number", "text");
    assertThat(endpoint.build().openRpc()).isEqualTo(document);
  }

  @Test
  void theEndpointsTitleAndErrorsAreInTheDocument() {
    endpoint.info("Both", "2.1").error(7000, "Closed today");
    JsonNode document = discover().path("result");

    assertThat(document.path("info")).isEqualTo(Wire.json("{'title':'Both','version':'2.1'}"));
    assertThat(document.path("methods"))
        .map(method -> method.at("/errors/0/code").asInt())
        .containsExactly(7000, 7000);
  }

  @Test
  void discoveryCanBeGuardedOrOff() {
    endpoint.discovery(Rule.is("admin"));
    assertThat(discover().at("/error/code").asInt()).isEqualTo(-32003);
    endpoint.discovery(false);
    assertThat(discover().at("/error/code").asInt()).isEqualTo(-32601);
  }
}
