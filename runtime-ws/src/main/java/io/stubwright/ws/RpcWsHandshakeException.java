package io.stubwright.ws;

import io.stubwright.RpcTransportException;

/** The server, or a proxy, answered a handshake with an HTTP status that is no upgrade. */
public final class RpcWsHandshakeException extends RpcTransportException {
  private static final long serialVersionUID = 1L;

  private final int status;

  RpcWsHandshakeException(String message, int status, Throwable cause) {
    super(message, cause);
    this.status = status;
  }

  /** The HTTP status, such as 401. */
  public int status() {
    return status;
  }
}
