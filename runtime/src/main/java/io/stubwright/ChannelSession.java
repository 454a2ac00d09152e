package io.stubwright;

import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;

/** The session of a connection. */
final class ChannelSession extends Session {
  final RpcChannel channel;
  private final String id;
  private final RpcHub hub;
  private final Set<String> patterns = new LinkedHashSet<>();
  private boolean left;
  private volatile boolean welcomed;

  ChannelSession(RpcChannel channel, Identity identity) {
    super(identity, new Scope.Lazy());
    this.channel = channel;
    this.hub = channel.endpoint.hub();
    BiFunction<RpcRemote, RpcPrincipal, String> chooser = channel.endpoint.options.sessionIds;
    this.id =
        chooser == null
            ? super.id()
            : Objects.requireNonNull(
                chooser.apply(identity.remote(), identity.principal()), "The session id is null");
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
    return Set.copyOf(patterns);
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

  /** Makes it known while its connect hooks run, unless that would put another session out. */
  synchronized void announce() {
    if (!left) {
      hub.sessions.putIfAbsent(id, this);
    }
  }

  /** Its connect hooks have let it in. */
  void welcome() {
    ChannelSession older;
    synchronized (this) {
      welcomed = !left;
      older = left ? null : hub.sessions.put(id, this);
    }
    if (older != null && older != this) {
      older.close(RpcLink.CloseReason.REPLACED, "A newer connection has taken this session's id");
    }
  }

  boolean isWelcomed() {
    return welcomed;
  }

  synchronized void leaveHub() {
    left = true;
    hub.sessions.remove(id, this);
    subscriptions().forEach(this::unsubscribe);
  }
}
