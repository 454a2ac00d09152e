package io.stubwright.internal.session;

import io.stubwright.Dependency;
import io.stubwright.RpcContext;
import io.stubwright.internal.access.Access;
import io.stubwright.internal.access.Recipe;
import java.util.List;
import java.util.Map;

/** An endpoint's guards, and the dependencies to which it gives another provider. Immutable. */
public final class Dependencies {
  private final List<Dependency<?>> guards;
  private final Map<Dependency<?>, Dependency<?>> overrides;

  public Dependencies(List<Dependency<?>> guards, Map<Dependency<?>, Dependency<?>> overrides) {
    this.guards = guards;
    this.overrides = overrides;
  }

  /** Makes the dependencies that stand before every method, and throws what they throw. */
  public void passGuards(RpcContext call) {
    for (int i = 0; i < guards.size(); i++) {
      call.get(guards.get(i));
    }
  }

  @SuppressWarnings("unchecked") // An override is made from its key, with the same type.
  public <T> Recipe<T> recipeOf(Dependency<T> dependency) {
    return Access.get().recipeOf((Dependency<T>) overrides.getOrDefault(dependency, dependency));
  }
}
