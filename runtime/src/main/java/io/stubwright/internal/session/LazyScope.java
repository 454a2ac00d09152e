package io.stubwright.internal.session;

import io.stubwright.internal.util.Log;
import org.jspecify.annotations.Nullable;

/** A {@link DependencyScope} that is made only if a dependency is used. Thread-safe. */
public class LazyScope {
  private volatile @Nullable DependencyScope scope;
  private volatile boolean ended;

  /** Once this has ended, the scope refuses to make or hand out values. */
  public DependencyScope open() {
    DependencyScope known;
    synchronized (this) {
      known = scope == null ? new DependencyScope() : scope;
      scope = known;
    }
    return ended ? DependencyScope.ENDED : known;
  }

  public boolean isUsed() {
    return scope != null;
  }

  /** Closes every value, and returns {@code failure} or else the first failure to close. */
  public @Nullable Throwable close(@Nullable Throwable failure) {
    // In this order, so that either this sees a scope that is being opened, or that sees the end.
    ended = true;
    DependencyScope used = scope;
    return used == null ? failure : used.close(failure);
  }

  /** Closes every value where no reply is left to carry a failure. */
  public void closeAndLog(@Nullable Throwable failure) {
    Throwable first = close(failure);
    if (first != null && failure == null) {
      Log.error("Closing a dependency failed", first);
    }
  }
}
