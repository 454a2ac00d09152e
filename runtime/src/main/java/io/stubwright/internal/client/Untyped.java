package io.stubwright.internal.client;

import io.stubwright.spi.JsonNodeCodec;
import io.stubwright.spi.MethodSpec;
import io.stubwright.spi.Request;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Calls that have no generated client. Apart from typed ones, so that those load no tree classes.
 */
public final class Untyped {
  private Untyped() {}

  public static Request<JsonNode> request(String method, JsonNode params) {
    return of(MethodSpec.builder(method, MethodSpec.Shape.VALUE, JsonNodeCodec.INSTANCE), params);
  }

  public static Request<@Nullable Void> notification(String method, JsonNode params) {
    return of(
        MethodSpec.builder(method, MethodSpec.Shape.VALUE, MethodSpec.VOID).notification(), params);
  }

  private static <R extends @Nullable Object> Request<R> of(
      MethodSpec.Builder<R> method, JsonNode params) {
    boolean none = params.isMissingNode() || params.isNull();
    if (!none && !params.isObject() && !params.isArray()) {
      throw new IllegalArgumentException("params must be an object or an array");
    }
    return new Request<>(
        method.params().build(), none ? null : out -> JsonNodeCodec.INSTANCE.write(out, params));
  }
}
