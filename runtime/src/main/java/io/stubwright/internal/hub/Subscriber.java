package io.stubwright.internal.hub;

import io.stubwright.RpcDialect;
import io.stubwright.RpcLink;
import io.stubwright.RpcSession;

/** A connection, as its hub sees it. No method blocks. */
public interface Subscriber {
  RpcSession session();

  RpcDialect dialect();

  /** Queues the publication for the peer. */
  void deliver(Publication publication);

  /** Ends the connection at once. */
  void end(RpcLink.CloseReason reason, String detail);

  /** Ends the connection once the calls in flight are answered. */
  void throwOut(RpcLink.CloseReason reason, String detail);
}
