package io.stubwright;

import io.stubwright.spi.Caller;

/**
 * Calls that travel in one message. Add them through {@code client.in(batch)}, then {@link #send}
 * it once. Over HTTP, calls whose headers differ travel in a message for each set. Thread-safe.
 */
public interface RpcBatch {
  /**
   * Sends the calls, and does not block. Each call's future ends on its own, and its time-out
   * starts here. An empty batch sends nothing.
   *
   * @throws IllegalStateException if it was already sent
   */
  void send();

  /** For generated clients. */
  Caller caller();
}
