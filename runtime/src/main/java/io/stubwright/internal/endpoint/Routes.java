package io.stubwright.internal.endpoint;

import io.stubwright.Rule;
import io.stubwright.internal.util.Text;
import io.stubwright.spi.Dispatcher;
import io.stubwright.spi.JsonReader;
import io.stubwright.spi.MethodSpec;
import io.stubwright.spi.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The methods of an endpoint by wire name. Immutable. */
public final class Routes {
  private final Map<String, Route<?>> byName = new HashMap<>();
  private final String[] names;
  private final Names prepared;
  private final boolean rateLimited;

  public Routes(List<Dispatcher> services, Builtins builtins, EndpointSettings.Security security) {
    add(builtins, builtins.rules());
    for (Dispatcher dispatcher : services) {
      add(dispatcher, security.rules());
    }
    names = byName.keySet().toArray(new String[0]);
    Arrays.sort(names);
    prepared = Names.of(names);
    rateLimited = security.rateLimit() != null;
  }

  /** Whether a caller may yet be refused, so that no decoding should be spent on it before. */
  public boolean isDecodedAfterAdmission(Route<?> route) {
    return rateLimited || route.hasOwnChecks();
  }

  /** The end of a message about an unknown name: a served one that is close to it, if any is. */
  public String suggestion(String unknown) {
    return Text.closeSuggestion(unknown, Arrays.asList(names));
  }

  public @Nullable Route<?> find(@Nullable String name) {
    return byName.get(name);
  }

  public String readName(JsonReader in) {
    int index = in.readOneOf(prepared, names.length);
    return index < names.length ? names[index] : in.readString();
  }

  private void add(Dispatcher dispatcher, Map<String, Rule> rules) {
    int index = 0;
    for (MethodSpec<?> spec : dispatcher.methods()) {
      Route<?> route = new Route<>(spec, dispatcher, index++, resolve(spec, rules));
      Route<?> other = byName.put(spec.name(), route);
      if (other != null) {
        throw new IllegalStateException(
            String.format(
                "%s and %s both serve the method %s. Give the services namespaces, or rename one"
                    + " method with @RpcMethod.",
                other.dispatcher().serviceName(), dispatcher.serviceName(), spec.name()));
      }
    }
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
