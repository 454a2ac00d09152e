package io.stubwright.internal.context;

import io.stubwright.internal.util.Log;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Thread-locals that are set on this thread. Closing puts back what the thread had before. */
public final class Restored implements AutoCloseable {
  public static final Restored NOTHING = new Restored(List.of(), null);

  private final List<AutoCloseable> undoings;
  private final @Nullable Throwable failure;

  Restored(List<AutoCloseable> undoings, @Nullable Throwable failure) {
    this.undoings = undoings;
    this.failure = failure;
  }

  /** Why not all of them could be set. No method may run then. */
  public @Nullable Throwable failure() {
    return failure;
  }

  @Override
  public void close() {
    for (int i = undoings.size() - 1; i >= 0; i--) {
      try {
        undoings.get(i).close();
      } catch (Throwable broken) {
        Log.error("Clearing a thread context failed", broken);
      }
    }
  }
}
