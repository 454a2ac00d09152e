package io.stubwright.internal.session;

import io.stubwright.Dependency;
import io.stubwright.RpcContext;
import io.stubwright.internal.access.Recipe;
import io.stubwright.internal.util.Failures;
import io.stubwright.internal.util.Log;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** The values of the dependencies of one call, batch or session. Thread-safe. */
public final class DependencyScope {
  private record Made<T>(Dependency<T> dependency, Recipe<T> recipe, T value) {
    void close(@Nullable Throwable failure) throws Exception {
      recipe.closer().close(value, failure);
    }
  }

  /** The dependencies that this thread is making, innermost first. */
  private record Making(
      Dependency<?> dependency, Recipe.Lifetime lifetime, @Nullable Making outer) {}

  private static final ThreadLocal<@Nullable Making> MAKING = new ThreadLocal<>();

  /** Stands for the scope of something that has ended. */
  static final DependencyScope ENDED = new DependencyScope();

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

  /** The value for {@code key}, made by the recipe if there is none yet. */
  @SuppressWarnings("unchecked") // A value is only ever stored under a key of its type.
  public <T> T get(Dependency<T> key, Recipe<T> recipe, RpcContext call) {
    Making outer = MAKING.get();
    checkMayUse(outer, key, recipe.lifetime());
    Slot slot = slot(key);
    slot.making.lock();
    try {
      T value = (T) slot.value;
      if (value == null) {
        MAKING.set(new Making(key, recipe.lifetime(), outer));
        value = Objects.requireNonNull(recipe.provider().provide(call), () -> key + " gave null");
        keep(new Made<>(key, recipe, value));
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

  public <T> void set(Dependency<T> key, T value) {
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

  @Nullable Throwable close(@Nullable Throwable failure) {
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

  private static void checkMayUse(
      @Nullable Making making, Dependency<?> wanted, Recipe.Lifetime lifetime) {
    if (making != null && making.lifetime().compareTo(lifetime) > 0) {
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
