package io.stubwright.redis.internal;

import static io.stubwright.redis.internal.RedisLog.LOG;

import io.stubwright.internal.util.Threads;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;

/** A thread that runs a check again and again until it is closed, whatever the check throws. */
final class PeriodicCheck implements AutoCloseable {
  interface Check {
    void run() throws InterruptedException;
  }

  private final Thread thread = Threads.daemons("stubwright-redis").newThread(this::repeat);
  private final long longestPauseMillis;
  private final Check check;
  private volatile boolean closed;

  PeriodicCheck(Duration longestPause, Check check) {
    this.longestPauseMillis = longestPause.toMillis();
    this.check = check;
  }

  void start() {
    thread.start();
  }

  boolean isClosed() {
    return closed;
  }

  @Override
  public void close() {
    closed = true;
    thread.interrupt();
  }

  private void repeat() {
    while (!closed) {
      try {
        // Random, so that the nodes of a cluster do not all come back in the same moment.
        Thread.sleep(
            ThreadLocalRandom.current().nextLong(longestPauseMillis / 2, longestPauseMillis));
        check.run();
      } catch (InterruptedException maybeClosed) {
        // The loop's condition tells whether it was close() that interrupted.
      } catch (Throwable failure) {
        report(failure);
      }
    }
  }

  private void report(Throwable failure) {
    try {
      if (!closed) {
        LOG.error("A check of Redis failed, and will run again", failure);
      }
    } catch (Throwable again) {
      // Logging can fail too when memory is short, and the checks must go on.
    }
  }
}
