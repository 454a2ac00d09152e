package io.stubwright.internal.client;

import io.stubwright.RpcSender;
import org.jspecify.annotations.Nullable;

/** What a message that carries calls offers our own senders, to save them hand-overs. */
public interface CallMessage extends RpcSender.Outgoing {
  /** The thread that is in {@link RpcSender#send}, if it will then wait for this message alone. */
  @Nullable BlockedCaller blockedCaller();

  /**
   * As {@link #deliver}, for a message that is the whole response, on a thread that has nothing
   * else to do. The caller's codecs and callbacks may run on it.
   */
  void deliverWhole(byte[] message);
}
