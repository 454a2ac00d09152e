package io.stubwright.netty.internal.http;

import io.netty.channel.ChannelFuture;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** How one response travels, in one version of HTTP. It is called on the event loop. */
interface Wire {
  /** Tells a caller that waits for it to send its body. */
  void sendContinue();

  /**
   * Sends a piece of the body, possibly empty. The next comes only when this one is written.
   *
   * @param head goes before the first piece
   */
  ChannelFuture send(@Nullable ResponseStart head, ByteBuffer piece, boolean last);

  /** The whole response is written. */
  void onSent();

  /** Gives the response up, so that the caller sees that it is incomplete. */
  void abort();
}
