package io.stubwright.internal.openrpc;

import io.stubwright.RpcDialect;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A service's document describes the default dialect. This rewrites the results that differ in an
 * endpoint's own.
 */
public final class DialectResults {
  private static final String ARRAY = "All the items.";
  private static final String EVENTS =
      " As server-sent events, each comes as a $/progress notification and the result is null.";

  private DialectResults() {}

  public static void describe(JsonNode document, RpcDialect dialect) {
    String stream = ofStream(dialect);
    for (JsonNode method : document.path("methods")) {
      if (method.path("result").path("schema") instanceof ObjectNode schema) {
        if (stream != null && method.has("x-stream")) {
          schema.put("description", stream + (dialect.alwaysAcceptsEvents() ? "" : EVENTS));
        } else if (dialect.voidAsEmptyObject()
            && schema.path("type").stringValue("").equals("null")) {
          schema.put("type", "object").put("maxProperties", 0);
        }
      }
    }
  }

  private static @Nullable String ofStream(RpcDialect dialect) {
    return switch (dialect.streams()) {
      case PROGRESS -> null;
      case ARRAY -> ARRAY;
      case ARRAY_OR_WINDOW ->
          ARRAY
              + " On a connection, a request that carries window gets each as a $/progress notification, and the result null.";
      case ARRAY_OR_PARTIAL_RESULTS ->
          ARRAY
              + " On a connection, a request that has a partialResultToken gets them as partial results, and an empty array.";
    };
  }
}
