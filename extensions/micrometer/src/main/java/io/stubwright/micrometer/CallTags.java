package io.stubwright.micrometer;

import io.micrometer.core.instrument.Tags;
import io.micrometer.observation.Observation;
import io.stubwright.RpcContext;
import io.stubwright.RpcException;
import io.stubwright.RpcOutcome;

/** The tags and span attributes, whose values all come from bounded sets. */
final class CallTags {
  static final String METHOD = "method";
  static final String UNKNOWN_METHOD = "unknown";

  private CallTags() {}

  static String method(RpcContext call) {
    return call.isKnownMethod() ? call.method() : UNKNOWN_METHOD;
  }

  static String code(RpcOutcome outcome, RpcException error) {
    return outcome.isUndeclared() ? "undeclared" : Integer.toString(error.code());
  }

  /** Names a span and its attributes as OpenTelemetry's conventions for RPC do. */
  static Observation describe(Observation span, String method, Tags tags) {
    tags.forEach(tag -> span.lowCardinalityKeyValue(tag.getKey(), tag.getValue()));
    return span.contextualName(method)
        .lowCardinalityKeyValue("rpc.system", "jsonrpc")
        .lowCardinalityKeyValue("rpc.method", method);
  }

  /** The code is marked as high in cardinality, so that it goes on the span but on no meter. */
  static void describeError(Observation span, RpcException error) {
    span.highCardinalityKeyValue("rpc.jsonrpc.error_code", Integer.toString(error.code()));
  }
}
