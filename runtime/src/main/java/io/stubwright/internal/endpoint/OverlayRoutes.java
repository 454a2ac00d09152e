package io.stubwright.internal.endpoint;

import io.stubwright.internal.overlay.Overlay;
import io.stubwright.internal.overlay.Underlay;
import io.stubwright.internal.wire.Envelope;
import io.stubwright.internal.wire.Translation;
import io.stubwright.spi.JsonNodeCodec;
import io.stubwright.spi.JsonReader;
import io.stubwright.spi.MethodSpec;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The routes of an endpoint that has an {@link Overlay}. No name on the wire leads to a service's
 * method: only a translation does. Immutable.
 */
public final class OverlayRoutes {
  private final Overlay overlay;
  private final Map<String, Route<?>> ofServices = new HashMap<>();
  private final Map<String, Route<?>> ofProtocol = new HashMap<>();

  /** A method of the protocol itself. */
  static final class OwnMethod extends RuntimeMethod {
    OwnMethod(String name) {
      super(
          "the endpoint itself",
          MethodSpec.builder(name, MethodSpec.Shape.VALUE, JsonNodeCodec.INSTANCE).build());
    }

    @Override
    public Invocation read(int method, JsonReader in, Headers headers) {
      throw new AssertionError("The translation has read the parameters");
    }
  }

  OverlayRoutes(
      Function<Underlay, Overlay> protocol,
      List<Route<?>> services,
      Builtins builtins,
      @Nullable String title) {
    List<Underlay.Method> methods =
        services.stream().map(route -> new Underlay.Method(route.spec(), route.rules())).toList();
    overlay = protocol.apply(new Underlay(methods, builtins.document(), title));
    services.forEach(route -> ofServices.put(route.spec().name(), route));
    for (String name : overlay.ownMethods()) {
      OwnMethod own = new OwnMethod(name);
      ofProtocol.put(name, new Route<>(own.spec(), own, 0, List.of()));
    }
  }

  public Overlay overlay() {
    return overlay;
  }

  /** Turns the request into the call that it stands for, once, and returns what serves that. */
  @Nullable Route<?> translate(Envelope request) {
    Translation translation = request.extras().translation;
    if (translation == null) {
      translation = request.problem == null ? overlay.translate(request) : null;
      if (translation == null) {
        return null;
      }
      request.ownExtras().translation = translation;
      request.method = translation.method();
      request.params = translation.params();
      request.invocation = translation.ownMethod();
    }
    return (translation.ownMethod() != null ? ofProtocol : ofServices).get(request.method);
  }
}
