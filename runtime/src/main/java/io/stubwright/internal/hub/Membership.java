package io.stubwright.internal.hub;

import io.stubwright.RpcDialect;
import io.stubwright.RpcLimits;
import io.stubwright.RpcLink;
import io.stubwright.RpcSession;
import io.stubwright.internal.wire.Refusal;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Set;

/** One connection's place in a hub: its id, its patterns, and whether it is let in. Thread-safe. */
public final class Membership {
  private final Hub hub;
  private final Object endpoint;
  private final String id;
  private final Subscriber subscriber;
  private final RpcLimits limits;
  private final HeldPublications held;
  private final Set<String> patterns = new LinkedHashSet<>();
  private boolean left;

  /**
   * A place that the connection has not taken yet.
   *
   * @param endpoint tells apart the endpoints that share the hub
   * @param dropsOldest whether a connection that falls behind loses messages and stays
   */
  public Membership(
      Hub hub,
      Object endpoint,
      String id,
      Subscriber subscriber,
      RpcLimits limits,
      boolean dropsOldest) {
    this.hub = hub;
    this.endpoint = endpoint;
    this.id = id;
    this.subscriber = subscriber;
    this.limits = limits;
    this.held =
        new HeldPublications(
            subscriber, limits.maxQueuedBytes(), dropsOldest ? hub::countDropped : null);
  }

  public String id() {
    return id;
  }

  public synchronized void subscribe(String pattern) {
    if (left || patterns.contains(pattern)) {
      return;
    }
    int limit = limits.maxSubscriptions();
    if (patterns.size() >= limit) {
      throw Refusal.overloaded("a session may have " + limit + " subscriptions");
    }
    hub.subscriptions.add(pattern, this);
    patterns.add(pattern);
  }

  public synchronized void unsubscribe(String pattern) {
    if (patterns.remove(pattern)) {
      hub.subscriptions.remove(pattern, this);
    }
  }

  public synchronized Set<String> subscriptions() {
    // Set.copyOf takes quadratic time on patterns with equal hash codes.
    return Collections.unmodifiableSet(new LinkedHashSet<>(patterns));
  }

  /** Its connect hooks are about to run. What is published to it meanwhile is held back. */
  public synchronized void announce() {
    if (!left) {
      hub.sessions.arrive(this);
    }
  }

  /** Runs the connect hooks on this thread, which alone can meanwhile look the session up. */
  public void runHooks(Runnable hooks) {
    hub.sessions.runHooks(this, hooks);
  }

  /** Lets it in, in place of an older session with its id, unless it has ended. */
  public void letIn() {
    Membership older;
    synchronized (this) {
      if (left || !session().isOpen()) {
        return;
      }
      older = hub.sessions.letIn(this);
    }
    held.release();
    if (older != null) {
      older.subscriber.throwOut(
          RpcLink.CloseReason.REPLACED, "A newer connection has taken this session's id");
    }
  }

  public void leave() {
    synchronized (this) {
      left = true;
      hub.sessions.remove(this);
      subscriptions().forEach(this::unsubscribe);
    }
    held.discard();
  }

  void deliver(Publication publication) {
    held.deliverOrHold(publication);
  }

  RpcSession session() {
    return subscriber.session();
  }

  RpcDialect dialect() {
    return subscriber.dialect();
  }

  boolean belongsTo(Object other) {
    return endpoint.equals(other);
  }

  int maxMessageSize() {
    return limits.maxMessageSize();
  }
}
