package io.stubwright.processor.imports.draft;

import io.stubwright.processor.imports.document.Located;
import io.stubwright.processor.imports.schema.Alternative;
import io.stubwright.processor.imports.schema.JsonType;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** Merges the keywords that limit a value. Of two bounds, the tighter one counts. */
final class Demands {
  private static final List<String> OF_TEXT =
      List.of(
          "format",
          "x-format",
          "contentEncoding",
          "x-time-pattern",
          "x-time-zone",
          "x-time-locale");

  private final Alternative one;
  private final Map<String, JsonNode> keywords = new LinkedHashMap<>();

  private Demands(Alternative one) {
    this.one = one;
  }

  /** Those that apply to its type. */
  static Map<String, JsonNode> of(Alternative one) {
    Demands demands = new Demands(one);
    switch (one.type()) {
      case STRING -> demands.text();
      case INTEGER, NUMBER -> demands.number();
      case ARRAY -> demands.size("Items");
      case OBJECT -> demands.size("Properties");
      default -> {}
    }
    Stream.of("x-unit", "x-constraints").forEach(demands::copy);
    List<JsonNode> values = one.values();
    if (one.type() == JsonType.BOOLEAN && values.size() == 1) {
      demands.keywords.put("const", values.get(0));
    } else if (one.type() != JsonType.BOOLEAN && !values.isEmpty()) {
      demands.keywords.put("enum", JsonNodeFactory.instance.arrayNode().addAll(values));
    }
    return demands.keywords;
  }

  private void text() {
    size("Length");
    OF_TEXT.forEach(this::copy);
    List<JsonNode> patterns = given("pattern").filter(JsonNode::isString).distinct().toList();
    if (!patterns.isEmpty()) {
      keywords.put("pattern", patterns.get(patterns.size() - 1));
    }
    if (patterns.size() > 1) {
      ArrayNode others = JsonNodeFactory.instance.arrayNode();
      patterns.subList(0, patterns.size() - 1).forEach(p -> others.addObject().set("pattern", p));
      keywords.put("allOf", others);
    }
  }

  private void number() {
    bounds("minimum", "maximum");
    bounds("exclusiveMinimum", "exclusiveMaximum");
    Stream.of("multipleOf", "x-format").forEach(this::copy);
    // Draft 4 has a flag beside the limit.
    for (String limit : List.of("minimum", "maximum")) {
      String exclusive = "exclusiveM" + limit.substring(1);
      if (one.rules().says(exclusive, true) && keywords.containsKey(limit)) {
        keywords.put(exclusive, keywords.remove(limit));
      }
    }
  }

  private void size(String noun) {
    bounds("min" + noun, "max" + noun);
  }

  private void bounds(String lower, String upper) {
    Comparator<JsonNode> order = Comparator.comparing(JsonNode::decimalValue);
    given(lower).filter(JsonNode::isNumber).max(order).ifPresent(n -> keywords.put(lower, n));
    given(upper).filter(JsonNode::isNumber).min(order).ifPresent(n -> keywords.put(upper, n));
  }

  private void copy(String keyword) {
    given(keyword).forEach(value -> keywords.put(keyword, value));
  }

  private Stream<JsonNode> given(String keyword) {
    return one.rules().all(keyword).stream().map(Located::json);
  }
}
