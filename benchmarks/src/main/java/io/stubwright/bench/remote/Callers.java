package io.stubwright.bench.remote;

import io.stubwright.bench.Workload;
import io.stubwright.bench.contestants.Order;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.HdrHistogram.Histogram;

/**
 * A client's JVM. Each line of its input asks for one run, which one line of its output sums up.
 */
public final class Callers {
  static final int ITEMS = 1000;

  private Callers() {}

  /**
   * A line is the workload, the number of callers and the milliseconds. An empty one asks for the
   * compilers' time.
   */
  public static void main(String[] arguments) throws Exception {
    Stubs.Stub stub =
        Stubs.valueOf(arguments[0]).connect(Integer.parseInt(arguments[1]), Order.withItems(ITEMS));
    ExecutorService threads = Executors.newCachedThreadPool();
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    try {
      for (String line; (line = in.readLine()) != null; ) {
        if (line.isEmpty()) {
          System.out.println(ManagementFactory.getCompilationMXBean().getTotalCompilationTime());
          continue;
        }
        String[] words = line.split(" ", -1);
        BooleanSupplier call =
            Workload.valueOf(words[0]) == Workload.SMALL
                ? () -> stub.subtract().applyAsInt(42, 23) == 19
                : () -> stub.echo().getAsInt() == ITEMS;
        System.out.println(
            run(threads, call, Integer.parseInt(words[1]), Long.parseLong(words[2])));
      }
    } finally {
      threads.shutdownNow();
      stub.stop().run();
    }
  }

  /** Calls a second, and the median and 99th percentile in microseconds. */
  private static String run(ExecutorService threads, BooleanSupplier call, int callers, long millis)
      throws InterruptedException, ExecutionException {
    long start = System.nanoTime();
    long end = start + TimeUnit.MILLISECONDS.toNanos(millis);
    Callable<Histogram> caller = () -> callUntil(end, call);
    Histogram all = new Histogram(2);
    for (Future<Histogram> times : threads.invokeAll(Collections.nCopies(callers, caller))) {
      all.add(times.get());
    }
    double rate = (double) all.getTotalCount() * 1e9 / (double) (System.nanoTime() - start);
    return rate
        + " "
        + all.getValueAtPercentile(50) / 1000
        + " "
        + all.getValueAtPercentile(99) / 1000;
  }

  private static Histogram callUntil(long end, BooleanSupplier call) {
    Histogram times = new Histogram(2);
    for (long now = System.nanoTime(); now - end < 0; ) {
      long before = now;
      if (!call.getAsBoolean()) {
        throw new IllegalStateException("A call had the wrong result");
      }
      now = System.nanoTime();
      times.recordValue(now - before);
    }
    return times;
  }
}
