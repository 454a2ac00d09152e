package io.stubwright.internal.channel;

import io.stubwright.internal.util.SerialExecutor;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;

/** Runs a connection's notifications and hooks one at a time, in arrival order. Thread-safe. */
final class Lane {
  private final Executor serial = new SerialExecutor();
  private final AtomicInteger turnsAhead = new AtomicInteger();

  /** Runs work that later notifications and requests must wait for. */
  void takeTurn(Runnable work) {
    turnsAhead.incrementAndGet();
    serial.execute(
        () -> {
          try {
            work.run();
          } finally {
            turnsAhead.decrementAndGet();
          }
        });
  }

  /** Runs a short action after the turns that are taken; at once if there are none. */
  void afterTurns(Runnable action) {
    if (isTaken()) {
      serial.execute(action);
    } else {
      action.run();
    }
  }

  boolean isTaken() {
    return turnsAhead.get() > 0;
  }
}
