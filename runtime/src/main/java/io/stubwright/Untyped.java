package io.stubwright;

import io.stubwright.internal.wire.Slice;
import io.stubwright.spi.JsonNodeCodec;
import io.stubwright.spi.JsonReader;
import io.stubwright.spi.MethodSpec;
import io.stubwright.spi.Request;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** JSON that has no generated codec. Apart from typed calls, so that they load no tree classes. */
final class Untyped {
  private Untyped() {}

  static Request<JsonNode> request(String method, JsonNode params) {
    boolean none = params.isMissingNode() || params.isNull();
    if (!none && !params.isObject() && !params.isArray()) {
      throw new IllegalArgumentException("params must be an object or an array");
    }
    return new Request<>(
        MethodSpec.builder(method, MethodSpec.Shape.VALUE, JsonNodeCodec.INSTANCE).build(),
        none ? null : out -> JsonNodeCodec.INSTANCE.write(out, params));
  }

  static JsonNode tree(@Nullable Slice json) {
    if (json == null) {
      return MissingNode.getInstance();
    }
    try (JsonReader in = json.open()) {
      return JsonNodeCodec.INSTANCE.read(in);
    }
  }
}
