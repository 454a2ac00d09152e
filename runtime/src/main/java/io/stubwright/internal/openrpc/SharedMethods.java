package io.stubwright.internal.openrpc;

import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Joins the methods that the subscriptions of several services share, since a name stands once. */
final class SharedMethods {
  private static final String SUBSCRIPTIONS = "x-subscriptions";

  private SharedMethods() {}

  /** Adds a method, or widens the one of its name to take what it does. */
  static void add(ArrayNode methods, JsonNode method) {
    if (method.has(SUBSCRIPTIONS)
        || method.has("x-unsubscribe")
        || method.has("x-subscription-item")) {
      for (JsonNode known : methods) {
        if (known.path("name").equals(method.path("name"))) {
          join((ObjectNode) known, method);
          return;
        }
      }
    }
    methods.add(method);
  }

  private static void join(ObjectNode method, JsonNode other) {
    ArrayNode params = method.withArrayProperty("params");
    JsonNode others = other.path("params");
    for (int i = 0; i < Math.max(params.size(), others.size()); i++) {
      boolean required = isRequired(params.path(i)) && isRequired(others.path(i));
      JsonNode theirs = others.path(i).path("schema");
      if (i == params.size()) {
        params.addObject().put("name", "position " + i).set("schema", theirs);
      }
      ObjectNode param = ((ObjectNode) params.path(i)).put("required", required);
      JsonNode ours = param.path("schema");
      if (!theirs.isMissingNode() && !theirs.equals(ours)) {
        param.remove("description");
        param
            .putObject("schema")
            .putArray("anyOf")
            .addAll(Stream.concat(options(ours), options(theirs)).distinct().toList());
      }
    }
    for (JsonNode error : other.path("errors")) {
      JsonNode code = error.path("code");
      if (method.path("errors").valueStream().noneMatch(own -> own.path("code").equals(code))) {
        method.withArrayProperty("errors").add(error);
      }
    }
    other.path(SUBSCRIPTIONS).forEach(each -> method.withArrayProperty(SUBSCRIPTIONS).add(each));
  }

  private static Stream<JsonNode> options(JsonNode schema) {
    return schema.size() == 1 && schema.has("anyOf")
        ? schema.path("anyOf").valueStream()
        : Stream.of(schema);
  }

  private static boolean isRequired(JsonNode param) {
    return param.path("required").asBoolean(false);
  }
}
