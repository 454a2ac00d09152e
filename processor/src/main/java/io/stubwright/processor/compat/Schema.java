package io.stubwright.processor.compat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/**
 * The values that satisfy some JSON Schemas at once. Two are equal if they are made of the very
 * same nodes, which is cheap to tell and is what ends a walk through recursive schemas.
 *
 * @param all none for any value
 */
record Schema(Document document, List<JsonNode> all) {
  private static final JsonNode STRINGS =
      JsonNodeFactory.instance.objectNode().put("type", "string");

  static Schema of(Document document, JsonNode node) {
    return new Schema(document, node.isMissingNode() ? List.of() : List.of(node));
  }

  /** The values of both. A node that both have counts once. */
  Schema and(Schema other) {
    List<JsonNode> both = new ArrayList<>(all);
    Set<JsonNode> known = Collections.newSetFromMap(new IdentityHashMap<>());
    known.addAll(all);
    other.all.stream().filter(known::add).forEach(both::add);
    return new Schema(document, both);
  }

  /** Only its strings, as when it describes the names in an object. */
  Schema ofStrings() {
    return and(of(document, STRINGS));
  }

  boolean isAnything() {
    return all.stream().allMatch(node -> node.isBoolean() ? node.booleanValue() : node.isEmpty());
  }

  /** Whether it is marked so, beside any reference. */
  boolean isMarked(String keyword) {
    return all.stream().anyMatch(node -> node.path(keyword).asBoolean(false));
  }

  boolean hasDefault() {
    return all.stream().anyMatch(node -> node.has("default")) || isMarked("x-has-default");
  }

  boolean hasAlias(String name) {
    return all.stream()
        .flatMap(node -> node.path("x-aliases").valueStream())
        .anyMatch(alias -> alias.asString("").equals(name));
  }

  // Nodes are told apart by identity: their own equals and hashCode walk the whole tree.
  @SuppressWarnings("ReferenceEquality")
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Schema schema
        && document.equals(schema.document)
        && all.size() == schema.all.size()
        && IntStream.range(0, all.size()).allMatch(i -> all.get(i) == schema.all.get(i));
  }

  @Override
  public int hashCode() {
    int hash = 1;
    for (JsonNode node : all) {
      hash = 31 * hash + System.identityHashCode(node);
    }
    return hash;
  }
}
