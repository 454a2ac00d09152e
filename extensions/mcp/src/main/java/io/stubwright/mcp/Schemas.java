package io.stubwright.mcp;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * Makes the schemas of tools from those of an OpenRPC document. These are draft 7 and share the
 * document's definitions. A tool's are 2020-12, and each stands alone. Immutable.
 */
final class Schemas {
  private static final String IN_DOCUMENT = "#/components/schemas/";

  /** The members of each record of {@link McpContent}, by its name. */
  private static final Map<String, Set<String>> CONTENT =
      Map.of(
          "Text", Set.of("type", "text"),
          "Image", Set.of("type", "data", "mimeType"),
          "Audio", Set.of("type", "data", "mimeType"));

  /**
   * Clients check a result's formats, and take fewer values than Java has: no {@code
   * LocalDate.MAX}, no offset with seconds, and fewer addresses than {@code @Email}.
   */
  private static final Set<String> NARROWER_FORMATS = Set.of("email", "date", "date-time", "time");

  private final JsonNode definitions;

  Schemas(JsonNode document) {
    definitions = document.path("components").path("schemas");
  }

  /** Arguments are an object, also for a parameter that would take any JSON. */
  ObjectNode forInput(JsonNode schema) {
    return new Copy(true).standalone(withoutNull(schema)).put("type", "object");
  }

  ObjectNode forOutput(JsonNode schema) {
    ObjectNode copy = new Copy(false).standalone(schema);
    return isObject(schema) ? copy.put("type", "object") : copy;
  }

  /** Whether it takes nothing but objects. */
  boolean isObject(JsonNode schema) {
    return isObject(schema, new HashSet<>());
  }

  private boolean isObject(JsonNode use, Set<JsonNode> enclosing) {
    JsonNode schema = resolve(use);
    if (schema.has("type") || !enclosing.add(schema)) {
      return schema.path("type").stringValue("").equals("object");
    }
    JsonNode arms = schema.has("oneOf") ? schema.path("oneOf") : schema.path("anyOf");
    boolean isObject =
        !arms.isEmpty() && arms.valueStream().allMatch(arm -> isObject(arm, enclosing));
    enclosing.remove(schema);
    return isObject;
  }

  /**
   * Whether it is that of {@link McpContent} or one of its records, or of an array of these. A
   * schema names no Java class, so this goes by the name and by the JSON that a client demands.
   */
  boolean isContent(JsonNode schema) {
    JsonNode block = resolve(withoutNull(schema.has("items") ? schema.path("items") : schema));
    return block.path("title").stringValue("").equals("McpContent")
        ? block.has("anyOf")
            && block.path("anyOf").valueStream().map(this::resolve).allMatch(Schemas::isBlock)
        : isBlock(block);
  }

  private static boolean isBlock(JsonNode schema) {
    String title = schema.path("title").stringValue("");
    JsonNode members = schema.path("properties");
    return Set.copyOf(members.propertyNames()).equals(CONTENT.get(title))
        && members.path("type").path("const").stringValue("").equals(title.toLowerCase(Locale.ROOT))
        && members.valueStream().allMatch(Schemas::isString)
        && (!members.has("data")
            || members.at("/data/contentEncoding").asString("").equals("base64"));
  }

  private static boolean isString(JsonNode schema) {
    JsonNode type = schema.path("type");
    return (type.isArray() ? type.path(0) : type).stringValue("").equals("string");
  }

  private static JsonNode withoutNull(JsonNode schema) {
    JsonNode arms = schema.path("anyOf");
    boolean isNullable =
        arms.size() == 2 && arms.path(1).path("type").stringValue("").equals("null");
    return isNullable ? arms.path(0) : schema;
  }

  /** The definition that a schema refers to, with the schema's own keywords; else the schema. */
  private JsonNode resolve(JsonNode schema) {
    Set<String> seen = new HashSet<>();
    JsonNode resolved = schema;
    while (true) {
      JsonNode all = resolved.path("allOf");
      boolean isWrapped = all.size() == 1 && all.path(0).size() == 1 && all.path(0).has("$ref");
      String key = keyOf((isWrapped ? all.path(0) : resolved).path("$ref"));
      if (!(definitions.path(key) instanceof ObjectNode definition) || !seen.add(key)) {
        return resolved;
      }
      ObjectNode own = object().setAll((ObjectNode) resolved).without(isWrapped ? "allOf" : "$ref");
      resolved = object().setAll(definition).setAll(own);
    }
  }

  private static String keyOf(JsonNode reference) {
    String target = reference.stringValue("");
    return target.startsWith(IN_DOCUMENT) ? target.substring(IN_DOCUMENT.length()) : "";
  }

  private static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  /** One schema as it is copied, with the definitions that it has reached so far. */
  private final class Copy {
    private final boolean isInput;
    private final Set<String> reached = new HashSet<>();
    private final Deque<String> toCopy = new ArrayDeque<>();

    Copy(boolean isInput) {
      this.isInput = isInput;
    }

    /**
     * Clients look for {@code type} and {@code properties} at the top, so no reference stays there.
     */
    ObjectNode standalone(JsonNode schema) {
      ObjectNode root = of(resolve(schema)) instanceof ObjectNode copy ? copy : object();
      for (String key; (key = toCopy.poll()) != null; ) {
        root.withObjectProperty("$defs").set(key, of(definitions.path(key)));
      }
      return root;
    }

    private JsonNode of(JsonNode schema) {
      if (schema instanceof ArrayNode list) {
        return list.arrayNode().addAll(list.valueStream().map(this::of).toList());
      } else if (!schema.isObject()) {
        return schema;
      }
      ObjectNode copy = object();
      schema.forEachEntry((keyword, value) -> add(copy, keyword, value, schema));
      return copy;
    }

    private void add(ObjectNode copy, String keyword, JsonNode value, JsonNode schema) {
      switch (keyword) {
        case "$ref" -> refer(copy, keyOf(value));
        case "items" -> copy.set(value.isArray() ? "prefixItems" : keyword, of(value));
        case "allOf",
            "anyOf",
            "oneOf",
            "not",
            "if",
            "then",
            "else",
            "contains",
            "propertyNames",
            "additionalProperties" ->
            copy.set(keyword, of(value));
        case "properties", "patternProperties" -> {
          ObjectNode members = copy.putObject(keyword);
          value.forEachEntry(
              (name, member) -> {
                if (!isAbsent(member)) {
                  members.set(
                      keyword.equals("properties") ? name : UnicodePatterns.respell(name),
                      of(member));
                }
              });
        }
        case "required" -> {
          for (JsonNode name : value) {
            if (!isAbsent(schema.path("properties").path(name.asString()))) {
              copy.withArrayProperty(keyword).add(name);
            }
          }
        }
        case "pattern" -> copy.put(keyword, UnicodePatterns.respell(value.asString("")));
        case "format" ->
            copy.set(
                !isInput && NARROWER_FORMATS.contains(value.stringValue("")) ? "x-format" : keyword,
                value);
        // A codec's own schema may have these. They mean something else in 2020-12, or nothing.
        case "$schema", "$id", "definitions", "dependencies", "additionalItems" -> {}
        // These serve the generator of TypeScript, and would cost a model tokens.
        case "x-has-default", "x-undeclared", "x-untagged", "x-enum-derived" -> {}
        default -> copy.set(keyword, value);
      }
    }

    /** Whether the member never travels this way. */
    private boolean isAbsent(JsonNode member) {
      return member.path(isInput ? "readOnly" : "writeOnly").asBoolean(false);
    }

    /** A reference that leads nowhere is dropped, since a client would refuse the whole list. */
    private void refer(ObjectNode copy, String key) {
      if (definitions.has(key)) {
        copy.put("$ref", "#/$defs/" + key);
        if (reached.add(key)) {
          toCopy.add(key);
        }
      }
    }
  }
}
