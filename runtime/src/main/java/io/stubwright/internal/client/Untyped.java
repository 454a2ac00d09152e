package io.stubwright.internal.client;

import io.stubwright.spi.JsonNodeCodec;
import io.stubwright.spi.MethodSpec;
import io.stubwright.spi.Request;
import tools.jackson.databind.JsonNode;

/**
 * Calls that have no generated client. Apart from typed ones, so that those load no tree classes.
 */
public final class Untyped {
  private Untyped() {}

  public static Request<JsonNode> request(String method, JsonNode params) {
    boolean none = params.isMissingNode() || params.isNull();
    if (!none && !params.isObject() && !params.isArray()) {
      throw new IllegalArgumentException("params must be an object or an array");
    }
    return new Request<>(
        MethodSpec.builder(method, MethodSpec.Shape.VALUE, JsonNodeCodec.INSTANCE).params().build(),
        none ? null : out -> JsonNodeCodec.INSTANCE.write(out, params));
  }
}
