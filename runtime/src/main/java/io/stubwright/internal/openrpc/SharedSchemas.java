package io.stubwright.internal.openrpc;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.stubwright.internal.wire.Slice;
import io.stubwright.internal.wire.Trees;
import io.stubwright.spi.JsonNodeCodec;
import io.stubwright.spi.JsonWriter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Completes a document that leaves out the schemas that another service has. */
public final class SharedSchemas {
  private static final String SCHEMAS = "#/components/schemas/";

  private SharedSchemas() {}

  /** Adds each schema of {@code shared} that {@code partial} refers to and lacks. */
  public static String complete(String partial, String shared) {
    JsonNode document = read(partial);
    JsonNode offered = read(shared).path("components").path("schemas");
    ObjectNode schemas = (ObjectNode) document.path("components").path("schemas");
    Map<String, JsonNode> all = new TreeMap<>();
    schemas.forEachEntry(all::put);
    Deque<JsonNode> waiting = new ArrayDeque<>(List.of(document));
    for (JsonNode node = waiting.poll(); node != null; node = waiting.poll()) {
      String target = node.path("$ref").stringValue("");
      String key = target.startsWith(SCHEMAS) ? target.substring(SCHEMAS.length()) : "";
      if (offered.has(key) && all.putIfAbsent(key, offered.path(key)) == null) {
        waiting.add(offered.path(key));
      }
      node.forEach(waiting::add);
    }
    schemas.removeAll().setAll(all);
    try (JsonWriter out = JsonWriter.open(Integer.MAX_VALUE)) {
      JsonNodeCodec.INSTANCE.write(out, document);
      return new String(out.toByteArray(), UTF_8);
    }
  }

  private static JsonNode read(String text) {
    return Trees.read(Slice.of(text.getBytes(UTF_8)));
  }
}
