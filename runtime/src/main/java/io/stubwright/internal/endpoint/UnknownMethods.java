package io.stubwright.internal.endpoint;

import io.stubwright.RpcContext;
import io.stubwright.RpcMethodHandler;
import io.stubwright.spi.Codec;
import io.stubwright.spi.JsonNodeCodec;
import io.stubwright.spi.JsonReader;
import io.stubwright.spi.JsonWriter;
import io.stubwright.spi.MethodSpec;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Gives the calls that no service has to the application's handler, as one more method. */
public final class UnknownMethods extends RuntimeMethod {
  private static final Codec<@Nullable JsonNode> RESULT =
      new Codec<@Nullable JsonNode>() {
        @Override
        public @Nullable JsonNode read(JsonReader in) {
          return JsonNodeCodec.INSTANCE.read(in);
        }

        @Override
        public void write(JsonWriter out, @Nullable JsonNode value) {
          if (value == null || value.isMissingNode()) {
            out.writeNull();
          } else {
            JsonNodeCodec.INSTANCE.write(out, value);
          }
        }
      };

  private final RpcMethodHandler handler;

  public UnknownMethods(RpcMethodHandler handler, List<String> rules) {
    super("the endpoint itself", describe(rules));
    this.handler = handler;
  }

  private static MethodSpec<?> describe(List<String> rules) {
    MethodSpec.Builder<@Nullable JsonNode> spec =
        MethodSpec.builder("The handler for unknown methods", MethodSpec.Shape.FUTURE, RESULT);
    rules.forEach(spec::requires);
    return spec.build();
  }

  @Override
  public Invocation read(int method, JsonReader in, Headers headers) {
    JsonNode params = JsonNodeCodec.INSTANCE.read(in);
    return () -> {
      RpcContext call = RpcContext.current();
      // A dispatcher is given an empty object for no parameters, and a gateway must tell them
      // apart.
      return handler.handle(call.method(), params.isEmpty() ? call.params() : params);
    };
  }
}
