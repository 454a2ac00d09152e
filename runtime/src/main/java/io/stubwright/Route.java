package io.stubwright;

import io.stubwright.spi.Dispatcher;
import io.stubwright.spi.MethodSpec;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One served method: where its code is, and the rules that stand before it. */
record Route<R extends @Nullable Object>(
    MethodSpec<R> spec, Dispatcher dispatcher, int index, List<Rule> rules) {

  /** Whether it has rules or a rate limit of its own. */
  boolean isGuarded() {
    return !rules.isEmpty() || spec.rateLimit() != null;
  }

  boolean isBuiltIn() {
    return dispatcher instanceof Builtins;
  }

  /** Whether the endpoint's dependencies are made before it, and so may refuse it. */
  boolean needsDependencies() {
    return !isBuiltIn() || Builtins.revealsSomething(spec.name());
  }
}
