package io.stubwright;

import io.stubwright.internal.util.Ids;
import io.stubwright.internal.wire.Envelope;
import io.stubwright.internal.wire.Id;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** What a method can ask of its call. {@link ServerCall} adds how the call runs and ends. */
abstract class CallContext implements RpcContext {
  private static final ThreadLocal<@Nullable CallContext> CURRENT = new ThreadLocal<>();

  final Inbound inbound;
  final Envelope request;
  final @Nullable Route<?> route;
  final Scope.Lazy scope = new Scope.Lazy();
  private final int batchIndex;
  private @Nullable String requestId;

  CallContext(Inbound inbound, Envelope request, int batchIndex) {
    this.inbound = inbound;
    this.request = request;
    this.batchIndex = batchIndex;
    this.route = inbound.endpoint.routes.find(request.method);
  }

  static CallContext onThisThread() {
    CallContext call = CURRENT.get();
    if (call == null) {
      throw new IllegalStateException(
          "This thread serves no call. Take RpcContext.current() at the start of the method, and"
              + " hand it to other threads.");
    }
    return call;
  }

  /** The message that this thread serves, if any. */
  static @Nullable Inbound messageOnThisThread() {
    CallContext call = CURRENT.get();
    return call == null ? null : call.inbound;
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

  /** The id that a reply has. */
  final Id replyId() {
    return request.id == null ? Id.NULL : request.id;
  }

  @Override
  public final String method() {
    return Objects.requireNonNullElse(request.method, "");
  }

  @Override
  public final boolean isKnownMethod() {
    return route != null;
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
    return inbound.batchSize();
  }

  @Override
  public final int batchIndex() {
    return batchIndex;
  }

  @Override
  public final RpcHeaders headers() {
    return TraceContext.overlay(inbound.identity().remote().headers(), request);
  }

  @Override
  public final Optional<RpcPrincipal> principal() {
    return session().principal();
  }

  @Override
  public final RpcSession session() {
    return inbound.session();
  }

  @Override
  @SuppressWarnings("unchecked") // An override is made from its key, with the same type.
  public final <T> T get(Dependency<T> dependency) {
    Dependency<?> source = inbound.endpoint.options.overrides.getOrDefault(dependency, dependency);
    return scopeOf(dependency).get(dependency, (Dependency<T>) source, this);
  }

  @Override
  public final <T> void set(Dependency<T> dependency, T value) {
    scopeOf(dependency).set(dependency, Objects.requireNonNull(value));
  }

  @Override
  public final void setHeader(String name, String value) {
    inbound.extras().setHeader(name, value);
  }

  @Override
  public final void setCookie(String name, String value, String... attributes) {
    inbound.extras().setCookie(name, value, attributes);
  }

  @Override
  public final void afterReply(Runnable work) {
    inbound.afterReply(this, work);
  }

  private Scope scopeOf(Dependency<?> dependency) {
    return switch (dependency.lifetime) {
      case CALL -> scope.get();
      case BATCH -> inbound.scope.get();
      case SESSION -> inbound.session().scope.get();
    };
  }
}
