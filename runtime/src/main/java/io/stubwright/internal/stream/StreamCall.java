package io.stubwright.internal.stream;

import io.stubwright.RpcContext;
import org.jspecify.annotations.Nullable;

/** What the sending of items needs of the call that they belong to. */
public interface StreamCall extends ItemPath.Source {
  /** Whether the call is cancelled or answered, so that nobody wants its items any more. */
  @Override
  boolean isAborted();

  /** See {@link RpcContext#onCancel}. */
  void onCancel(Runnable action);

  /** Runs the application's code with this call as {@link RpcContext#current}. */
  void runAsCurrent(Runnable code);

  /** Null if the caller takes all items as one array. Asking starts an HTTP stream's heartbeats. */
  @Nullable ItemPath itemPath();

  /** Counts bytes of items that go into an array, and returns the total for the call's message. */
  long addGathered(int bytes);
}
