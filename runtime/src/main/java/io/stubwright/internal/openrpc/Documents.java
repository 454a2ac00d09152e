package io.stubwright.internal.openrpc;

import io.stubwright.internal.wire.Slice;
import io.stubwright.internal.wire.Trees;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Merges the OpenRPC documents of an endpoint's services into one. */
public final class Documents {
  private static final String COMPONENTS = "#/components/";

  private Documents() {}

  /**
   * Merges documents.
   *
   * @param sent these come last, so that declaring one renames no schema of a served method
   * @param title null to take the services' titles, and with them their version
   * @param commonErrors messages by code, of errors that every method may return
   */
  public static JsonNode merge(
      List<String> documents,
      List<SentService> sent,
      @Nullable String title,
      String version,
      Map<Integer, String> commonErrors) {
    ObjectNode merged = JsonNodeFactory.instance.objectNode().put("openrpc", "1.3.2");
    ObjectNode info = merged.putObject("info");
    ArrayNode methods = merged.putArray("methods");
    StringJoiner titles = new StringJoiner(", ").setEmptyValue("JSON-RPC");
    for (String text : documents) {
      JsonNode document = takeComponents(text, merged);
      titles.add(document.path("info").path("title").asString(""));
      if (documents.size() == 1) {
        info.setAll((ObjectNode) document.path("info"));
      }
      document.path("methods").forEach(method -> SharedMethods.add(methods, method));
      for (JsonNode method : document.path("x-sends")) {
        SharedMethods.add(merged.withArrayProperty("x-sends"), method);
      }
    }
    if (title != null || info.isEmpty()) {
      info.put("title", title != null ? title : titles.toString()).put("version", version);
    }
    for (JsonNode method : methods) {
      commonErrors.forEach((code, message) -> addError(merged, (ObjectNode) method, code, message));
    }
    sent.forEach(service -> addSent(merged, service));
    return merged;
  }

  /**
   * Reads a document and adds its components. What is returned refers to them by their new keys.
   */
  private static JsonNode takeComponents(String text, ObjectNode merged) {
    JsonNode document =
        withFreeKeys(Trees.read(Slice.of(text.getBytes(StandardCharsets.UTF_8))), merged);
    // The format, for whoever keeps this as a baseline. Java's names are not for callers.
    document
        .path("x-stubwright")
        .optional("format")
        .ifPresent(format -> merged.putObject("x-stubwright").set("format", format));
    for (Map.Entry<String, JsonNode> kind : document.path("components").properties()) {
      merged
          .withObjectProperty("components")
          .withObjectProperty(kind.getKey())
          .setAll((ObjectNode) kind.getValue());
    }
    return document;
  }

  /** Sent methods stay out of {@code methods}, where tools would take them for callable. */
  private static void addSent(ObjectNode merged, SentService service) {
    for (JsonNode method : takeComponents(service.document().openRpc(), merged).path("methods")) {
      boolean isNotification = !method.has("result");
      if (service.sends(isNotification)) {
        merged.withArrayProperty("x-sends").add(method);
      }
      if (isNotification) {
        service
            .topics()
            .forEach(topic -> ((ObjectNode) method).withArrayProperty("x-topics").add(topic));
      }
    }
  }

  private static void addError(JsonNode document, ObjectNode method, int code, String message) {
    for (JsonNode listed : method.path("errors")) {
      JsonNode error =
          listed.has("$ref") ? document.at(listed.path("$ref").asString().substring(1)) : listed;
      if (error.path("code").asInt(0) == code) {
        return;
      }
    }
    if (method.has("result")) {
      method.withArrayProperty("errors").addObject().put("code", code).put("message", message);
    }
  }

  /**
   * Renames the components whose keys mean something else in {@code merged}. A renaming changes
   * those that refer to it, so this repeats until none differs.
   */
  private static JsonNode withFreeKeys(JsonNode document, JsonNode merged) {
    while (true) {
      Map<String, String> renamed = new HashMap<>();
      for (Map.Entry<String, JsonNode> kind : document.path("components").properties()) {
        ObjectNode own = (ObjectNode) kind.getValue();
        JsonNode taken = merged.path("components").path(kind.getKey());
        for (String key : List.copyOf(own.propertyNames())) {
          if (taken.has(key) && !taken.path(key).equals(own.path(key))) {
            int suffix = 2;
            while (taken.has(key + "_" + suffix) || own.has(key + "_" + suffix)) {
              suffix++;
            }
            own.set(key + "_" + suffix, own.remove(key));
            String reference = COMPONENTS + kind.getKey() + "/" + key;
            renamed.put(reference, reference + "_" + suffix);
          }
        }
      }
      if (renamed.isEmpty()) {
        return document;
      }
      redirect(document, renamed);
    }
  }

  private static void redirect(JsonNode node, Map<String, String> renamed) {
    if (node instanceof ObjectNode object) {
      String target = renamed.get(object.path("$ref").stringValue(""));
      if (target != null) {
        object.put("$ref", target);
      }
    }
    node.forEach(child -> redirect(child, renamed));
  }
}
