package io.stubwright;

/**
 * A limit on calls in flight or on queued bytes is reached. A call that is refused so was not sent;
 * a stream that ends so was cancelled.
 */
public final class RpcBackPressureException extends RpcTransportException {
  private static final long serialVersionUID = 1L;

  /** Names the limit. */
  public RpcBackPressureException(String message) {
    super(message);
  }

  private RpcBackPressureException(String message, boolean mayHaveRun) {
    super(message, mayHaveRun);
  }

  /** The limit kept the call from being sent. */
  public static RpcBackPressureException notSent(String message) {
    return new RpcBackPressureException(message, false);
  }
}
