package io.stubwright;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** The session of a connection. */
final class ChannelSession extends Session {
  final RpcChannel channel;
  private final String id;
  private final RpcHub hub;
  private final Set<String> patterns = new LinkedHashSet<>();
  private final HeldPublications held;
  private boolean left;

  ChannelSession(RpcChannel channel, Identity identity) {
    super(identity, new Scope.Lazy());
    this.channel = channel;
    this.hub = channel.endpoint.hub();
    this.held = new HeldPublications(channel);
    BiFunction<RpcRemote, RpcPrincipal, String> chooser = channel.endpoint.options.sessionIds;
    String chosen =
        chooser == null
            ? ""
            : Objects.requireNonNull(
                chooser.apply(identity.remote(), identity.principal()), "The session id is null");
    // An anonymous principal's name is empty, and anonymous callers must not share an id.
    this.id = chosen.isEmpty() ? super.id() : chosen;
  }

  @Override
  public String id() {
    return id;
  }

  @Override
  public boolean isTwoWay() {
    return true;
  }

  @Override
  public RpcTransport peer() {
    return channel;
  }

  @Override
  public synchronized void subscribe(String pattern) {
    if (left || patterns.contains(pattern)) {
      return;
    }
    int limit = channel.limits.maxSubscriptions();
    if (patterns.size() >= limit) {
      throw Refusal.overloaded("a session may have " + limit + " subscriptions");
    }
    hub.subscriptions.add(pattern, this);
    patterns.add(pattern);
  }

  @Override
  public synchronized void unsubscribe(String pattern) {
    if (patterns.remove(pattern)) {
      hub.subscriptions.remove(pattern, this);
    }
  }

  @Override
  public synchronized Set<String> subscriptions() {
    // Set.copyOf takes quadratic time on patterns with equal hash codes.
    return Collections.unmodifiableSet(new LinkedHashSet<>(patterns));
  }

  @Override
  public boolean isOpen() {
    return !channel.isOver();
  }

  @Override
  public void close() {
    close(RpcLink.CloseReason.NORMAL, "The session was closed");
  }

  void close(RpcLink.CloseReason reason, String detail) {
    leaveHub();
    channel.incoming.shutOut();
    channel.drain(reason, detail, RpcChannel.CLOSE_GRACE);
  }

  /** Its connect hooks are about to run. What is published to it meanwhile is held back. */
  synchronized void announce() {
    if (!left) {
      hub.sessions.arrive(this);
    }
  }

  /** Runs the hooks on this thread, and lets the session in unless one throws or closes it. */
  void runConnectHooks(List<Consumer<RpcSession>> hooks) {
    hub.sessions.runHooks(this, () -> hooks.forEach(hook -> hook.accept(this)));
    welcome();
  }

  /** Lets it in, in place of an older session with its id. */
  void welcome() {
    ChannelSession older;
    synchronized (this) {
      if (left || channel.isOver()) {
        return;
      }
      older = hub.sessions.admit(this);
    }
    held.release();
    if (older != null) {
      older.close(RpcLink.CloseReason.REPLACED, "A newer connection has taken this session's id");
    }
  }

  void deliver(Publication publication) {
    held.deliverOrHold(publication);
  }

  void leaveHub() {
    synchronized (this) {
      left = true;
      hub.sessions.remove(this);
      subscriptions().forEach(this::unsubscribe);
    }
    held.discard();
  }
}
