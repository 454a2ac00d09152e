package io.stubwright.internal.endpoint;

import io.stubwright.internal.wire.KindPosition;
import io.stubwright.internal.wire.Slice;
import io.stubwright.spi.JsonReader;
import io.stubwright.spi.MethodSpec;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The subscriptions that share a method name. It serves a call itself only to refuse its kind. */
final class SubscriptionKinds extends RuntimeMethod {
  private final Map<String, Route<?>> byKind = new TreeMap<>();

  SubscriptionKinds(String owner, String name) {
    super(owner, MethodSpec.builder(name, MethodSpec.Shape.VALUE, MethodSpec.VOID).build());
  }

  /** Returns the route that had this kind before, if one did. */
  @Nullable Route<?> add(String kind, Route<?> route) {
    return byKind.put(kind, route);
  }

  /** Null if the parameters begin with none of the kinds. */
  @Nullable Route<?> find(@Nullable Slice params) {
    String kind = KindPosition.read(params);
    return kind == null ? null : byKind.get(kind);
  }

  @Override
  public @Nullable Invocation read(int method, JsonReader in, Headers headers) {
    in.fault("must be an array that begins with one of: " + String.join(", ", byKind.keySet()));
    return null;
  }
}
