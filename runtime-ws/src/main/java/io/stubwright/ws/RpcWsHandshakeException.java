package io.stubwright.ws;

import io.stubwright.RpcHeaders;
import io.stubwright.RpcTransportException;
import org.jspecify.annotations.Nullable;

/** The server, or a proxy, answered a handshake with an HTTP status that is no upgrade. */
public final class RpcWsHandshakeException extends RpcTransportException {
  private static final long serialVersionUID = 1L;

  private final int status;

  // Null after deserialization.
  private final transient @Nullable RpcHeaders headers;

  /** Describes a response. */
  public RpcWsHandshakeException(int status, String message, RpcHeaders headers) {
    super(message, false);
    this.status = status;
    this.headers = headers;
  }

  /** The HTTP status, such as 401. */
  public int status() {
    return status;
  }

  /** The response's headers, such as {@code WWW-Authenticate} or {@code Retry-After}. */
  public RpcHeaders headers() {
    return headers == null ? RpcHeaders.empty() : headers;
  }
}
