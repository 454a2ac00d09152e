package io.stubwright.internal.server;

import io.stubwright.internal.stream.ItemPath;
import io.stubwright.internal.stream.SubscriptionTable;
import org.jspecify.annotations.Nullable;

/** The way back to the sender of one message. It is all that the engine needs of a transport. */
public interface ReplyPath {
  /** Hands over the reply, which is empty if none is due. Called once, and may block. */
  void sendReply(byte[] reply);

  /**
   * Where the items of streams go, or null to gather them in the reply. Streams and progress ask.
   */
  @Nullable ItemPath itemPath();

  /** Null unless the message came on a connection. */
  default @Nullable SubscriptionTable subscriptions() {
    return null;
  }

  /** The message is answered, and the work of all its calls has ended. */
  void onReleased();
}
