package io.stubwright;

import org.jspecify.annotations.Nullable;

/**
 * A call got no usable reply. Unless the subclass or the message says otherwise, the method may or
 * may not have run.
 */
public class RpcTransportException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** A failure with no underlying exception. */
  public RpcTransportException(String message) {
    super(message);
  }

  /** A failure with its cause. */
  public RpcTransportException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
