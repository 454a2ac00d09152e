package io.stubwright.internal.context;

import io.stubwright.RpcThreadContext;
import org.jspecify.annotations.Nullable;

/**
 * Carries a thread's context class loader. Libraries in a web application find its classes and its
 * JNDI names through it, and a shared thread has the loader of whoever started that thread.
 */
record ContextLoader(@Nullable ClassLoader loader) implements RpcThreadContext.Snapshot {
  static ContextLoader ofThisThread() {
    return new ContextLoader(Thread.currentThread().getContextClassLoader());
  }

  @Override
  public AutoCloseable restore() {
    ContextLoader before = ofThisThread();
    return trySet() ? before::trySet : () -> {};
  }

  private boolean trySet() {
    try {
      Thread.currentThread().setContextClassLoader(loader);
      return true;
    } catch (SecurityException refused) {
      // Some of the JDK's own threads, which may complete a method's future, keep their loader.
      return false;
    }
  }
}
