package io.stubwright.bench.load;

import io.stubwright.RpcBackPressureException;
import io.stubwright.RpcException;
import io.stubwright.internal.util.Failures;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import org.HdrHistogram.ConcurrentHistogram;
import org.HdrHistogram.Histogram;

/** How the operations of one kind ended, and how long the right ones took. Thread-safe. */
final class Tally {
  static final String HELD_BACK = "refused by the client";

  private final String name;
  private volatile long startNanos = System.nanoTime();
  private final LongAdder begun = new LongAdder();
  private final Histogram rightMicros = new ConcurrentHistogram(2);
  private final Histogram failedMicros = new ConcurrentHistogram(2);
  private final Map<String, Long> failures = new ConcurrentHashMap<>();

  Tally(String name) {
    this.name = name;
  }

  void restartClock() {
    startNanos = System.nanoTime();
  }

  long begin() {
    begun.increment();
    return System.nanoTime();
  }

  void end(long since, boolean right) {
    if (right) {
      rightMicros.recordValue((System.nanoTime() - since) / 1000);
    } else {
      fail(since, new AssertionError("WRONG ANSWER"));
    }
  }

  /** Runs an operation that says whether its answer was right. */
  void run(Callable<Boolean> operation) {
    long since = begin();
    try {
      end(since, operation.call());
    } catch (Exception failure) {
      fail(since, failure);
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The tally is where the outcome goes.
  void expect(long since, CompletableFuture<String> reply, String token) {
    reply.whenComplete(
        (answer, failure) -> {
          if (failure == null) {
            end(since, token.equals(answer));
          } else {
            fail(since, failure);
          }
        });
  }

  private void fail(long since, Throwable failure) {
    Throwable cause = Failures.unwrap(failure);
    String kind =
        cause instanceof RpcException error
            ? Integer.toString(error.code())
            : cause instanceof RpcBackPressureException
                ? HELD_BACK
                : cause.toString().replaceAll("\\d+", "N");
    failures.merge(kind, 1L, Long::sum);
    failedMicros.recordValue((System.nanoTime() - since) / 1000);
  }

  long right() {
    return rightMicros.getTotalCount();
  }

  /** Waits for what has begun, prints the tally, and throws on any failure but those allowed. */
  void report(String... allowedFailures) {
    Load.await(name + " to end", () -> begun.sum() == right() + failedMicros.getTotalCount());
    double seconds = (System.nanoTime() - startNanos) / 1e9;
    System.out.printf(
        "%-26s %,11d right %,9.0f /s   p50 %7.2f ms   p99 %7.2f ms%n",
        name, right(), right() / seconds, millis(rightMicros, 50), millis(rightMicros, 99));
    if (!failures.isEmpty()) {
      System.out.printf(
          "%26s failed: %s   p50 %.2f ms   p99 %.2f ms%n",
          "", new TreeMap<>(failures), millis(failedMicros, 50), millis(failedMicros, 99));
    }
    if (right() == 0 || !List.of(allowedFailures).containsAll(failures.keySet())) {
      throw new IllegalStateException(name + " went wrong");
    }
  }

  private static double millis(Histogram micros, double percentile) {
    return micros.getValueAtPercentile(percentile) / 1000.0;
  }
}
