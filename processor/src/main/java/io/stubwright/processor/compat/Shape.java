package io.stubwright.processor.compat;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * One alternative of a schema: the values of one JSON type that satisfy all of some nodes.
 *
 * @param key of the innermost named schema that it came through
 * @param only the one of its listed values that it stands for; null for all of them
 */
record Shape(Schema rules, Type type, @Nullable String key, @Nullable JsonNode only) {
  Shape(Schema rules, Type type, @Nullable String key) {
    this(rules, type, key, null);
  }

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
    return rules.all().stream()
        .filter(node -> node.has(keyword))
        .map(n -> n.path(keyword))
        .toList();
  }

  /** The elements of the arrays that its nodes give for a keyword. */
  List<JsonNode> elements(String keyword) {
    return get(keyword).stream().flatMap(JsonNode::valueStream).toList();
  }

  Schema schema(String keyword) {
    return new Schema(rules.document(), get(keyword));
  }

  /** Whether it is just the whole part of an alternative that has all numbers. */
  boolean isIntegersOfNumbers(List<Shape> alternatives) {
    return type == Type.INTEGER
        && values().isEmpty()
        && alternatives.contains(new Shape(rules, Type.NUMBER, key));
  }

  /** All its values, if it lists them. */
  Optional<List<JsonNode>> values() {
    if (only != null) {
      return Optional.of(List.of(only));
    }
    return rules.all().stream()
        .flatMap(node -> listedBy(node).stream())
        .reduce(Shape::common)
        .map(listed -> listed.stream().filter(type::holds).toList());
  }

  /** The values of an enum's getter are listed only where its code shows them. */
  boolean onlyListsValuesOf(Shape other) {
    return other.values().isEmpty()
        && !get("x-enum-derived").isEmpty()
        && Objects.equals(key, other.key);
  }

  /** A shape for each of its listed values, or itself if it lists none. */
  List<Shape> byValue() {
    return values()
        .map(all -> all.stream().map(value -> new Shape(rules, type, key, value)).toList())
        .orElse(List.of(this));
  }

  /** How many leading items have a schema of their own. */
  int tupleSize() {
    return rules.all().stream().mapToInt(node -> tuple(node).size()).max().orElse(0);
  }

  boolean mayHaveItem(int position) {
    return get("maxItems").stream().allMatch(most -> position < most.asDouble(0));
  }

  Schema item(int position) {
    return new Schema(
        rules.document(),
        rules.all().stream()
            .map(node -> position < tuple(node).size() ? tuple(node).path(position) : rest(node))
            .filter(item -> !item.isMissingNode())
            .toList());
  }

  /** The listed members, each with the patterns that apply to it too. */
  Map<String, Schema> members() {
    Map<String, Schema> members = byName("properties");
    members.replaceAll((name, listed) -> listed.and(matching(name)));
    return members;
  }

  Map<String, Schema> patterns() {
    return byName("patternProperties");
  }

  /** What the patterns demand of a member of this name. */
  Schema matching(String name) {
    return patterns().entrySet().stream()
        .filter(pattern -> mayMatch(pattern.getKey(), name))
        .map(Map.Entry::getValue)
        .reduce(new Schema(rules.document(), List.of()), Schema::and);
  }

  /** The members that are not listed and match no pattern. */
  Schema others() {
    return schema("additionalProperties");
  }

  /** A member of this name, given that it is not listed. */
  Schema unlisted(String name) {
    Schema matching = matching(name);
    return matching.all().isEmpty() ? others() : matching;
  }

  boolean requires(String member) {
    return elements("required").stream().anyMatch(name -> name.asString("").equals(member));
  }

  /** The members that have one fixed value, as the tag of a variant has. */
  Map<String, JsonNode> tags() {
    Map<String, JsonNode> tags = new LinkedHashMap<>();
    for (JsonNode list : get("properties")) {
      for (Map.Entry<String, JsonNode> member : list.properties()) {
        listedBy(member.getValue())
            .filter(values -> values.size() == 1 && values.get(0).isString())
            .ifPresent(values -> tags.put(member.getKey(), values.get(0)));
      }
    }
    return tags;
  }

  /** Whether it is also read where the tag has another value. */
  boolean isDefaultVariant() {
    return elements("properties").stream().anyMatch(m -> m.has("const") && m.has("x-enum-default"));
  }

  /** Whether a member that it does not list is an error. */
  boolean isClosed() {
    return get("additionalProperties").stream().anyMatch(n -> n.isBoolean() && !n.booleanValue());
  }

  /** Whether members that it does not list mean something. A record's are skipped. */
  boolean isMap() {
    return !isClosed() && (get("properties").isEmpty() || !get("additionalProperties").isEmpty());
  }

  private Map<String, Schema> byName(String keyword) {
    Map<String, Schema> schemas = new LinkedHashMap<>();
    for (JsonNode list : get(keyword)) {
      list.forEachEntry(
          (name, node) -> schemas.merge(name, Schema.of(rules.document(), node), Schema::and));
    }
    return schemas;
  }

  /** Draft 7 spells a tuple as an array of {@code items}, and 2020-12 as {@code prefixItems}. */
  private static JsonNode tuple(JsonNode node) {
    return node.path(node.path("items").isArray() ? "items" : "prefixItems");
  }

  private static JsonNode rest(JsonNode node) {
    return node.path(node.path("items").isArray() ? "additionalItems" : "items");
  }

  private static boolean mayMatch(String pattern, String name) {
    try {
      return Pattern.compile(pattern).matcher(name).find();
    } catch (PatternSyntaxException notJava) {
      return true;
    }
  }

  static List<JsonNode> common(List<JsonNode> some, List<JsonNode> others) {
    return some.stream()
        .filter(one -> others.stream().anyMatch(other -> Definitions.areSameValue(one, other)))
        .toList();
  }

  private static Optional<List<JsonNode>> listedBy(JsonNode node) {
    if (node.has("const")) {
      return Optional.of(List.of(node.path("const")));
    }
    return node.optional("enum").map(values -> values.valueStream().toList());
  }
}
