package io.stubwright.processor.compat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** An OpenRPC document that is fit to be compared: its references all lead somewhere. */
public final class Document {
  /** The newest meaning of the {@code x-} fields that is understood here. */
  private static final int NEWEST_FORMAT = 1;

  private static final int LONGEST_CHAIN = 100;
  private static final String SUBSCRIPTIONS = "x-subscriptions";

  /** Keywords that hold a user's values, where {@code $ref} is just a name. */
  private static final Set<String> VALUES =
      Set.of("default", "example", "examples", "const", "enum", "x-enum-descriptions");

  private static final Set<String> KEYED_BY_USER =
      Set.of(
          "properties",
          "patternProperties",
          "schemas",
          "definitions",
          "$defs",
          "dependencies",
          "dependentRequired",
          "dependentSchemas");

  private static final Pattern LIMIT =
      Pattern.compile("(min|max)(imum|Length|Items|Properties)|multipleOf");

  private final String name;
  private final JsonNode root;
  private final Map<String, JsonNode> methods = new LinkedHashMap<>();

  private Document(String name, JsonNode root) {
    this.name = name;
    this.root = root;
  }

  /** Checks a document. The name is for messages. */
  public static Document of(String name, JsonNode root) throws UnreadableDocument {
    if (!root.path("openrpc").isString() || !root.path("methods").isArray()) {
      throw new UnreadableDocument(
          name, "is no OpenRPC document: it needs the members \"openrpc\" and \"methods\"");
    }
    String version = root.path("openrpc").stringValue();
    if (!version.startsWith("1.")) {
      throw new UnreadableDocument(name, "is OpenRPC " + version + ", and only 1.x is read");
    }
    // A document from another tool has no mark.
    JsonNode format = root.path("x-stubwright").path("format");
    if (!format.isMissingNode() && !format.isNumber()) {
      throw new UnreadableDocument(name, "has the format " + format + ", which is no number");
    }
    if (format.asDouble(0) > NEWEST_FORMAT) {
      throw new UnreadableDocument(
          name, "has Stubwright's format " + format + ", which only a newer Stubwright reads");
    }
    Document document = new Document(name, root);
    document.check(root, false);
    document.indexMethods();
    return document;
  }

  public String name() {
    return name;
  }

  /** The qualified name of the annotated type or package that it was written for. */
  public Optional<String> source() {
    return root.path("x-stubwright").path("source").stringValueOpt();
  }

  /** The methods and schemas that were read as Kotlin. The first release read them as Java. */
  List<String> kotlinNames() {
    return root.path("x-stubwright")
        .path("kotlin")
        .valueStream()
        .flatMap(listed -> listed.stringValueOpt().stream())
        .toList();
  }

  /**
   * The wire names, in order. A subscription with a kind counts by itself, as {@code name#kind}.
   */
  public List<String> methodNames() {
    return methods.keySet().stream().filter(each -> !method(each).has(SUBSCRIPTIONS)).toList();
  }

  public boolean hasMethod(String method) {
    return methods.containsKey(method);
  }

  /** A missing node if there is none. */
  JsonNode method(String method) {
    return methods.getOrDefault(method, MissingNode.getInstance());
  }

  /** The node itself, or what it refers to in the end. */
  JsonNode resolve(JsonNode node) {
    JsonNode current = node;
    for (int i = 0; i < LONGEST_CHAIN && isReference(current); i++) {
      current = target(current);
    }
    return current;
  }

  JsonNode target(JsonNode reference) {
    return root.at(reference.path("$ref").stringValue().substring(1));
  }

  static boolean isReference(JsonNode node) {
    return node.path("$ref").isString();
  }

  static boolean holdsValues(String keyword) {
    return VALUES.contains(keyword);
  }

  /** Whether the names under the keyword are a user's own, and no keywords. */
  static boolean isKeyedByUser(String keyword) {
    return KEYED_BY_USER.contains(keyword);
  }

  private void indexMethods() throws UnreadableDocument {
    for (JsonNode listed : root.path("methods")) {
      JsonNode method = resolve(listed);
      if (!method.path("name").isString() || !method.path("params").isArray()) {
        throw new UnreadableDocument(name, "has a method that lacks \"name\" or \"params\"");
      }
      String wireName = method.path("name").stringValue();
      if (methods.put(wireName, method) != null) {
        throw new UnreadableDocument(name, "has the method " + wireName + " twice");
      }
      for (JsonNode subscription : method.path(SUBSCRIPTIONS)) {
        String kind = subscription.path("kind").asString("");
        methods.put(kind.isEmpty() ? wireName : wireName + "#" + kind, subscription);
      }
    }
  }

  private static boolean isBadLimit(String keyword, JsonNode value) {
    boolean isFlagOrNumber =
        keyword.equals("exclusiveMinimum") || keyword.equals("exclusiveMaximum");
    return !value.isNumber()
        && (isFlagOrNumber ? !value.isBoolean() : LIMIT.matcher(keyword).matches());
  }

  private void check(JsonNode node, boolean keyedByUser) throws UnreadableDocument {
    if (!keyedByUser && isReference(node)) {
      String reference = node.path("$ref").stringValue();
      if (!reference.startsWith("#/") || target(node).isMissingNode()) {
        throw new UnreadableDocument(name, "refers to " + reference + ", which is not in it");
      }
    }
    for (Map.Entry<String, JsonNode> member : node.properties()) {
      // Such a limit would be passed over, and a change to it go unseen.
      if (!keyedByUser && isBadLimit(member.getKey(), member.getValue())) {
        throw new UnreadableDocument(
            name, "has the " + member.getKey() + " " + member.getValue() + ", which is no number");
      }
      if (keyedByUser || !VALUES.contains(member.getKey())) {
        check(member.getValue(), !keyedByUser && KEYED_BY_USER.contains(member.getKey()));
      }
    }
    if (node.isArray()) {
      for (JsonNode element : node) {
        check(element, false);
      }
    }
  }
}
