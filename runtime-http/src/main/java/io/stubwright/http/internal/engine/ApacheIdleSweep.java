package io.stubwright.http.internal.engine;

import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.Timers;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.hc.core5.pool.ConnPoolControl;
import org.apache.hc.core5.pool.PoolStats;
import org.apache.hc.core5.util.TimeValue;

/** Closes a pool's idle connections. It keeps a timer only while the pool has any. */
final class ApacheIdleSweep {
  private static final Duration PERIOD = Duration.ofSeconds(5);

  /** With the period, under the 30 s after which the JDK's server closes one. */
  private static final TimeValue LONGEST_IDLE = TimeValue.ofSeconds(20);

  private final ConnPoolControl<?> pool;
  private final AtomicBoolean due = new AtomicBoolean();
  private volatile Future<?> timer = Futures.done();

  ApacheIdleSweep(ConnPoolControl<?> pool) {
    this.pool = pool;
  }

  /** A connection may have gone back to the pool, or soon will. */
  void arm() {
    if (!due.get() && due.compareAndSet(false, true)) {
      timer = Timers.after(PERIOD, this::sweep);
    }
  }

  void stop() {
    timer.cancel(false);
  }

  private void sweep() {
    pool.closeIdle(LONGEST_IDLE);
    due.set(false);
    PoolStats stats = pool.getTotalStats();
    if (stats.getAvailable() + stats.getLeased() > 0) {
      arm();
    }
  }
}
