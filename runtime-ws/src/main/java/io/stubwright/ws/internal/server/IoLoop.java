package io.stubwright.ws.internal.server;

import io.stubwright.internal.util.Log;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectableChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/**
 * The one thread that moves a server's bytes. It runs no user code and never blocks.
 *
 * <p>It stands in for Java-WebSocket's {@code WebSocketServer}, whose loop loses wake-ups for
 * writes, cannot pause reading, revisits every connection that it has written to on each turn, and
 * stops for good on an {@code Error} or a failed accept. Here only this thread sets interests, so
 * none is lost, and nothing that is thrown ends it.
 */
final class IoLoop implements Executor {
  static final int BUFFER_SIZE = 64 << 10;

  /** Sockets get a turn after so many tasks. */
  private static final int TASKS_PER_TURN = 1024;

  private record Handler(Consumer<SelectionKey> onReady) {}

  /** Shared by all connections, so that an idle one holds no buffer. */
  private final ByteBuffer input = ByteBuffer.allocate(BUFFER_SIZE);

  private final ByteBuffer output = ByteBuffer.allocateDirect(BUFFER_SIZE);

  private final Selector selector = Selector.open();
  private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
  private final AtomicBoolean asleep = new AtomicBoolean();
  private boolean stopping;

  IoLoop() throws IOException {
    // JDK 17 takes descriptors to prepare its first close, and can never close if that fails.
    SocketChannel.open().close();
  }

  /** An empty buffer to read into, which is the caller's until it returns to the loop. */
  ByteBuffer inputBuffer() {
    return input.clear();
  }

  /** As {@link #inputBuffer}, to write from. */
  ByteBuffer outputBuffer() {
    return output.clear();
  }

  SelectionKey register(SelectableChannel channel, int interests, Consumer<SelectionKey> onReady)
      throws IOException {
    return channel.configureBlocking(false).register(selector, interests, new Handler(onReady));
  }

  /** Thread-safe. */
  @Override
  public void execute(Runnable task) {
    tasks.add(task);
    if (asleep.get() && asleep.compareAndSet(true, false)) {
      selector.wakeup();
    }
  }

  /** Thread-safe. */
  void stop() {
    execute(() -> stopping = true);
  }

  /** Runs until stopped, and gives {@code tick} the time once in every period. */
  void run(long periodNanos, LongConsumer tick) {
    long nextTick = System.nanoTime() + periodNanos;
    while (!stopping) {
      try {
        select(nextTick - System.nanoTime());
        runTasks();
        long now = System.nanoTime();
        if (now - nextTick >= 0) {
          nextTick = now + periodNanos;
          tick.accept(now);
        }
      } catch (Throwable failure) {
        report(failure);
      }
    }
    close();
  }

  private static void report(Throwable failure) {
    try {
      Log.error("The WebSocket server's I/O thread failed, and goes on", failure);
    } catch (Throwable alsoBroken) {
      // With no memory or descriptors left logging may fail too, and must not end the loop.
    }
  }

  void close() {
    selector.keys().forEach(key -> closeQuietly(key.channel()));
    closeQuietly(selector);
  }

  private void select(long nanos) throws IOException {
    // An interrupt would make every select return at once.
    Thread.interrupted();
    asleep.set(true);
    if (tasks.isEmpty()) {
      selector.select(this::dispatch, Math.max(1, TimeUnit.NANOSECONDS.toMillis(nanos)));
    } else {
      asleep.set(false);
      selector.selectNow(this::dispatch);
    }
    asleep.set(false);
  }

  private void dispatch(SelectionKey key) {
    asleep.set(false);
    if (key.isValid()) {
      ((Handler) key.attachment()).onReady().accept(key);
    }
  }

  private void runTasks() {
    Runnable task;
    for (int i = 0; i < TASKS_PER_TURN && (task = tasks.poll()) != null; i++) {
      task.run();
    }
  }

  static void closeQuietly(Closeable resource) {
    try {
      resource.close();
    } catch (IOException failure) {
      Log.debug("Closing a socket failed: " + failure);
    }
  }
}
