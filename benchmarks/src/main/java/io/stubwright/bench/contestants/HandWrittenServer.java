package io.stubwright.bench.contestants;

import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.SerializableString;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.io.SerializedString;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.sym.BinaryNameMatcher;
import tools.jackson.core.sym.PropertyNameMatcher;
import tools.jackson.core.util.ByteArrayBuilder;
import tools.jackson.core.util.JsonRecyclerPools;

/** Straight-line code on Jackson's parser and generator, with no checks, limits or context. */
final class HandWrittenServer implements Server {
  private static final PropertyNameMatcher ENVELOPE =
      BinaryNameMatcher.construct(List.of("id", "method", "params", "jsonrpc"));
  private static final PropertyNameMatcher OPERANDS =
      BinaryNameMatcher.construct(List.of("minuend", "subtrahend"));
  private static final SerializableString JSONRPC = new SerializedString("jsonrpc");
  private static final SerializableString VERSION = new SerializedString("2.0");
  private static final SerializableString ID = new SerializedString("id");
  private static final SerializableString RESULT = new SerializedString("result");

  private final JsonFactory factory =
      JsonFactory.builder()
          .recyclerPool(JsonRecyclerPools.threadLocalPool())
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .build();
  private final ByteArrayBuilder reply = new ByteArrayBuilder();

  @Override
  public byte[] handle(byte[] request) {
    reply.reset();
    try (JsonParser in = factory.createParser(ObjectReadContext.empty(), request);
        JsonGenerator out = factory.createGenerator(ObjectWriteContext.empty(), reply)) {
      if (in.nextToken() == JsonToken.START_ARRAY) {
        out.writeStartArray();
        while (in.nextToken() == JsonToken.START_OBJECT) {
          serve(request, in, out);
        }
        out.writeEndArray();
      } else {
        serve(request, in, out);
      }
    }
    return reply.toByteArray();
  }

  private void serve(byte[] request, JsonParser in, JsonGenerator out) {
    long id = 0;
    int skippedParams = 0;
    String method = null;
    Object result = null;
    for (int member; (member = in.nextNameMatch(ENVELOPE)) >= 0; ) {
      in.nextToken();
      if (member == 0) {
        id = in.getLongValue();
      } else if (member == 1) {
        method = in.getString();
      } else if (member == 2 && method != null) {
        result = call(method, in);
      } else if (member == 2) {
        skippedParams = (int) in.currentTokenLocation().getByteOffset();
        in.skipChildren();
      }
    }
    if (result == null) {
      try (JsonParser again =
          factory.createParser(
              ObjectReadContext.empty(), request, skippedParams, request.length - skippedParams)) {
        again.nextToken();
        result = call(method, again);
      }
    }
    out.writeStartObject().writeName(JSONRPC).writeString(VERSION);
    out.writeName(ID).writeNumber(id).writeName(RESULT);
    if (result instanceof Order order) {
      HandWrittenOrders.write(out, order);
    } else {
      out.writeNumber((Integer) result);
    }
    out.writeEndObject();
  }

  private static Object call(@Nullable String method, JsonParser in) {
    if ("echo".equals(method)) {
      in.nextName();
      in.nextToken();
      Order order = HandWrittenOrders.read(in);
      in.nextToken();
      return order;
    }
    int difference = 0;
    for (int member; (member = in.nextNameMatch(OPERANDS)) >= 0; ) {
      difference += member == 0 ? in.nextIntValue(0) : -in.nextIntValue(0);
    }
    return difference;
  }
}
