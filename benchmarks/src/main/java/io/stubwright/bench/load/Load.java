package io.stubwright.bench.load;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Runs each scenario, and exits with 1 on a wrong, lost or failed call, or on a leak. */
public final class Load {
  private interface Scenario {
    void run() throws IOException, InterruptedException;
  }

  private Load() {}

  /**
   * The arguments are how many seconds the mixed scenario takes and, to run only one, a kind of
   * servers.
   */
  public static void main(String[] args) throws IOException, InterruptedException {
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> {
          failure.printStackTrace(System.out);
          Runtime.getRuntime().halt(1);
        });
    System.out.println("Warming up, so that the start includes loaded classes");
    List<Servers.Kind> kinds =
        args.length > 1 ? List.of(Servers.Kind.valueOf(args[1])) : List.of(Servers.Kind.values());
    for (Servers.Kind kind : kinds) {
      Soak.run(kind, Duration.ofSeconds(10));
    }
    // Idle threads of the library end after five seconds, and the last timers some later.
    Rig.pause(TimeUnit.SECONDS.toNanos(20));
    Footprint start = Footprint.now();
    System.out.println("At the start: " + start);

    Duration length = Duration.ofSeconds(Long.parseLong(args[0]));
    for (Servers.Kind kind : kinds) {
      System.out.printf("%nServers: %s%n", kind);
      run("Mixed load for " + length.toSeconds() + " s", start, () -> Soak.run(kind, length));
      run("5,000 WebSocket connections", start, () -> Crowd.connections(kind, 5000));
      run(
          "20 messages a second to 1,000 subscribers",
          start,
          () -> Crowd.fanOut(kind, 1000, 400, 20));
      run(
          "Ten times a capacity of " + Overload.CAPACITY_PER_SECOND + " calls a second",
          start,
          () -> Overload.run(kind, 15));
      if (kind == Servers.Kind.NETTY) {
        String idle =
            "%,d idle streams in %d MB, under %d threads"
                .formatted(
                    IdleStreams.COUNT,
                    Runtime.getRuntime().maxMemory() >> 20,
                    IdleStreams.THREAD_LIMIT);
        run(idle + ", as server-sent events", start, () -> IdleStreams.run(false));
        run(idle + ", over WebSocket", start, () -> IdleStreams.run(true));
      }
    }
  }

  private static void run(String title, Footprint start, Scenario scenario)
      throws IOException, InterruptedException {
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
