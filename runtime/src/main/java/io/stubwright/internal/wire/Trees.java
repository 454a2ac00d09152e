package io.stubwright.internal.wire;

import io.stubwright.spi.JsonNodeCodec;
import io.stubwright.spi.JsonReader;
import io.stubwright.spi.JsonWriter;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.MissingNode;

/** Reads and prints trees. A node's own {@code toString} would start a mapper. */
public final class Trees {
  private Trees() {}

  /** A missing node for null. */
  public static JsonNode read(@Nullable Slice json) {
    if (json == null) {
      return MissingNode.getInstance();
    }
    JsonReader in = json.open();
    return JsonNodeCodec.INSTANCE.read(in);
  }

  /** Here, so that a class that calls it loads no tree classes until it does. */
  public static String printString(String text) {
    return print(JsonNodeFactory.instance.stringNode(Objects.requireNonNull(text)));
  }

  public static String print(JsonNode tree) {
    try (JsonWriter out = JsonWriter.open(Integer.MAX_VALUE)) {
      JsonNodeCodec.INSTANCE.write(out, tree);
      return new String(out.toByteArray(), StandardCharsets.UTF_8);
    }
  }
}
