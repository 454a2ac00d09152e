package io.stubwright.it.objects;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Makes JSON that a schema of an OpenRPC document allows a caller to send. */
record RandomJson(JsonNode document, Random random, boolean nulls, boolean shuffles) {
  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;
  private static final List<String> TEXTS = List.of("", "a", "n", "é \"x\"");

  JsonNode of(JsonNode schema) {
    if (schema.has("$ref")) {
      return of(document.requiredAt(schema.get("$ref").asString().substring(1)));
    } else if (schema.has("allOf")) {
      JsonNode value = of(schema.get("allOf").get(0));
      // The tag of a variant stands beside the reference to its class.
      return schema.has("required")
          ? ((ObjectNode) value).setAll((ObjectNode) object(schema))
          : value;
    } else if (schema.has("const")) {
      return schema.get("const");
    } else if (schema.has("oneOf")) {
      return of(pick(schema.get("oneOf")));
    } else if (schema.has("enum")) {
      return pick(schema.get("enum"));
    } else if (schema.has("anyOf")) {
      return of(pick(schema.get("anyOf")));
    }
    JsonNode type = schema.path("type");
    if (schema.has("pattern") && type.isArray()) {
      // A double, whose strings are NaN and the infinities.
      return JSON.numberNode(random.nextInt(4) / 2.0);
    }
    return switch ((type.isArray() ? pick(type) : type).asString("string")) {
      case "null" -> JSON.nullNode();
      case "boolean" -> JSON.booleanNode(random.nextBoolean());
      case "integer" -> JSON.numberNode(random.nextInt(5) - 1);
      case "number" -> JSON.numberNode(random.nextInt(4) / 2.0);
      case "array" -> array(schema.path("items"));
      case "object" -> object(schema);
      default ->
          JSON.stringNode(
              schema.path("format").asString("").equals("uuid")
                  ? new UUID(0, random.nextInt(2)).toString()
                  : TEXTS.get(random.nextInt(TEXTS.size())));
    };
  }

  private JsonNode pick(JsonNode options) {
    List<JsonNode> allowed =
        options.valueStream().filter(option -> nulls || !isNull(option)).toList();
    return allowed.get(random.nextInt(3) == 0 ? random.nextInt(allowed.size()) : 0);
  }

  private static boolean isNull(JsonNode option) {
    return (option.isString() ? option : option.path("type")).equals(JSON.stringNode("null"));
  }

  private JsonNode array(JsonNode items) {
    ArrayNode array = JSON.arrayNode();
    for (int i = random.nextInt(3); i > 0; i--) {
      array.add(of(items));
    }
    return array;
  }

  private JsonNode object(JsonNode schema) {
    ObjectNode object = JSON.objectNode();
    List<String> required = schema.path("required").valueStream().map(JsonNode::asString).toList();
    List<Map.Entry<String, JsonNode>> members =
        new ArrayList<>(schema.path("properties").properties());
    if (shuffles) {
      Collections.shuffle(members, random);
    }
    members.stream()
        .filter(member -> required.contains(member.getKey()) || random.nextInt(3) > 0)
        .forEach(member -> object.set(member.getKey(), of(member.getValue())));
    for (int i = random.nextInt(3); i > 0 && schema.has("additionalProperties"); i--) {
      object.set("k" + i, of(schema.get("additionalProperties")));
    }
    return object;
  }
}
