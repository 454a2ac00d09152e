package io.stubwright.internal.channel;

import io.stubwright.RpcLink;
import io.stubwright.internal.util.Log;

/** What the parts of a connection may ask of the whole. No method blocks or runs user code. */
interface ConnectionControl {
  boolean isOver();

  /** Ends the connection at once. The caller may hold locks. */
  void end(RpcLink.CloseReason reason, String detail);

  /** Starts nothing more of the peer's, and ends the connection when calls in flight have ended. */
  void throwOut(RpcLink.CloseReason reason, String detail);

  /** A call has ended, which may be the last that a draining connection waits for. */
  void closeIfIdle();

  /** A message is lost, as in a full heap. Only the end of the connection can tell its sender. */
  default void fail(Throwable unexpected) {
    Log.error("Serving a message failed, so its connection is closed", unexpected);
    end(RpcLink.CloseReason.FAILURE, "A message could not be served");
  }
}
