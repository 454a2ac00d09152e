package io.stubwright.bench.load;

import java.lang.management.ManagementFactory;

/** What the JVM holds after a full collection. */
record Footprint(double heapMegabytes, int threads) {
  static Footprint now() {
    System.gc();
    return new Footprint(
        ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6,
        ManagementFactory.getThreadMXBean().getThreadCount());
  }

  /** The slack is for buffer pools, grown tables and the JDK's shared threads. */
  boolean isBackAt(Footprint start) {
    return heapMegabytes <= start.heapMegabytes + 5 && threads <= start.threads + 2;
  }

  @Override
  public String toString() {
    return "%.1f MB of heap, %d threads".formatted(heapMegabytes, threads);
  }
}
