package io.stubwright.internal.stream;

/** The way to a caller who takes items one by one. */
public interface ItemPath {
  /** The call that items belong to. */
  interface Source {
    /** Whether nobody wants its items any more. */
    boolean isAborted();
  }

  /** Sends an item unless the call is aborted, so that no item follows the response. May block. */
  void sendItem(Source call, byte[] message);

  /** Whether an item can go now. If not, {@code wake} runs once when that may have changed. */
  boolean isWritableOr(Runnable wake);

  /** Takes back a {@code wake} that was given to {@link #isWritableOr}. */
  void stopWaiting(Runnable wake);
}
