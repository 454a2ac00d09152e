package io.stubwright.processor.compat;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * One alternative of a schema: the values of one JSON type that satisfy all of some nodes.
 *
 * @param key of the innermost named schema that it came through
 */
record Shape(Document document, Type type, List<JsonNode> nodes, @Nullable String key) {
  enum Type {
    NULL("null"),
    BOOLEAN("a boolean"),
    INTEGER("an integer"),
    NUMBER("a number with a fraction"),
    STRING("a string"),
    ARRAY("an array"),
    OBJECT("an object");

    final String words;

    Type(String words) {
      this.words = words;
    }

    /** Integers are listed beside numbers, so that each type is only ever held against itself. */
    static List<Type> allowedBy(List<JsonNode> nodes) {
      return Arrays.stream(values())
          .filter(type -> nodes.stream().allMatch(type::isAllowedBy))
          .toList();
    }

    private boolean isAllowedBy(JsonNode node) {
      JsonNode listed = node.path("type");
      boolean named =
          listed.isMissingNode()
              || (listed.isArray() ? listed.valueStream() : Stream.of(listed))
                  .map(name -> name.asString("").toUpperCase(Locale.ROOT))
                  .anyMatch(
                      name -> name.equals(name()) || (this == INTEGER && "NUMBER".equals(name)));
      return named && listedBy(node).map(all -> all.stream().anyMatch(this::holds)).orElse(true);
    }

    private boolean holds(JsonNode value) {
      return switch (this) {
        case NULL -> value.isNull();
        case BOOLEAN -> value.isBoolean();
        case INTEGER -> value.canConvertToExactIntegral();
        case NUMBER -> value.isNumber() && !value.canConvertToExactIntegral();
        case STRING -> value.isString();
        case ARRAY -> value.isArray();
        case OBJECT -> value.isObject();
      };
    }
  }

  /** What its nodes give for a keyword. */
  List<JsonNode> get(String keyword) {
    return nodes.stream().filter(node -> node.has(keyword)).map(n -> n.path(keyword)).toList();
  }

  /** The elements of the arrays that its nodes give for a keyword. */
  List<JsonNode> elements(String keyword) {
    return get(keyword).stream().flatMap(JsonNode::valueStream).toList();
  }

  Schema schema(String keyword) {
    return new Schema(document, get(keyword));
  }

  /** Whether it is just the whole part of an alternative that has all numbers. */
  boolean isIntegersOfNumbers(List<Shape> alternatives) {
    return type == Type.INTEGER
        && values().isEmpty()
        && alternatives.contains(new Shape(document, Type.NUMBER, nodes, key));
  }

  /** All its values, if it lists them. */
  Optional<List<JsonNode>> values() {
    return nodes.stream()
        .flatMap(node -> listedBy(node).stream())
        .reduce((some, others) -> some.stream().filter(others::contains).toList())
        .map(listed -> listed.stream().filter(type::holds).toList());
  }

  Map<String, Schema> members() {
    Map<String, Schema> members = new LinkedHashMap<>();
    List<JsonNode> lists = get("properties");
    for (JsonNode list : lists) {
      for (String name : list.propertyNames()) {
        List<JsonNode> all =
            lists.stream().filter(l -> l.has(name)).map(l -> l.path(name)).toList();
        members.put(name, new Schema(document, all));
      }
    }
    return members;
  }

  boolean requires(String member) {
    return elements("required").stream().anyMatch(name -> name.asString("").equals(member));
  }

  /** The members that have one fixed value, as the tag of a variant has. */
  Map<String, JsonNode> tags() {
    Map<String, JsonNode> tags = new LinkedHashMap<>();
    for (JsonNode list : get("properties")) {
      for (Map.Entry<String, JsonNode> member : list.properties()) {
        if (member.getValue().path("const").isString()) {
          tags.put(member.getKey(), member.getValue().path("const"));
        }
      }
    }
    return tags;
  }

  /** Whether a member that it does not list is an error. */
  boolean isClosed() {
    return get("additionalProperties").stream().anyMatch(n -> n.isBoolean() && !n.booleanValue());
  }

  /** Whether members that it does not list mean something. A record's are skipped. */
  boolean isMap() {
    return !isClosed() && (get("properties").isEmpty() || !get("additionalProperties").isEmpty());
  }

  private static Optional<List<JsonNode>> listedBy(JsonNode node) {
    if (node.has("const")) {
      return Optional.of(List.of(node.path("const")));
    }
    return node.optional("enum").map(values -> values.valueStream().toList());
  }
}
