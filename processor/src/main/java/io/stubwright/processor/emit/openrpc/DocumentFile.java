package io.stubwright.processor.emit.openrpc;

import io.stubwright.processor.model.service.Api;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * An {@code openrpc.json}. A schema that the file of a sharing parent has is only a reference to
 * that file, and is left out if nothing but such schemas use it.
 */
public final class DocumentFile {
  private static final String NAME = "/openrpc.json";
  private static final String SCHEMAS = "/components/schemas";
  private static final String REFERENCE = "#" + SCHEMAS + "/";

  private final Api api;
  private final JsonNode whole;

  /** By key, the file that spells out each shared schema. */
  private final Map<String, DocumentFile> holders = new HashMap<>();

  public DocumentFile(Api api, OpenRpc document, List<DocumentFile> parents) {
    this.api = api;
    this.whole = document.tree();
    for (DocumentFile parent : parents) {
      for (String key : keysAlikeIn(parent)) {
        holders.putIfAbsent(key, parent.holders.getOrDefault(key, parent));
      }
    }
  }

  /** Its resource path. */
  public String path() {
    return api.folder() + NAME;
  }

  public String text() {
    if (holders.isEmpty()) {
      return OpenRpc.pretty(whole);
    }
    JsonNode own = whole.deepCopy();
    ObjectNode schemas = ((ObjectNode) own.at(SCHEMAS)).remove(holders.keySet());
    Set<String> used = keysUsedBy(own);
    schemas.removeAll();
    whole
        .at(SCHEMAS)
        .forEachEntry(
            (key, schema) -> {
              DocumentFile holder = holders.get(key);
              if (holder == null) {
                schemas.set(key, schema);
              } else if (used.contains(key)) {
                schemas
                    .putObject(key)
                    .put("$ref", "../" + holder.api.name() + NAME + REFERENCE + key);
              }
            });
    return OpenRpc.pretty(own);
  }

  /** References count in the file that they stand in, so all that a schema reaches must agree. */
  private Set<String> keysAlikeIn(DocumentFile parent) {
    JsonNode theirs = parent.whole.at(SCHEMAS);
    Set<String> alike = new HashSet<>();
    Deque<String> differing = new ArrayDeque<>();
    Map<String, List<String>> users = new HashMap<>();
    whole
        .at(SCHEMAS)
        .forEachEntry(
            (key, schema) -> {
              (schema.equals(theirs.get(key)) ? alike : differing).add(key);
              for (String used : keysUsedBy(schema)) {
                users.computeIfAbsent(used, unused -> new ArrayList<>()).add(key);
              }
            });
    while (!differing.isEmpty()) {
      for (String user : users.getOrDefault(differing.remove(), List.of())) {
        if (alike.remove(user)) {
          differing.add(user);
        }
      }
    }
    return alike;
  }

  private static Set<String> keysUsedBy(JsonNode start) {
    Set<String> keys = new HashSet<>();
    Deque<JsonNode> waiting = new ArrayDeque<>(List.of(start));
    for (JsonNode node = waiting.poll(); node != null; node = waiting.poll()) {
      String target = node.path("$ref").stringValue("");
      if (target.startsWith(REFERENCE)) {
        keys.add(target.substring(REFERENCE.length()));
      }
      node.forEach(waiting::add);
    }
    return keys;
  }
}
