package io.stubwright;

import org.jspecify.annotations.Nullable;

/**
 * Carries thread-locals from the thread on which a request or handshake arrives to every thread
 * that runs the application's code for it. SLF4J's MDC is carried with no such hook. It is called
 * on many threads at once, and must not block.
 *
 * <pre>{@code RpcEndpoint.builder().threadContext(RpcThreadContext.of(TENANT))}</pre>
 */
@FunctionalInterface
public interface RpcThreadContext {
  /** Reads this thread's values. If it throws, the caller is refused with an internal error. */
  Snapshot capture();

  /** Values that were captured. They may be restored many times, and on many threads at once. */
  @FunctionalInterface
  interface Snapshot {
    /**
     * Sets the values on this thread, and clears those that were not set when they were captured.
     *
     * @return puts back what the thread had before
     */
    AutoCloseable restore();
  }

  /** Carries one thread-local. */
  static <T extends @Nullable Object> RpcThreadContext of(ThreadLocal<T> local) {
    return () -> {
      T captured = local.get();
      return () -> {
        T before = local.get();
        setOrRemove(local, captured);
        return () -> setOrRemove(local, before);
      };
    };
  }

  private static <T extends @Nullable Object> void setOrRemove(ThreadLocal<T> local, T value) {
    if (value == null) {
      local.remove();
    } else {
      local.set(value);
    }
  }
}
