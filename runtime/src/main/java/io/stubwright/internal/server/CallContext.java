package io.stubwright.internal.server;

import io.stubwright.Dependency;
import io.stubwright.RateLimitStore;
import io.stubwright.RpcContext;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcPrincipal;
import io.stubwright.RpcSession;
import io.stubwright.internal.access.Recipe;
import io.stubwright.internal.auth.Identity;
import io.stubwright.internal.context.CapturedContext;
import io.stubwright.internal.context.Restored;
import io.stubwright.internal.endpoint.Route;
import io.stubwright.internal.session.DependencyScope;
import io.stubwright.internal.session.LazyScope;
import io.stubwright.internal.util.Ids;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.wire.Envelope;
import io.stubwright.internal.wire.Id;
import io.stubwright.internal.wire.TraceContext;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * What a method can ask of its call, and the scope of the dependencies that live as long as it.
 * {@link ServerCall} adds cancellation and the deadline.
 */
abstract class CallContext extends LazyScope implements RpcContext {
  private static final ThreadLocal<@Nullable CallContext> CURRENT = new ThreadLocal<>();

  final IncomingMessage message;
  final Envelope request;

  /** Null if the method is unknown. */
  final @Nullable Route<?> route;

  private final int batchIndex;
  private @Nullable String requestId;
  private volatile @Nullable JsonNode params;

  CallContext(IncomingMessage message, Envelope request, int batchIndex, @Nullable Route<?> route) {
    this.message = message;
    this.request = request;
    this.batchIndex = batchIndex;
    this.route = route;
  }

  static @Nullable CallContext onThisThread() {
    return CURRENT.get();
  }

  static @Nullable IncomingMessage messageOnThisThread() {
    CallContext call = CURRENT.get();
    return call == null ? null : call.message;
  }

  /** Makes this the thread's call, and returns the one to give to {@link #restore}. */
  final @Nullable CallContext bind() {
    CallContext outer = CURRENT.get();
    CURRENT.set(this);
    return outer;
  }

  static void restore(@Nullable CallContext outer) {
    CURRENT.set(outer);
  }

  /**
   * Sets the request's thread-locals, and the call's id in the MDC. A thread that already serves
   * this call keeps what it has, which an interceptor may have added to.
   */
  final Restored restoreContext() {
    CapturedContext context = identity().context();
    return context.isEmpty() || CURRENT.get() == this
        ? Restored.NOTHING
        : context.restore(requestId());
  }

  /** Runs the application's code that has no caller to fail to, in the request's context. */
  final void runGuarded(String what, Runnable code) {
    Restored restored = restoreContext();
    try (restored) {
      Log.guard(what, code);
    }
  }

  /** The id as it was sent; null if there was none. */
  public final @Nullable Id wireId() {
    return request.id;
  }

  /** The id that a reply has. */
  final Id replyId() {
    return request.id == null ? Id.NULL : request.id;
  }

  public final boolean isNotification() {
    return request.isNotification();
  }

  final Identity identity() {
    return message.identity();
  }

  /** Runs the endpoint's guards and then the user's method, and returns what that returned. */
  final @Nullable Object invoke(Route<?> admitted) throws Throwable {
    if (admitted.needsGuards()) {
      message.runner.dependencies.passGuards(this);
    }
    return message.source.invocation(admitted, request, this).invoke();
  }

  final void noteRateLimit(int limit, RateLimitStore.Decision decision) {
    message.extras().noteRateLimit(limit, decision);
  }

  final void disconnectForRateLimit() {
    message.closeAfterReply();
    message.session().disconnectForRateLimit();
  }

  @Override
  public final String method() {
    return Objects.requireNonNullElse(request.method, "");
  }

  @Override
  public final boolean isKnownMethod() {
    return route != null && !route.isForUnknownMethods();
  }

  @Override
  public final JsonNode params() {
    JsonNode tree = params;
    if (tree == null) {
      try {
        tree = message.source.paramsAsTree(request, this);
      } finally {
        message.onDecodedLate();
      }
      params = tree;
    }
    return tree;
  }

  @Override
  public final Optional<JsonNode> id() {
    return Optional.ofNullable(request.id).map(Id::toNode);
  }

  @Override
  public final synchronized String requestId() {
    if (requestId == null) {
      requestId = Ids.label();
    }
    return requestId;
  }

  @Override
  public final int batchSize() {
    return message.batchSize();
  }

  @Override
  public final int batchIndex() {
    return batchIndex;
  }

  @Override
  public final RpcHeaders headers() {
    return TraceContext.overlay(identity().headers(), request);
  }

  @Override
  public final Optional<RpcPrincipal> principal() {
    return session().principal();
  }

  @Override
  public final RpcSession session() {
    return message.session();
  }

  @Override
  public final <T> T get(Dependency<T> dependency) {
    Recipe<T> recipe = message.runner.dependencies.recipeOf(dependency);
    return scopeOf(recipe).get(dependency, recipe, this);
  }

  @Override
  public final <T> void set(Dependency<T> dependency, T value) {
    scopeOf(message.runner.dependencies.recipeOf(dependency))
        .set(dependency, Objects.requireNonNull(value));
  }

  @Override
  public final void setHeader(String name, String value) {
    message.extras().setHeader(name, value);
  }

  @Override
  public final void setCookie(String name, String value, String... attributes) {
    message.extras().setCookie(name, value, attributes);
  }

  @Override
  public final void afterReply(Runnable work) {
    message.afterReply(method(), () -> runGuarded("Work after a reply", work));
  }

  private DependencyScope scopeOf(Recipe<?> recipe) {
    return switch (recipe.lifetime()) {
      case CALL -> open();
      case BATCH -> message.dependencies();
      case SESSION -> message.session().dependencies();
    };
  }
}
