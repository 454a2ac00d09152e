package io.stubwright.internal.client;

import io.stubwright.RpcDialect;
import io.stubwright.internal.wire.KindPosition;
import io.stubwright.internal.wire.MessageWriter;
import io.stubwright.internal.wire.Positions;
import io.stubwright.internal.wire.Slice;
import io.stubwright.spi.JsonReader;
import io.stubwright.spi.JsonWriter;
import io.stubwright.spi.MethodSpec;
import io.stubwright.spi.Request;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Encodes the arguments of a call as its dialect has them. */
final class Arguments {
  private Arguments() {}

  /** Null if the method has no parameters. */
  static byte @Nullable [] encode(Request<?> request, MessageWriter writer, RpcDialect dialect) {
    byte[] params = encodeOwn(request, writer, dialect);
    MethodSpec.Subscription names = request.method().subscription();
    return names == null || names.kind() == null ? params : KindPosition.add(names.kind(), params);
  }

  private static byte @Nullable [] encodeOwn(
      Request<?> request, MessageWriter writer, RpcDialect dialect) {
    Consumer<JsonWriter> arguments = request.params();
    if (arguments == null) {
      return null;
    }
    MethodSpec<?> method = request.method();
    byte[] params = writer.value(arguments);
    if (dialect.omitsNullMembers()
        && method.params() == null
        && hasNullMember(Slice.of(params).open())) {
      throw MessageWriter.cannotOmitNullMembers("The client of " + method.name());
    }
    return Positions.toWire(params, method, dialect);
  }

  private static boolean hasNullMember(JsonReader in) {
    boolean isObject = in.kind() == JsonReader.Kind.OBJECT;
    if (isObject || in.kind() == JsonReader.Kind.ARRAY) {
      while (isObject ? in.nextName() != null : in.nextElement()) {
        if ((isObject && in.isNull()) || hasNullMember(in)) {
          return true;
        }
      }
    }
    return false;
  }
}
