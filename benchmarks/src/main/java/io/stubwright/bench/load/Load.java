package io.stubwright.bench.load;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Runs each scenario, and exits with 1 on a wrong, lost or failed call, or on a leak. */
public final class Load {
  private interface Scenario {
    void run() throws InterruptedException;
  }

  private Load() {}

  /** The argument is how many seconds the mixed scenario takes. */
  public static void main(String[] args) throws InterruptedException {
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> {
          failure.printStackTrace(System.out);
          Runtime.getRuntime().halt(1);
        });
    System.out.println("Warming up, so that the start includes loaded classes");
    Soak.run(Duration.ofSeconds(10));
    // Idle threads of the library end after five seconds, and the last timers some later.
    Rig.pause(TimeUnit.SECONDS.toNanos(20));
    Footprint start = Footprint.now();
    System.out.println("At the start: " + start);

    Duration length = Duration.ofSeconds(Long.parseLong(args[0]));
    run("Mixed load for " + length.toSeconds() + " s", start, () -> Soak.run(length));
    run("5,000 WebSocket connections", start, () -> Crowd.connections(5000));
    run("20 messages a second to 1,000 subscribers", start, () -> Crowd.fanOut(1000, 400, 20));
    run(
        "Ten times a capacity of " + Overload.CAPACITY_PER_SECOND + " calls a second",
        start,
        () -> Overload.run(15));
  }

  private static void run(String title, Footprint start, Scenario scenario)
      throws InterruptedException {
    System.out.printf("%n%s%n", title);
    scenario.run();
    try {
      await(
          "heap and threads to return to their start",
          () -> {
            Rig.pause(TimeUnit.SECONDS.toNanos(1));
            return Footprint.now().isBackAt(start);
          });
    } finally {
      System.out.println("Afterwards: " + Footprint.now());
    }
  }

  /** Longer than a call's time-out, so that a call which is still open then is lost. */
  static void await(String what, BooleanSupplier condition) {
    long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(90);
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() > end) {
        throw new IllegalStateException("Waited in vain for " + what);
      }
      Rig.pause(TimeUnit.MILLISECONDS.toNanos(10));
    }
  }

  static void inThreads(int count, IntConsumer work) throws InterruptedException {
    List<Thread> threads =
        IntStream.range(0, count).mapToObj(i -> new Thread(() -> work.accept(i))).toList();
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }
  }
}
