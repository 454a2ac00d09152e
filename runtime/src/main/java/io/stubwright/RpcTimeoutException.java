package io.stubwright;

/** No reply came within the time-out. The call is cancelled, but may have run. */
public final class RpcTimeoutException extends RpcTransportException {
  private static final long serialVersionUID = 1L;

  /** Says what timed out. */
  public RpcTimeoutException(String message) {
    super(message);
  }

  private RpcTimeoutException(String message, boolean mayHaveRun) {
    super(message, mayHaveRun);
  }

  /** The time was up before the call could be sent. */
  public static RpcTimeoutException notSent(String message) {
    return new RpcTimeoutException(message, false);
  }
}
