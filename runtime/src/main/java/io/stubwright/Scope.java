package io.stubwright;

import io.stubwright.internal.util.Failures;
import io.stubwright.internal.util.Log;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** The values of the dependencies of one call, batch or session. Thread-safe. */
final class Scope {
  private record Made<T>(Dependency<T> dependency, T value) {
    void close(@Nullable Throwable failure) throws Exception {
      dependency.closer.close(value, failure);
    }
  }

  /** The dependencies that this thread is making, innermost first. */
  private record Making(Dependency<?> dependency, @Nullable Making outer) {}

  private static final ThreadLocal<@Nullable Making> MAKING = new ThreadLocal<>();

  /** Stands for the scope of something that has ended. */
  private static final Scope ENDED = new Scope();

  static {
    ENDED.closed = true;
  }

  /** A provider blocks under its own dependency's lock, so that others can be made meanwhile. */
  private static final class Slot {
    final ReentrantLock making = new ReentrantLock();
    volatile @Nullable Object value;
  }

  private final Map<Dependency<?>, Slot> slots = new HashMap<>();
  private final Deque<Made<?>> made = new ArrayDeque<>();
  private boolean closed;

  /** A scope that is made only if a dependency is used. */
  static final class Lazy {
    private final AtomicReference<@Nullable Scope> scope = new AtomicReference<>();

    Scope get() {
      return Objects.requireNonNull(scope.updateAndGet(now -> now == null ? new Scope() : now));
    }

    /** Closes every value, and returns {@code failure} or else the first failure to close. */
    @Nullable Throwable close(@Nullable Throwable failure) {
      Scope used = scope.getAndSet(ENDED);
      return used == null ? failure : used.close(failure);
    }

    /** Closes every value where no reply is left to carry a failure. */
    void closeAndLog(@Nullable Throwable failure) {
      Throwable first = close(failure);
      if (first != null && failure == null) {
        Log.error("Closing a dependency failed", first);
      }
    }
  }

  /**
   * The value for {@code key}.
   *
   * @param source the key itself, or what overrides it
   */
  @SuppressWarnings("unchecked") // A value is only ever stored under a key of its type.
  <T> T get(Dependency<T> key, Dependency<T> source, RpcContext call) {
    Making outer = MAKING.get();
    checkMayUse(outer, key);
    Slot slot = slot(key);
    slot.making.lock();
    try {
      T value = (T) slot.value;
      if (value == null) {
        MAKING.set(new Making(key, outer));
        value = Objects.requireNonNull(source.provider.provide(call), () -> key + " gave null");
        keep(new Made<>(source, value));
        slot.value = value;
      }
      return value;
    } catch (Exception failure) {
      throw Failures.rethrow(failure);
    } finally {
      MAKING.set(outer);
      slot.making.unlock();
    }
  }

  <T> void set(Dependency<T> key, T value) {
    slot(key).value = value;
  }

  private synchronized Slot slot(Dependency<?> key) {
    if (closed) {
      throw ended(key);
    }
    return slots.computeIfAbsent(key, unused -> new Slot());
  }

  private void keep(Made<?> value) throws Exception {
    synchronized (this) {
      if (!closed) {
        made.push(value);
        return;
      }
    }
    IllegalStateException tooLate = ended(value.dependency());
    value.close(tooLate);
    throw tooLate;
  }

  private @Nullable Throwable close(@Nullable Throwable failure) {
    Throwable first = failure;
    synchronized (this) {
      closed = true;
    }
    for (Made<?> next; (next = made.poll()) != null; ) {
      try {
        next.close(first);
      } catch (Throwable thrown) {
        if (first == null) {
          first = thrown;
        } else {
          Log.error("Closing the dependency " + next.dependency() + " failed", thrown);
        }
      }
    }
    return first;
  }

  private static IllegalStateException ended(Dependency<?> key) {
    return new IllegalStateException("The scope of the dependency " + key + " has ended");
  }

  private static void checkMayUse(@Nullable Making making, Dependency<?> wanted) {
    if (making != null && making.dependency().lifetime.compareTo(wanted.lifetime) > 0) {
      throw new IllegalStateException(
          "The dependency "
              + making.dependency()
              + " cannot use "
              + wanted
              + ", which ends sooner");
    }
    String chain = wanted.toString();
    for (Making step = making; step != null; step = step.outer()) {
      chain = step.dependency() + " -> " + chain;
      if (step.dependency() == wanted) {
        throw new IllegalStateException("Dependencies form a cycle: " + chain);
      }
    }
  }
}
