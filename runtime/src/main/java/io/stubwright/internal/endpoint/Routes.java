package io.stubwright.internal.endpoint;

import io.stubwright.Rule;
import io.stubwright.internal.overlay.Overlay;
import io.stubwright.internal.overlay.Underlay;
import io.stubwright.internal.util.Text;
import io.stubwright.internal.wire.Envelope;
import io.stubwright.spi.Dispatcher;
import io.stubwright.spi.JsonReader;
import io.stubwright.spi.MethodSpec;
import io.stubwright.spi.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The methods of an endpoint by wire name. Immutable. */
public final class Routes {
  private final Map<String, Route<?>> byName = new HashMap<>();
  private final String[] names;
  private final Names prepared;
  private final Route<?>[] inOrder;
  private final boolean rateLimited;
  private final @Nullable Route<?> unknown;
  private final @Nullable OverlayRoutes overlaid;

  public Routes(EndpointSettings settings, Builtins builtins) {
    EndpointSettings.Security security = settings.security();
    add(builtins, builtins.rules());
    List<Route<?>> ofServices = new ArrayList<>();
    for (Dispatcher dispatcher : settings.services()) {
      ofServices.addAll(add(dispatcher, security.rules()));
    }
    Function<Underlay, Overlay> overlay = settings.overlay();
    if (overlay == null) {
      overlaid = null;
    } else {
      overlaid = new OverlayRoutes(overlay, ofServices, builtins, settings.discovery().title());
      byName.clear();
    }
    UnknownMethods handler = settings.unknownMethods();
    unknown = handler == null ? null : routeTo(handler, security.rules());
    names = byName.keySet().toArray(new String[0]);
    Arrays.sort(names);
    prepared = Names.of(names);
    inOrder = new Route<?>[names.length];
    for (int i = 0; i < names.length; i++) {
      inOrder[i] = Objects.requireNonNull(byName.get(names[i]));
    }
    rateLimited = security.rateLimit() != null;
  }

  /**
   * Whether its parameters stay as they came until the call is admitted: because the caller may yet
   * be refused, or because the engine looks into them for a kind.
   */
  public boolean isDecodedAfterAdmission(Route<?> route) {
    return rateLimited || route.hasOwnChecks() || route.dispatcher() instanceof SubscriptionKinds;
  }

  /** The end of a message about an unknown name: a served one that is close to it, if any is. */
  public String suggestion(String unknown) {
    return Text.closeSuggestion(unknown, Arrays.asList(names));
  }

  public @Nullable Route<?> find(@Nullable String name) {
    return byName.get(name);
  }

  public @Nullable Overlay overlay() {
    return overlaid == null ? null : overlaid.overlay();
  }

  /**
   * The route of a request whose name {@link #find} does not know. Under an overlay that is every
   * request. Otherwise it leads to the handler for unknown methods, unless the name is JSON-RPC's
   * own.
   */
  public @Nullable Route<?> forUnknown(Envelope request) {
    if (overlaid != null) {
      return overlaid.translate(request);
    }
    String name = request.method;
    return name == null || name.startsWith("rpc.") ? null : unknown;
  }

  /** The route of that name, with no second look-up if {@link #readName} has read it. */
  public @Nullable Route<?> find(Envelope request) {
    return request.methodIndex >= 0 ? inOrder[request.methodIndex] : find(request.method);
  }

  public void readName(JsonReader in, Envelope into) {
    int index = in.readOneOf(prepared, names.length);
    if (index < names.length) {
      into.method = names[index];
      into.methodIndex = index;
    } else {
      into.method = in.readString();
    }
  }

  private List<Route<?>> add(Dispatcher dispatcher, Map<String, Rule> rules) {
    List<Route<?>> added = new ArrayList<>();
    for (MethodSpec<?> spec : dispatcher.methods()) {
      Route<?> route = new Route<>(spec, dispatcher, added.size(), resolve(spec, rules));
      added.add(route);
      MethodSpec.Subscription subscription = spec.subscription();
      if (subscription == null) {
        requireFree(byName.put(spec.name(), route), route);
      } else {
        addSubscription(route, subscription);
      }
    }
    return added;
  }

  /** Subscriptions may share their name, if they have kinds, and the method that ends them. */
  private void addSubscription(Route<?> route, MethodSpec.Subscription subscription) {
    String owner = route.dispatcher().serviceName();
    String kind = subscription.kind();
    Route<?> named =
        byName.computeIfAbsent(
            route.spec().name(),
            name -> kind == null ? route : routeTo(new SubscriptionKinds(owner, name), Map.of()));
    if (kind != null && named.dispatcher() instanceof SubscriptionKinds kinds) {
      requireFree(kinds.add(kind, route), route);
    } else if (!named.equals(route)) {
      requireFree(named, route);
    }
    Route<?> ending = routeTo(new Unsubscribe(owner, subscription.unsubscribe()), Map.of());
    Route<?> other = byName.putIfAbsent(subscription.unsubscribe(), ending);
    requireFree(other == null || other.isUnsubscribe() ? null : other, ending);
  }

  private static void requireFree(@Nullable Route<?> other, Route<?> route) {
    if (other != null) {
      throw new IllegalStateException(
          String.format(
              "%s and %s both serve the method %s. Give the services namespaces, or rename one"
                  + " method with @RpcMethod.",
              other.dispatcher().serviceName(), route.dispatcher().serviceName(), route.label()));
    }
  }

  private static Route<?> routeTo(RuntimeMethod method, Map<String, Rule> rules) {
    return new Route<>(method.spec(), method, 0, resolve(method.spec(), rules));
  }

  private static List<Rule> resolve(MethodSpec<?> spec, Map<String, Rule> rules) {
    List<Rule> resolved = new ArrayList<>();
    for (String name : spec.rules()) {
      Rule rule = rules.get(name);
      if (rule == null) {
        throw new IllegalStateException(
            String.format(
                "%s requires the rule \"%s\", which the endpoint lacks. Add .rule(\"%2$s\", ...) to"
                    + " its builder.",
                spec.name(), name));
      }
      resolved.add(rule);
    }
    return resolved;
  }
}
