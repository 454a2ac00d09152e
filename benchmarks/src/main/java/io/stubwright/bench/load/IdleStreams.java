package io.stubwright.bench.load;

import io.stubwright.RpcEndpoint;
import io.stubwright.bench.ChildJvm;
import io.stubwright.netty.RpcNettyServer;
import java.io.IOException;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Flow;
import java.util.concurrent.SubmissionPublisher;

/**
 * Streams that wait for their first item, each on a connection of its own. Their callers are in
 * another JVM, so that the heap and the threads are the server's.
 */
final class IdleStreams implements Quiet {
  static final int COUNT = 10_000;
  static final int THREAD_LIMIT = 30;

  /** Two rounds of heartbeats. */
  private static final Duration IDLE_TIME = Duration.ofSeconds(21);

  /** The library's idle threads have ended by then. */
  private static final Duration SETTLING_TIME = Duration.ofSeconds(6);

  private final Map<String, SubmissionPublisher<String>> open = new ConcurrentHashMap<>();

  private IdleStreams() {}

  @Override
  public Flow.Publisher<String> await(String token) {
    SubmissionPublisher<String> items = new SubmissionPublisher<>(Runnable::run, 1);
    open.put(token, items);
    return items;
  }

  static void run(boolean overWebSocket) throws IOException, InterruptedException {
    IdleStreams streams = new IdleStreams();
    RpcEndpoint endpoint = RpcEndpoint.builder().add(new QuietDispatcher(streams)).build();
    try (RpcNettyServer server = RpcNettyServer.builder().mount("/rpc", endpoint).start()) {
      URI uri = overWebSocket ? server.webSocketUri("/rpc") : server.uri("/rpc");
      Process callers =
          ChildJvm.command(ChildJvm.CLASS_PATH, IdleCallers.class.getName(), uri.toString())
              .inheritIO()
              .start();
      try {
        Load.await("every stream to open", () -> streams.subscribed() == COUNT);
        watchWhileIdle();
        streams.open.forEach((token, items) -> items.submit(token));
        if (callers.waitFor() != 0) {
          throw new IllegalStateException("Not every caller got its item");
        }
        Load.await("every hang-up to be seen", () -> streams.subscribed() == 0);
        System.out.println("Each then got its own item, and was cancelled when its caller hung up");
      } finally {
        callers.destroy();
      }
    }
  }

  private long subscribed() {
    return open.values().stream().filter(SubmissionPublisher::hasSubscribers).count();
  }

  private static void watchWhileIdle() {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    Rig.pause(SETTLING_TIME.toNanos());
    threads.resetPeakThreadCount();
    Rig.pause(IDLE_TIME.toNanos());
    long direct =
        ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
            .mapToLong(BufferPoolMXBean::getMemoryUsed)
            .sum();
    System.out.printf(
        "While idle: %s (at most %d), %.1f MB of direct buffers%n",
        Footprint.now(), threads.getPeakThreadCount(), direct / 1e6);
    if (threads.getPeakThreadCount() >= THREAD_LIMIT) {
      throw new IllegalStateException("Idle streams hold threads");
    }
  }
}
