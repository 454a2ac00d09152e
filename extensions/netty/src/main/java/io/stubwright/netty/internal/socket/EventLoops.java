package io.stubwright.netty.internal.socket;

import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** A server's I/O threads. Thread-safe. */
public final class EventLoops {
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  private final List<LoopThread> threads = new CopyOnWriteArrayList<>();
  private final AtomicInteger made = new AtomicInteger();
  private final BlockWatch watch = new BlockWatch(threads);
  private final MultiThreadIoEventLoopGroup group;

  public EventLoops(int count) {
    ThreadFactory factory = this::newThread;
    group = new MultiThreadIoEventLoopGroup(count, factory, NioIoHandler.newFactory());
  }

  private Thread newThread(Runnable loop) {
    LoopThread thread = new LoopThread(loop, "stubwright-netty-" + made.incrementAndGet());
    threads.add(thread);
    return thread;
  }

  public EventLoopGroup group() {
    return group;
  }

  int count() {
    return group.executorCount();
  }

  /** From now on a method that blocks a loop is logged. */
  public void watchMethods() {
    watch.start();
  }

  /** Closes what is still open, and waits a little for the threads, which a method may hold. */
  public void stop() {
    watch.stop();
    group.shutdownGracefully(0, 0, TimeUnit.SECONDS).awaitUninterruptibly(PATIENCE.toMillis());
  }
}
