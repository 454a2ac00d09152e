package io.stubwright.internal.util;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * A few spare objects. Taking one removes it, so nested calls never share; and unlike a
 * thread-local it stays small and useful under a million virtual threads.
 */
public final class Pool<T> {
  private static final int SLOTS = 16;

  /** Keeps slots on cache lines of their own. */
  private static final int SPACING = 16;

  private final AtomicReferenceArray<@Nullable T> slots =
      new AtomicReferenceArray<>(SLOTS * SPACING);

  public @Nullable T take() {
    return slots.getAndSet(slot(), null);
  }

  public void give(T spare) {
    slots.lazySet(slot(), spare);
  }

  private static int slot() {
    return (int) (Thread.currentThread().getId() & (SLOTS - 1)) * SPACING;
  }
}
