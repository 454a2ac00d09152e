package io.stubwright;

import io.stubwright.internal.wire.Envelope;
import io.stubwright.internal.wire.MessageReader;
import io.stubwright.internal.wire.Slice;
import io.stubwright.spi.Dispatcher;
import io.stubwright.spi.JsonReader;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Has dispatchers read the parameters of one request's or connection's calls. Immutable. */
final class Decoder implements MessageReader.ParamsDecoder, Dispatcher.Headers {
  private final Routes routes;
  private final RpcHeaders headers;

  Decoder(Routes routes, RpcHeaders headers) {
    this.routes = routes;
    this.headers = headers;
  }

  @Override
  public String readMethod(JsonReader in) {
    return routes.readName(in);
  }

  @Override
  public boolean decode(String method, JsonReader in, Envelope into) {
    Route<?> route = routes.find(method);
    if (route == null || route.isGuarded()) {
      return false;
    }
    in.startPaths();
    into.invocation = route.dispatcher().read(route.index(), in, this);
    into.faults = into.invocation == null ? in.faults() : null;
    return true;
  }

  /** The call, decoded now if it was not in passing. Throws the error for invalid parameters. */
  Dispatcher.Invocation invocation(Route<?> route, Envelope request) {
    if (request.invocation != null) {
      return request.invocation;
    }
    if (request.faults != null) {
      throw Refusal.invalidParams(request.faults);
    }
    JsonReader in = Objects.requireNonNullElse(request.params, Slice.EMPTY_OBJECT).open();
    in.startPaths();
    Dispatcher.Invocation invocation = route.dispatcher().read(route.index(), in, this);
    if (invocation == null) {
      throw Refusal.invalidParams(in.faults());
    }
    return invocation;
  }

  @Override
  public @Nullable String header(String name) {
    return headers.find(name);
  }

  @Override
  public @Nullable String cookie(String name) {
    return headers.cookie(name).orElse(null);
  }
}
