package io.stubwright.mcp;

import io.stubwright.internal.overlay.Underlay;
import io.stubwright.spi.MethodSpec;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** One method as a tool, described from its object in the OpenRPC document. Immutable. */
final class Tool {
  /** The member that holds a result which is no object, where a revision takes only objects. */
  static final String WRAPPER = "result";

  /** What the method returns. */
  enum Output {
    NOTHING,
    /** One {@link McpContent}, or an array of them. */
    CONTENT,
    OBJECT,
    /** A value that is not always an object. */
    OTHER
  }

  private final String name;
  private final Underlay.Method method;
  private final JsonNode described;
  private final Output output;
  private final ObjectNode modern;
  private final ObjectNode legacy;

  Tool(String name, Underlay.Method method, JsonNode described, Schemas schemas) {
    this.name = name;
    this.method = method;
    this.described = described;
    JsonNode result = described.path("result");
    output = outputOf(method.spec(), result.path("schema"), schemas);
    modern = object().put("name", name);
    describe(modern, described);
    modern.set("inputSchema", schemas.forInput(arguments(described)));
    modern.putObject("annotations").put("readOnlyHint", method.spec().readOnly() != null);
    legacy = object().setAll(modern);
    if (output == Output.OBJECT || output == Output.OTHER) {
      ObjectNode schema = schemaOf(result);
      modern.set("outputSchema", schemas.forOutput(schema));
      legacy.set(
          "outputSchema", schemas.forOutput(output == Output.OBJECT ? schema : wrap(schema)));
    }
  }

  private static Output outputOf(MethodSpec<?> method, JsonNode schema, Schemas schemas) {
    if (method.result().equals(MethodSpec.VOID)) {
      return Output.NOTHING;
    } else if (schemas.isContent(schema)) {
      return Output.CONTENT;
    }
    return schemas.isObject(schema) ? Output.OBJECT : Output.OTHER;
  }

  /** Every method can be called by name, whichever way its own client calls it. */
  private static JsonNode arguments(JsonNode method) {
    if (method.has("x-params")) {
      return method.path("x-params");
    }
    ObjectNode schema = object().put("type", "object");
    ObjectNode properties = schema.putObject("properties");
    for (JsonNode param : method.path("params")) {
      String name = param.path("name").asString();
      properties.set(name, schemaOf(param));
      if (param.path("required").asBoolean(false)) {
        schema.withArrayProperty("required").add(name);
      }
    }
    return schema;
  }

  /** The schema of a parameter or result, with the words that stand beside it. */
  private static ObjectNode schemaOf(JsonNode descriptor) {
    ObjectNode schema = object();
    descriptor.path("schema").forEachEntry(schema::set);
    describe(schema, descriptor);
    return descriptor.has("deprecated") ? schema.put("deprecated", true) : schema;
  }

  private static ObjectNode wrap(ObjectNode result) {
    ObjectNode schema = object().put("type", "object");
    schema.putObject("properties").set(WRAPPER, result);
    schema.putArray("required").add(WRAPPER);
    return schema;
  }

  private static void describe(ObjectNode node, JsonNode source) {
    source.optional("description").ifPresent(words -> node.set("description", words));
  }

  private static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  String name() {
    return name;
  }

  Underlay.Method method() {
    return method;
  }

  Output output() {
    return output;
  }

  /** Its entry in {@code tools/list}. Shared, so not to be changed. */
  JsonNode definition(boolean isModern) {
    return isModern ? modern : legacy;
  }

  List<String> argumentNames() {
    return List.copyOf(modern.path("inputSchema").path("properties").propertyNames());
  }

  /** What the Javadoc says of a declared error. */
  @Nullable String describeError(int code) {
    return described.path("x-error-descriptions").path(Integer.toString(code)).stringValue(null);
  }
}
