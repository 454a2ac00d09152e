package io.stubwright.processor.read.method;

import io.stubwright.processor.model.service.Method;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The wire names that the methods of one endpoint take. Subscriptions may share a name if they have
 * different kinds, and may share the method that ends them.
 */
public final class MethodNames {
  /** A name that is taken, and by whom. */
  public record Clash(String name, String owner) {}

  private enum Use {
    OWN,
    KINDS,
    UNSUBSCRIBE
  }

  private record Claim(Use use, String owner) {}

  private final Map<String, Claim> claims = new HashMap<>();

  /** Takes the names that a method needs, and returns the first that was not free. */
  public Optional<Clash> claim(Method method, String owner) {
    Optional<Clash> clash = claim(method.label(), Use.OWN, owner);
    if (method.kind() != null) {
      clash = clash.or(() -> claim(method.name(), Use.KINDS, owner));
    }
    Method.Subscription subscription = method.subscription();
    return subscription == null
        ? clash
        : clash.or(() -> claim(subscription.unsubscribe(), Use.UNSUBSCRIBE, owner));
  }

  private Optional<Clash> claim(String name, Use use, String owner) {
    Claim other = claims.putIfAbsent(name, new Claim(use, owner));
    if (other == null || (use != Use.OWN && other.use() == use)) {
      return Optional.empty();
    }
    String prefix = other.use() == Use.UNSUBSCRIBE ? "the unsubscribe method of " : "";
    return Optional.of(new Clash(name, prefix + other.owner()));
  }
}
