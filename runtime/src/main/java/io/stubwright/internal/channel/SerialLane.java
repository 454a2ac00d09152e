package io.stubwright.internal.channel;

import io.stubwright.internal.server.IncomingMessage;
import io.stubwright.internal.util.SerialExecutor;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** A lane that replies do not use. Thread-safe. */
final class SerialLane implements Lane {
  private final Executor serial = new SerialExecutor();
  private final AtomicInteger turnsAhead = new AtomicInteger();

  @Override
  public void takeTurn(Runnable work, @Nullable IncomingMessage message) {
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

  @Override
  public void afterTurns(Runnable action) {
    if (isTaken()) {
      serial.execute(action);
    } else {
      action.run();
    }
  }

  @Override
  public boolean isTaken() {
    return turnsAhead.get() > 0;
  }
}
