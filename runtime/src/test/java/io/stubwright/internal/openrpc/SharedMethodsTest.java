package io.stubwright.internal.openrpc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;

class SharedMethodsTest {
  @Test
  void listsEachSchemaOnceHoweverManyServicesShareTheMethod() {
    JsonMapper json = JsonMapper.shared();
    String method =
        """
        {"name": "item", "x-subscription-item": true, "params": [{"schema": {"type": "%s"}}]}""";
    ArrayNode methods = json.createArrayNode();

    for (String type : List.of("string", "boolean", "integer", "boolean")) {
      SharedMethods.add(methods, json.readTree(method.formatted(type)));
    }

    assertThat(methods).hasSize(1);
    assertThat(methods.at("/0/params/0/schema/anyOf"))
        .map(option -> option.path("type").asString())
        .containsExactly("string", "boolean", "integer");
  }
}
