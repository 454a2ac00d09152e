package io.stubwright.it.contract;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;

/** Waits with bounds that a loaded machine does not reach. */
public final class Waits {
  private Waits() {}

  public static ConditionFactory eventually() {
    return Awaitility.await()
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(5))
        .atMost(Duration.ofSeconds(30));
  }

  public static <T> T resultOf(Future<T> future) throws Exception {
    return future.get(30, TimeUnit.SECONDS);
  }

  public static Throwable failureOf(Future<?> future) throws Exception {
    try {
      throw new AssertionError("Expected a failure, not " + resultOf(future));
    } catch (ExecutionException failed) {
      return failed.getCause();
    }
  }

  /** The value at which a growing count, once above zero, comes to rest. */
  public static long restingValue(LongSupplier count) {
    AtomicLong last = new AtomicLong(-1);
    eventually()
        .during(Duration.ofMillis(300))
        .until(
            () -> {
              long now = count.getAsLong();
              return last.getAndSet(now) == now && now > 0;
            });
    return last.get();
  }
}
