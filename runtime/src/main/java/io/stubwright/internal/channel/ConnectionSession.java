package io.stubwright.internal.channel;

import io.stubwright.RpcLink;
import io.stubwright.RpcTransport;
import io.stubwright.internal.auth.Identity;
import io.stubwright.internal.hub.Membership;
import io.stubwright.internal.session.LazyScope;
import io.stubwright.internal.session.Session;
import java.util.Set;

/** The session of a connection. */
final class ConnectionSession extends Session {
  private final Membership membership;
  private final ConnectionControl connection;
  private final RpcTransport peer;

  ConnectionSession(
      Identity identity, Membership membership, ConnectionControl connection, RpcTransport peer) {
    super(identity, new LazyScope());
    this.membership = membership;
    this.connection = connection;
    this.peer = peer;
  }

  @Override
  public String id() {
    return membership.id();
  }

  @Override
  public boolean isTwoWay() {
    return true;
  }

  @Override
  public RpcTransport peer() {
    return peer;
  }

  @Override
  public void subscribe(String pattern) {
    membership.subscribe(pattern);
  }

  @Override
  public void unsubscribe(String pattern) {
    membership.unsubscribe(pattern);
  }

  @Override
  public Set<String> subscriptions() {
    return membership.subscriptions();
  }

  @Override
  public boolean isOpen() {
    return !connection.isOver();
  }

  @Override
  public void close() {
    connection.throwOut(RpcLink.CloseReason.NORMAL, "The session was closed");
  }

  @Override
  public void disconnectForRateLimit() {
    connection.throwOut(RpcLink.CloseReason.LIMIT, "A rate limit was passed");
  }
}
