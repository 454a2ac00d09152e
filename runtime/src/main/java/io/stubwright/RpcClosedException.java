package io.stubwright;

/** The connection or client was closed before the call was sent, or before its reply came. */
public final class RpcClosedException extends RpcTransportException {
  private static final long serialVersionUID = 1L;

  /** Says why it was closed. */
  public RpcClosedException(String message) {
    super(message);
  }
}
