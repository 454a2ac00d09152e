package io.stubwright.internal.channel;

import io.stubwright.internal.server.IncomingMessage;
import org.jspecify.annotations.Nullable;

/** Runs a connection's notifications and hooks one at a time, in arrival order. Thread-safe. */
interface Lane {
  /**
   * Runs work that later notifications and requests must wait for.
   *
   * @param message the notifications that it waits for, which may run on other threads
   */
  void takeTurn(Runnable work, @Nullable IncomingMessage message);

  default void takeTurn(Runnable hook) {
    takeTurn(hook, null);
  }

  /** Runs a short action after the turns that are taken; at once if there are none. */
  void afterTurns(Runnable action);

  boolean isTaken();
}
