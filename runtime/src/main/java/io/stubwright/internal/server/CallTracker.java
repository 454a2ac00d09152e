package io.stubwright.internal.server;

import org.jspecify.annotations.Nullable;

/** A table of running calls, which is told when to forget one. Each method is called once. */
public interface CallTracker {
  /**
   * The call has its answer, which has not been sent yet.
   *
   * @param failure null if it succeeded
   */
  void onAnswered(ServerCall call, @Nullable Throwable failure);

  /** The call's work has ended, or will never start. After a cancel this comes after the answer. */
  void onWorkEnded(ServerCall call);
}
