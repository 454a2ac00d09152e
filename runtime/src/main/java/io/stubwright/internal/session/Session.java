package io.stubwright.internal.session;

import io.stubwright.RpcException;
import io.stubwright.RpcPrincipal;
import io.stubwright.RpcRemote;
import io.stubwright.RpcSession;
import io.stubwright.RpcTransport;
import io.stubwright.internal.auth.Identity;
import io.stubwright.internal.util.Ids;
import io.stubwright.internal.wire.Refusal;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What all sessions share. It is one-way unless a subclass says otherwise. */
public abstract class Session implements RpcSession {
  private final Identity identity;
  private final LazyScope scope;
  private @Nullable String id;
  private volatile @Nullable Map<String, Object> attributes;

  protected Session(Identity identity, LazyScope scope) {
    this.identity = identity;
    this.scope = scope;
  }

  /** The same session as {@code other}, as a message with other headers sees it. */
  Session(Identity identity, Session other) {
    this(identity, other.scope);
    id = other.id();
    attributes = other.attributes();
  }

  public final Identity identity() {
    return identity;
  }

  public final DependencyScope dependencies() {
    return scope.open();
  }

  public final void closeDependencies() {
    identity.context().run(() -> scope.closeAndLog(null));
  }

  /**
   * The caller has passed a rate limit that asks for a disconnect. Only a connection has to act.
   */
  public void disconnectForRateLimit() {}

  @Override
  public String id() {
    synchronized (this) {
      if (id == null) {
        id = Ids.secret();
      }
      return id;
    }
  }

  @Override
  public final RpcRemote remote() {
    return identity.remote();
  }

  @Override
  public final Optional<RpcPrincipal> principal() {
    return identity.isAnonymous() ? Optional.empty() : Optional.of(identity.principal());
  }

  @Override
  public final void set(String name, Object value) {
    attributes().put(name, Objects.requireNonNull(value, "To unset an attribute, remove it"));
  }

  @Override
  public final <T> Optional<T> get(String name, Class<T> type) {
    Map<String, Object> known = attributes;
    return Optional.ofNullable(known == null ? null : known.get(name)).map(type::cast);
  }

  @Override
  public final void remove(String name) {
    attributes().remove(name);
  }

  @Override
  public boolean isTwoWay() {
    return false;
  }

  @Override
  public RpcTransport peer() {
    throw oneWay("call the other side");
  }

  @Override
  public void subscribe(String pattern) {
    throw oneWay("subscribe");
  }

  @Override
  public void unsubscribe(String pattern) {}

  @Override
  public Set<String> subscriptions() {
    return Set.of();
  }

  private synchronized Map<String, Object> attributes() {
    Map<String, Object> known = attributes;
    if (known == null) {
      known = new ConcurrentHashMap<>();
      attributes = known;
    }
    return known;
  }

  /** The caller chose the transport, so it is the caller who is told. */
  private static RpcException oneWay(String action) {
    return Refusal.malformed(
        RpcException.INVALID_REQUEST,
        "to " + action + " takes a two-way connection, such as a WebSocket, and this is none");
  }
}
