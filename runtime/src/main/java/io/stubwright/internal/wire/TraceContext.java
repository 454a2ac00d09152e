package io.stubwright.internal.wire;

import io.stubwright.RpcHeaders;
import io.stubwright.internal.access.Access;
import io.stubwright.internal.net.HeaderSyntax;
import io.stubwright.spi.JsonWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** W3C trace context, which rides in the envelope where a call has no headers of its own. */
public final class TraceContext {
  private static final String PARENT = "traceparent";
  private static final String STATE = "tracestate";

  private TraceContext() {}

  public static RpcHeaders overlay(RpcHeaders headers, Envelope request) {
    String parent = request.extras().traceparent;
    String state = request.extras().tracestate;
    if (parent == null || !HeaderSyntax.isValue(parent)) {
      return headers;
    }
    RpcHeaders traced = without(headers).plus(PARENT, parent);
    return state != null && HeaderSyntax.isValue(state) ? traced.plus(STATE, state) : traced;
  }

  /** For a protocol that has these elsewhere than in the envelope. */
  public static void carry(Envelope request, @Nullable String parent, @Nullable String state) {
    if (parent != null) {
      request.ownExtras().traceparent = parent;
      request.ownExtras().tracestate = state;
    }
  }

  public static void writeMembers(JsonWriter out, RpcHeaders headers) {
    for (String name : List.of(PARENT, STATE)) {
      String value = headers.first(name).orElse(null);
      if (value != null) {
        out.name(name);
        out.writeString(value);
      }
    }
  }

  public static RpcHeaders without(RpcHeaders headers) {
    if (headers.isEmpty()) {
      return headers;
    }
    Access access = Access.get();
    return access.without(access.without(headers, PARENT), STATE);
  }
}
