package io.stubwright.netty.internal.socket;

import io.netty.util.concurrent.FastThreadLocalThread;
import io.stubwright.internal.util.IoThread;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The thread of an event loop. It keeps the JVM alive. */
final class LoopThread extends FastThreadLocalThread implements IoThread {
  /** One run of a method. Each is a new object, by which a long run is told from many short. */
  static final class Run {
    final String method;

    private Run(String method) {
      this.method = method;
    }
  }

  private final AtomicReference<@Nullable Run> run = new AtomicReference<>();

  LoopThread(Runnable loop, String name) {
    super(loop, name);
    setDaemon(false);
  }

  @Nullable Run currentRun() {
    return run.get();
  }

  @Override
  public @Nullable String method() {
    Run current = run.get();
    return current == null ? null : current.method;
  }

  @Override
  public void runs(@Nullable String method) {
    run.lazySet(method == null ? null : new Run(method));
  }
}
