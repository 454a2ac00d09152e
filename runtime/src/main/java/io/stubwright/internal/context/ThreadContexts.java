package io.stubwright.internal.context;

import io.stubwright.RpcRemote;
import io.stubwright.RpcThreadContext;
import io.stubwright.internal.access.Access;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The thread-locals that one endpoint carries. Immutable. */
public final class ThreadContexts {
  private final List<RpcThreadContext> hooks;

  public ThreadContexts(List<RpcThreadContext> configured) {
    List<RpcThreadContext> all = new ArrayList<>();
    if (Mdc.IS_KEPT) {
      // First, so that it is put back last, whatever another hook does to the MDC.
      all.add(Mdc::capture);
    }
    all.addAll(configured);
    hooks = List.copyOf(all);
  }

  public boolean isEmpty() {
    return hooks.isEmpty();
  }

  /** Reads this thread's values in place of the earlier ones, as an authenticator has left them. */
  public CapturedContext captureAgain(CapturedContext earlier) {
    return capture(earlier.hasLoader());
  }

  /** Reads this thread's values. A hook's failure is kept in the result. */
  private CapturedContext capture(boolean withLoader) {
    if (hooks.isEmpty() && !withLoader) {
      return CapturedContext.NONE;
    }
    List<RpcThreadContext.Snapshot> snapshots = new ArrayList<>(hooks.size() + 1);
    if (withLoader) {
      snapshots.add(ContextLoader.ofThisThread());
    }
    try {
      for (RpcThreadContext hook : hooks) {
        snapshots.add(Objects.requireNonNull(hook.capture(), "A thread context captured null"));
      }
      return new CapturedContext(this, snapshots, null);
    } catch (Throwable failure) {
      return new CapturedContext(this, snapshots, failure);
    }
  }

  /**
   * For a connection that this side has opened. The values of the thread that did so belong to
   * whatever that thread was serving, and not to the peer's calls.
   */
  public CapturedContext blank() {
    return Mdc.IS_KEPT
        ? new CapturedContext(this, List.of(Mdc.of(null)), null)
        : CapturedContext.NONE;
  }

  /**
   * The remote with this thread's values attached, unless it has some of this endpoint's already.
   */
  public RpcRemote attach(RpcRemote remote) {
    return hooks.isEmpty() || attachedTo(remote) != null
        ? remote
        : Access.get().withContext(remote, capture(false));
  }

  /** As {@link #attach}, and with this thread's class loader, which a container has set. */
  public RpcRemote attachWithLoader(RpcRemote remote) {
    return attachedTo(remote) != null ? remote : Access.get().withContext(remote, capture(true));
  }

  /** What is attached to the remote, or else this thread's values. */
  public CapturedContext of(RpcRemote remote) {
    CapturedContext attached = attachedTo(remote);
    return attached != null ? attached : capture(false);
  }

  private @Nullable CapturedContext attachedTo(RpcRemote remote) {
    return Access.get().contextOf(remote) instanceof CapturedContext context
            && context.belongsTo(this)
        ? context
        : null;
  }
}
