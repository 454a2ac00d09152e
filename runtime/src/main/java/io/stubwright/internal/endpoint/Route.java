package io.stubwright.internal.endpoint;

import io.stubwright.RpcException;
import io.stubwright.Rule;
import io.stubwright.internal.wire.KindPosition;
import io.stubwright.internal.wire.Refusal;
import io.stubwright.internal.wire.Slice;
import io.stubwright.spi.Dispatcher;
import io.stubwright.spi.JsonReader;
import io.stubwright.spi.MethodSpec;
import java.util.List;
import java.util.Map;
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

  /** Whether it is the application's code, which runs on the application's executor. */
  public boolean usesExecutor() {
    return !isBuiltIn() && !(dispatcher instanceof OverlayRoutes.OwnMethod);
  }

  private boolean isBuiltIn() {
    return dispatcher instanceof Builtins || isUnsubscribe();
  }

  public boolean isUnsubscribe() {
    return dispatcher instanceof Unsubscribe;
  }

  public boolean isForUnknownMethods() {
    return dispatcher instanceof UnknownMethods;
  }

  /** Its name, and its kind if it has one, which together are unique. */
  public String label() {
    String kind = kind();
    return kind == null ? spec.name() : spec.name() + "#" + kind;
  }

  /** The subscription that these parameters choose among those of its name; else itself. */
  public Route<?> forKind(@Nullable Slice params) {
    Route<?> chosen = dispatcher instanceof SubscriptionKinds kinds ? kinds.find(params) : null;
    return chosen == null ? this : chosen;
  }

  /** The part of a call's parameters that {@link #read} takes. */
  public Slice arguments(Slice params) {
    return kind() == null ? params : KindPosition.remove(params);
  }

  /** The error for the faults that {@link #read} has found. */
  public RpcException invalidParams(Map<String, List<String>> faults) {
    return Refusal.invalidParams(kind() == null ? faults : KindPosition.asSent(faults));
  }

  @Nullable String kind() {
    MethodSpec.Subscription names = spec.subscription();
    return names == null ? null : names.kind();
  }

  /** Whether the endpoint's dependencies are made before it, and so may refuse it. */
  public boolean needsGuards() {
    return !isBuiltIn() || Builtins.revealsSomething(spec.name());
  }
}
