package io.stubwright;

import io.stubwright.internal.wire.Envelope;
import io.stubwright.spi.JsonWriter;
import java.util.List;

/** W3C trace context, which rides in the envelope where a call has no headers of its own. */
final class TraceContext {
  private static final String PARENT = "traceparent";
  private static final String STATE = "tracestate";

  private TraceContext() {}

  static RpcHeaders overlay(RpcHeaders headers, Envelope request) {
    if (request.traceparent == null || !RpcHeaders.isHeaderValue(request.traceparent)) {
      return headers;
    }
    RpcHeaders traced = without(headers).plus(PARENT, request.traceparent);
    return request.tracestate != null && RpcHeaders.isHeaderValue(request.tracestate)
        ? traced.plus(STATE, request.tracestate)
        : traced;
  }

  static void writeMembers(JsonWriter out, RpcHeaders headers) {
    for (String name : List.of(PARENT, STATE)) {
      String value = headers.find(name);
      if (value != null) {
        out.name(name);
        out.writeString(value);
      }
    }
  }

  static RpcHeaders without(RpcHeaders headers) {
    return headers.isEmpty() ? headers : headers.without(PARENT).without(STATE);
  }
}
