package io.stubwright.internal.endpoint;

import io.stubwright.Rule;
import io.stubwright.spi.Dispatcher;
import io.stubwright.spi.JsonReader;
import io.stubwright.spi.MethodSpec;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One served method: where its code is, and the rules that stand before it. */
public record Route<R extends @Nullable Object>(
    MethodSpec<R> spec, Dispatcher dispatcher, int index, List<Rule> rules) {

  /** Reads the parameters at {@code in}. Returns null if they have faults. */
  public Dispatcher.@Nullable Invocation read(JsonReader in, Dispatcher.Headers headers) {
    return dispatcher.read(index, in, headers);
  }

  /** Whether it has rules or a rate limit of its own. */
  public boolean hasOwnChecks() {
    return !rules.isEmpty() || spec.rateLimit() != null;
  }

  public boolean isBuiltIn() {
    return dispatcher instanceof Builtins;
  }

  /** Whether the endpoint's dependencies are made before it, and so may refuse it. */
  public boolean needsGuards() {
    return !isBuiltIn() || Builtins.revealsSomething(spec.name());
  }
}
