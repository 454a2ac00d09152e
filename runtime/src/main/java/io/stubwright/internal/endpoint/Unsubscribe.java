package io.stubwright.internal.endpoint;

import io.stubwright.RpcContext;
import io.stubwright.internal.wire.Id;
import io.stubwright.internal.wire.SubscriptionNotice;
import io.stubwright.spi.JsonNodeCodec;
import io.stubwright.spi.JsonReader;
import io.stubwright.spi.MethodSpec;
import io.stubwright.spi.Names;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.BooleanNode;

/** The method that ends a subscription of its own connection, and says whether it found one. */
public final class Unsubscribe extends RuntimeMethod {
  /** The engine's calls implement this. */
  public interface Call {
    /** Returns whether the call's connection had a subscription with that id. */
    boolean unsubscribe(String id);
  }

  private static final String ID = "subscription";
  private static final Names PARAMS = Names.of(ID);

  Unsubscribe(String owner, String name) {
    super(owner, MethodSpec.builder(name, MethodSpec.Shape.VALUE, JsonNodeCodec.INSTANCE).build());
  }

  @Override
  public @Nullable Invocation read(int method, JsonReader in, Headers headers) {
    Id id = null;
    in.beginParams(PARAMS);
    while (in.nextParam(PARAMS) != JsonReader.END) {
      id = SubscriptionNotice.readId(in);
    }
    if (id == null) {
      in.faultAt(ID, "is required, as a string or a number");
      return null;
    }
    String text = id.toString();
    return in.faultCount() == 0
        ? () -> BooleanNode.valueOf(((Call) RpcContext.current()).unsubscribe(text))
        : null;
  }
}
