package io.stubwright.processor.emit.openrpc;

import io.stubwright.processor.model.service.Method;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The subscriptions of a document, as the three methods that travel: the call that returns an id,
 * the call that ends it, and the notification. A name may stand only once in a document, so the
 * first has each subscription whole under {@code x-subscriptions}, with one item as its result.
 */
final class SubscriptionObjects {
  private static final String SUBSCRIPTIONS = "x-subscriptions";
  private static final String ID = "subscription";

  private final Map<String, ObjectNode> served = new LinkedHashMap<>();
  private final Map<String, ObjectNode> sent = new LinkedHashMap<>();

  /** Takes a subscription, and its method object as if one item were its result. */
  void add(Method.Subscription names, ObjectNode method) {
    String kind = names.kind();
    ObjectNode call = kind == null ? method.deepCopy() : withKind(kind, method);
    call.remove(List.of("examples"));
    call.set("result", id());
    if (kind != null) {
      method.put("kind", kind).put("paramStructure", "by-position");
    }
    method.put("notification", names.notification()).put("unsubscribe", names.unsubscribe());
    call.putArray(SUBSCRIPTIONS).add(method);
    put(served, call);

    ObjectNode end = helper(names.unsubscribe(), "Ends a subscription.", "either", method);
    end.putObject("result").put("name", "result").putObject("schema").put("type", "boolean");
    put(served, end.put("x-unsubscribe", true));

    ObjectNode item = helper(names.notification(), "An item of a subscription.", "by-name", method);
    item.withArrayProperty("params").add(param("result", method.at("/result/schema")));
    put(sent, item.put("x-subscription-item", true));
  }

  void writeTo(ObjectNode root) {
    root.withArrayProperty("methods").addAll(served.values());
    if (!sent.isEmpty()) {
      root.putArray("x-sends").addAll(sent.values());
    }
  }

  /** The call as it travels: by position, with the kind first. */
  private static ObjectNode withKind(String kind, ObjectNode method) {
    ObjectNode call = method.deepCopy().retain("name", "tags", "errors");
    call.put("summary", "Starts a subscription of the kind that the first parameter names.");
    ObjectNode kinds = Schemas.object().put("type", "string");
    kinds.putArray("enum").add(kind);
    ArrayNode params = call.put("paramStructure", "by-position").putArray("params");
    params.add(param("kind", kinds));
    Map<String, JsonNode> byName = new LinkedHashMap<>();
    method.path("x-positions").forEach(name -> byName.put(name.asString(), name));
    method.path("params").forEach(param -> byName.put(param.path("name").asString(), param));
    byName.values().forEach(param -> append(params, (ObjectNode) param.deepCopy()));
    // A position cannot be left out before one that is given.
    for (int i = params.size() - 1; i > 0; i--) {
      if (isRequired(params.path(i))) {
        ((ObjectNode) params.path(i - 1)).put("required", true);
      }
    }
    return call;
  }

  private static ObjectNode helper(String name, String summary, String structure, JsonNode owner) {
    ObjectNode node = Schemas.object().put("name", name).put("summary", summary);
    node.set("tags", owner.path("tags").deepCopy());
    node.put("paramStructure", structure).putArray("params").add(id().put("required", true));
    return node;
  }

  private static ObjectNode id() {
    ObjectNode id = Schemas.object().put("name", ID);
    id.putObject("schema").put("type", "string");
    return id;
  }

  private static ObjectNode param(String name, JsonNode schema) {
    return Schemas.object()
        .put("name", name)
        .put("required", true)
        .set("schema", schema.deepCopy());
  }

  private static void put(Map<String, ObjectNode> methods, ObjectNode method) {
    methods.merge(method.path("name").asString(), method, SubscriptionObjects::join);
  }

  /**
   * Widens a method to take what another of its name does, as an endpoint does for its services.
   */
  private static ObjectNode join(ObjectNode method, ObjectNode other) {
    ArrayNode params = method.withArrayProperty("params");
    JsonNode others = other.path("params");
    for (int i = 0; i < Math.max(params.size(), others.size()); i++) {
      boolean required = isRequired(params.path(i)) && isRequired(others.path(i));
      if (i == params.size()) {
        append(params, (ObjectNode) others.path(i));
      } else if (others.has(i)) {
        widen((ObjectNode) params.path(i), others.path(i).path("schema"));
      }
      ((ObjectNode) params.path(i)).put("required", required);
    }
    Set<JsonNode> codes = new HashSet<>();
    method.path("errors").forEach(error -> codes.add(error.path("code")));
    for (JsonNode error : other.path("errors")) {
      if (codes.add(error.path("code"))) {
        method.withArrayProperty("errors").add(error);
      }
    }
    other.path(SUBSCRIPTIONS).forEach(each -> method.withArrayProperty(SUBSCRIPTIONS).add(each));
    return method;
  }

  private static void widen(ObjectNode param, JsonNode other) {
    ObjectNode schema = (ObjectNode) param.path("schema");
    if (schema.equals(other) || schema.path("anyOf").valueStream().anyMatch(other::equals)) {
      return;
    }
    param.remove("description");
    if (schema.has("enum") && other.has("enum") && schema.path("type").equals(other.path("type"))) {
      Set<JsonNode> values = new LinkedHashSet<>(schema.path("enum").values());
      values.addAll(other.path("enum").values());
      schema.putArray("enum").addAll(values);
    } else if (schema.size() == 1 && schema.has("anyOf")) {
      schema.withArrayProperty("anyOf").add(other);
    } else {
      param.putObject("schema").putArray("anyOf").add(schema).add(other);
    }
  }

  /** The names of a method's parameters must differ, though these never travel. */
  private static void append(ArrayNode params, ObjectNode param) {
    Set<String> taken =
        params.valueStream().map(each -> each.path("name").asString()).collect(Collectors.toSet());
    String name = param.path("name").asString();
    while (taken.contains(name)) {
      name += params.size();
    }
    params.add(param.put("name", name));
  }

  private static boolean isRequired(JsonNode param) {
    return param.path("required").asBoolean(false);
  }
}
