package io.stubwright;

import org.jspecify.annotations.Nullable;

/** A call got no usable reply. {@link #mayHaveRun} says whether it is safe to make it again. */
public class RpcTransportException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private volatile boolean neverRan;

  /** A failure with no underlying exception. */
  public RpcTransportException(String message) {
    this(message, true);
  }

  /** A failure with its cause. */
  public RpcTransportException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** A failure that says whether the method may have run. {@link #initCause} can add a cause. */
  protected RpcTransportException(String message, boolean mayHaveRun) {
    super(message);
    neverRan = !mayHaveRun;
  }

  /** The failure of a call that never reached its method. */
  public static RpcTransportException notSent(String message) {
    return new RpcTransportException(message, false);
  }

  /** The failure of a call that never reached its method, with its cause. */
  public static RpcTransportException notSent(String message, @Nullable Throwable cause) {
    RpcTransportException failure = notSent(message);
    failure.initCause(cause);
    return failure;
  }

  /** False only if the method is known not to have run, so that the call can be made again. */
  public boolean mayHaveRun() {
    return !neverRan;
  }

  /** In place, since a copy would lose the subclass and what that holds. */
  void markAsMayHaveRun() {
    neverRan = false;
  }
}
