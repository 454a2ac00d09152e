package io.stubwright.internal.overlay;

import io.stubwright.RpcSession;
import io.stubwright.Rule;
import io.stubwright.spi.MethodSpec;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * What an {@link Overlay} is told of the endpoint under it.
 *
 * @param methods those of its services, in the order in which they were added
 * @param document their OpenRPC document; shared, so not to be changed
 * @param title null unless the endpoint was given one
 */
public record Underlay(List<Method> methods, JsonNode document, @Nullable String title) {
  /** A method, and the rules that stand before it. */
  public record Method(MethodSpec<?> spec, List<Rule> rules) {
    /** Whether the caller passes its rules. As for a call, a rule that throws refuses. */
    public boolean admits(RpcSession caller) {
      try {
        return rules.stream().allMatch(rule -> rule.test(caller));
      } catch (RuntimeException refused) {
        return false;
      }
    }
  }
}
