package io.stubwright.internal.context;

import io.stubwright.RpcThreadContext;
import io.stubwright.internal.util.Log;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The thread-locals of one request or handshake. Immutable. */
public final class CapturedContext {
  public static final CapturedContext NONE = new CapturedContext(null, List.of(), null);

  private final @Nullable ThreadContexts owner;
  private final List<RpcThreadContext.Snapshot> snapshots;
  private final @Nullable Throwable failure;

  CapturedContext(
      @Nullable ThreadContexts owner,
      List<RpcThreadContext.Snapshot> snapshots,
      @Nullable Throwable failure) {
    this.owner = owner;
    this.snapshots = snapshots;
    this.failure = failure;
  }

  public boolean isEmpty() {
    return owner == null;
  }

  /** Why not all of it could be captured. No method may run then. */
  public @Nullable Throwable failure() {
    return failure;
  }

  /** Sets the values on this thread until the result is closed. A hook's failure is logged. */
  public Restored restore() {
    if (isEmpty()) {
      return Restored.NOTHING;
    }
    List<AutoCloseable> undoings = new ArrayList<>(snapshots.size());
    try {
      for (RpcThreadContext.Snapshot snapshot : snapshots) {
        undoings.add(snapshot.restore());
      }
      return new Restored(undoings, null);
    } catch (Throwable broken) {
      Log.error("Restoring a thread context failed", broken);
      return new Restored(undoings, broken);
    }
  }

  /** As {@link #restore()}, with a call's id in the MDC. */
  public Restored restore(String requestId) {
    Restored restored = restore();
    if (Mdc.IS_KEPT && !isEmpty()) {
      Mdc.putRequestId(requestId);
    }
    return restored;
  }

  public void run(Runnable code) {
    Restored restored = restore();
    try (restored) {
      code.run();
    }
  }

  boolean hasLoader() {
    return !snapshots.isEmpty() && snapshots.get(0) instanceof ContextLoader;
  }

  boolean belongsTo(ThreadContexts contexts) {
    return contexts.equals(owner);
  }
}
