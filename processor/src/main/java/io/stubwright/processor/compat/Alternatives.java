package io.stubwright.processor.compat;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.MissingNode;

/**
 * Follows a schema's references and multiplies out its combinations, into a flat list of shapes.
 */
final class Alternatives {
  /** An {@code allOf} of unions multiplies them, so a short schema can have very many. */
  private static final int MOST = 10_000;

  private static final int DEEPEST = 200;
  private static final JsonNode NULL = JsonNodeFactory.instance.objectNode().put("type", "null");
  private static final List<String> UNIONS = List.of("anyOf", "oneOf");
  private static final Set<String> COMBINING = Set.of("$ref", "allOf", "anyOf", "oneOf");

  /** Nodes that hold together, and the key of the innermost named schema among them. */
  private record Branch(Schema schema, @Nullable String key) {
    Branch and(Branch other) {
      return new Branch(schema.and(other.schema), other.key == null ? key : other.key);
    }
  }

  private final Document document;
  private final IdentityHashMap<JsonNode, List<Branch>> expanded = new IdentityHashMap<>();
  private int depth;

  private Alternatives(Document document) {
    this.document = document;
  }

  /**
   * The shapes of the schema, each once.
   *
   * @throws TooComplex if there are too many
   */
  static List<Shape> of(Schema schema) {
    Alternatives alternatives = new Alternatives(schema.document());
    List<Branch> branches = alternatives.only(MissingNode.getInstance());
    for (JsonNode node : schema.all()) {
      branches = product(branches, alternatives.expand(node));
    }
    List<Shape> shapes = new ArrayList<>();
    for (Branch branch : branches) {
      for (Shape.Type type : Shape.Type.allowedBy(branch.schema().all())) {
        shapes.add(new Shape(branch.schema(), type, branch.key()));
      }
    }
    return shapes;
  }

  private List<Branch> expand(JsonNode node) {
    // A node has no values while it is being expanded, so that a loop of references ends.
    List<Branch> known = expanded.putIfAbsent(node, List.of());
    if (known != null) {
      return known;
    }
    if (++depth > DEEPEST) {
      throw new TooComplex();
    }
    List<Branch> branches = isImpossible(node) ? List.of() : combine(node);
    depth--;
    expanded.put(node, branches);
    return branches;
  }

  private List<Branch> combine(JsonNode node) {
    // Left out, a node that only combines others cannot make equal branches look different.
    boolean hasRules =
        node.propertyNames().stream()
            .anyMatch(keyword -> !COMBINING.contains(keyword) && !Definitions.isNote(keyword));
    List<Branch> branches = only(hasRules ? node : MissingNode.getInstance());
    if (Document.isReference(node)) {
      branches = product(branches, referred(node));
    }
    for (JsonNode part : node.path("allOf")) {
      branches = product(branches, expand(part));
    }
    for (String union : UNIONS) {
      if (node.has(union)) {
        Set<Branch> options = new LinkedHashSet<>();
        node.path(union).forEach(option -> options.addAll(expand(option)));
        branches = product(branches, List.copyOf(options));
      }
    }
    // OpenAPI's keyword, which generators carry over into OpenRPC documents.
    return node.path("nullable").asBoolean(false)
        ? Stream.concat(branches.stream(), only(NULL).stream()).toList()
        : branches;
  }

  private List<Branch> referred(JsonNode node) {
    String reference = node.path("$ref").stringValue();
    String key = reference.substring(reference.lastIndexOf('/') + 1);
    return expand(document.target(node)).stream()
        .map(branch -> branch.key() == null ? new Branch(branch.schema(), key) : branch)
        .toList();
  }

  private List<Branch> only(JsonNode node) {
    return List.of(new Branch(Schema.of(document, node), null));
  }

  private static List<Branch> product(List<Branch> some, List<Branch> others) {
    if ((long) some.size() * others.size() > MOST) {
      throw new TooComplex();
    }
    return some.stream()
        .flatMap(one -> others.stream().map(one::and))
        .filter(branch -> !Shape.Type.allowedBy(branch.schema().all()).isEmpty())
        .distinct()
        .toList();
  }

  private static boolean isImpossible(JsonNode node) {
    return (node.isBoolean() && !node.booleanValue())
        || (node.path("not").isObject() && node.path("not").isEmpty());
  }
}
