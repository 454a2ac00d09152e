package io.stubwright.http;

import io.stubwright.RpcTransportException;

/** An HTTP response that holds no JSON-RPC reply, such as a proxy's error page. Immutable. */
public final class RpcHttpException extends RpcTransportException {
  private static final long serialVersionUID = 1L;

  private final int status;

  RpcHttpException(int status, String message) {
    super(message);
    this.status = status;
  }

  /** The HTTP status. */
  public int status() {
    return status;
  }
}
