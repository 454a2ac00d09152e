package io.stubwright;

/** The connection or client was closed before the call was sent, or before its reply came. */
public final class RpcClosedException extends RpcTransportException {
  private static final long serialVersionUID = 1L;

  /** Says why it was closed. */
  public RpcClosedException(String message) {
    super(message);
  }

  private RpcClosedException(String message, boolean mayHaveRun) {
    super(message, mayHaveRun);
  }

  /** It was closed before the call could be sent. */
  public static RpcClosedException notSent(String message) {
    return new RpcClosedException(message, false);
  }
}
