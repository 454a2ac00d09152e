package io.stubwright.processor.compat;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/** Tells whether two schemas say the very same, with references followed and notes left aside. */
final class Definitions {
  private static final Set<String> NOTES =
      Set.of(
          "title",
          "description",
          "summary",
          "$comment",
          "example",
          "examples",
          "deprecated",
          "x-discriminator");

  private record Nodes(Schema one, Schema other, boolean keyedByUser) {}

  private final Document oneDocument;
  private final Document otherDocument;
  private final Set<Nodes> met = new HashSet<>();
  private final Deque<Nodes> waiting = new ArrayDeque<>();

  private Definitions(Document oneDocument, Document otherDocument) {
    this.oneDocument = oneDocument;
    this.otherDocument = otherDocument;
  }

  /** Whether the keyword is for people, and says nothing of values. */
  static boolean isNote(String keyword) {
    return NOTES.contains(keyword);
  }

  static boolean areSame(Schema one, Schema other) {
    Definitions walk = new Definitions(one.document(), other.document());
    boolean same = walk.pairUp(one.all(), other.all());
    while (same && !walk.waiting.isEmpty()) {
      Nodes next = walk.waiting.remove();
      same = walk.agree(next.one().all().get(0), next.other().all().get(0), next.keyedByUser());
    }
    return same;
  }

  /** As JSON Schema has it, where 1 and 1.0 are one value. */
  static boolean areSameValue(JsonNode one, JsonNode other) {
    return one.equals(
        (a, b) ->
            a.isNumber() && b.isNumber()
                ? a.decimalValue().compareTo(b.decimalValue())
                : a.equals(b) ? 0 : 1,
        other);
  }

  /** Compares the top of two nodes, and leaves what is inside them for later. */
  private boolean agree(JsonNode one, JsonNode other, boolean keyedByUser) {
    if (!keyedByUser && (isOnlyReference(one) || isOnlyReference(other))) {
      later(
          isOnlyReference(one) ? oneDocument.target(one) : one,
          isOnlyReference(other) ? otherDocument.target(other) : other,
          false);
      return true;
    }
    if (one.isArray() && other.isArray()) {
      return pairUp(one.valueStream().toList(), other.valueStream().toList());
    }
    if (!one.isObject() || !other.isObject()) {
      return areSameValue(one, other);
    }
    Set<String> names = names(one, keyedByUser);
    if (!names.equals(names(other, keyedByUser))) {
      return false;
    }
    for (String name : names) {
      if (keyedByUser) {
        later(one.path(name), other.path(name), false);
      } else if (name.equals("$ref") && Document.isReference(one) && Document.isReference(other)) {
        later(oneDocument.target(one), otherDocument.target(other), false);
      } else if (!Document.holdsValues(name)) {
        later(one.path(name), other.path(name), Document.isKeyedByUser(name));
      } else if (!areSameValue(one.path(name), other.path(name))) {
        return false;
      }
    }
    return true;
  }

  private boolean pairUp(List<JsonNode> some, List<JsonNode> others) {
    if (some.size() != others.size()) {
      return false;
    }
    for (int i = 0; i < some.size(); i++) {
      later(some.get(i), others.get(i), false);
    }
    return true;
  }

  private void later(JsonNode one, JsonNode other, boolean keyedByUser) {
    Nodes nodes =
        new Nodes(
            new Schema(oneDocument, List.of(one)),
            new Schema(otherDocument, List.of(other)),
            keyedByUser);
    if (met.add(nodes)) {
      waiting.add(nodes);
    }
  }

  private static boolean isOnlyReference(JsonNode node) {
    return Document.isReference(node) && names(node, false).size() == 1;
  }

  private static Set<String> names(JsonNode node, boolean keyedByUser) {
    return node.propertyNames().stream()
        .filter(name -> keyedByUser || !isNote(name))
        .collect(Collectors.toSet());
  }
}
