package io.stubwright.netty.internal.socket;

import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.Text;
import io.stubwright.internal.util.Threads;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;

/**
 * Names the methods that block an event loop. It looks from a thread of its own, so that a call
 * pays nothing and one that never returns is found too. It counts looks and not time, which a pause
 * of the whole JVM would add to.
 */
final class BlockWatch {
  private static final long LOOK_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

  /** A thread that computes, or waits for a socket or a file, counts as blocked after so many. */
  private static final int LOOKS_WHILE_RUNNABLE = 5;

  private static final long REPORT_INTERVAL_NANOS = TimeUnit.MINUTES.toNanos(1);

  private final List<LoopThread> loops;
  private final Map<LoopThread, Sighting> sightings = new HashMap<>();
  private final Map<String, Long> reportedAt = new HashMap<>();
  private final Thread thread = Threads.daemons("stubwright-netty-watch").newThread(this::run);
  private volatile boolean stopped;

  private record Sighting(LoopThread.Run run, int laterLooks) {}

  /** The list may grow. */
  BlockWatch(List<LoopThread> loops) {
    this.loops = loops;
  }

  void start() {
    thread.start();
  }

  void stop() {
    stopped = true;
    LockSupport.unpark(thread);
  }

  private void run() {
    while (!stopped && !Thread.interrupted()) {
      LockSupport.parkNanos(LOOK_NANOS);
      Log.guard("Watching the I/O threads", () -> loops.forEach(this::look));
    }
  }

  private void look(LoopThread loop) {
    LoopThread.Run run = loop.currentRun();
    if (run == null) {
      return;
    }
    Sighting last = sightings.get(loop);
    int looks = last != null && last.run().equals(run) ? last.laterLooks() + 1 : 0;
    sightings.put(loop, new Sighting(run, looks));
    if (looks >= (loop.getState() == Thread.State.RUNNABLE ? LOOKS_WHILE_RUNNABLE : 1)) {
      report(loop, run);
    }
  }

  private void report(LoopThread loop, LoopThread.Run run) {
    long now = System.nanoTime();
    Long last = reportedAt.get(run.method);
    if (last != null && now - last < REPORT_INTERVAL_NANOS) {
      return;
    }
    StackTraceElement[] stack = loop.getStackTrace();
    if (run.equals(loop.currentRun())) {
      reportedAt.put(run.method, now);
      Log.warn(
          "The method "
              + Text.quoted(run.method)
              + " is named in nonBlocking, but blocks the I/O thread "
              + loop.getName()
              + ", and every connection on that thread waits. Take it out of nonBlocking. It is"
              + Arrays.stream(stack).map(frame -> "\n\tat " + frame).collect(Collectors.joining()));
    }
  }
}
