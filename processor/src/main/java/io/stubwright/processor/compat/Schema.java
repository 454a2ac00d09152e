package io.stubwright.processor.compat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/**
 * The values that satisfy some JSON Schemas at once.
 *
 * @param all none for any value
 */
record Schema(Document document, List<JsonNode> all) {
  static Schema of(Document document, JsonNode node) {
    return new Schema(document, node.isMissingNode() ? List.of() : List.of(node));
  }

  /** Only its strings, as when it describes the names in an object. */
  Schema ofStrings() {
    return new Schema(
        document, plus(all, JsonNodeFactory.instance.objectNode().put("type", "string")));
  }

  boolean isAnything() {
    return all.isEmpty();
  }

  /** Whether it is marked so, beside any reference. */
  boolean isMarked(String keyword) {
    return all.stream().anyMatch(node -> node.path(keyword).asBoolean(false));
  }

  boolean hasDefault() {
    return all.stream().anyMatch(node -> node.has("default"));
  }

  boolean hasAlias(String name) {
    return all.stream()
        .flatMap(node -> node.path("x-aliases").valueStream())
        .anyMatch(alias -> alias.asString("").equals(name));
  }

  /** Its alternatives, with references followed and combinations multiplied out. */
  List<Shape> shapes() {
    List<Branch> branches = List.of(new Branch(List.of(), null));
    for (JsonNode node : all) {
      branches = narrow(branches, node, List.of());
    }
    List<Shape> shapes = new ArrayList<>();
    for (Branch branch : branches) {
      for (Shape.Type type : Shape.Type.allowedBy(branch.nodes())) {
        shapes.add(new Shape(document, type, branch.nodes(), branch.key()));
      }
    }
    return shapes;
  }

  private record Branch(List<JsonNode> nodes, @Nullable String key) {}

  /** The trail holds the references that are being followed, so that a loop of them ends. */
  private List<Branch> narrow(List<Branch> branches, JsonNode node, List<String> trail) {
    if (Document.isReference(node)) {
      String reference = node.path("$ref").stringValue();
      String key = reference.substring(reference.lastIndexOf('/') + 1);
      return trail.contains(reference)
          ? List.of()
          : narrow(
              branches.stream().map(branch -> new Branch(branch.nodes(), key)).toList(),
              document.target(node),
              plus(trail, reference));
    }
    boolean impossible =
        (node.isBoolean() && !node.booleanValue())
            || (node.path("not").isObject() && node.path("not").isEmpty());
    if (impossible) {
      return List.of();
    }
    List<Branch> narrowed =
        branches.stream().map(each -> new Branch(plus(each.nodes(), node), each.key())).toList();
    for (JsonNode part : node.path("allOf")) {
      narrowed = narrow(narrowed, part, trail);
    }
    for (String choice : List.of("anyOf", "oneOf")) {
      if (node.has(choice)) {
        List<Branch> common = narrowed;
        narrowed =
            node.path(choice)
                .valueStream()
                .flatMap(option -> narrow(common, option, trail).stream())
                .toList();
      }
    }
    return narrowed;
  }

  private static <T> List<T> plus(List<T> list, T last) {
    return Stream.concat(list.stream(), Stream.of(last)).toList();
  }
}
