package io.stubwright.http;

import io.stubwright.RpcHeaders;
import io.stubwright.RpcTransportException;
import org.jspecify.annotations.Nullable;

/** An HTTP response that holds no JSON-RPC reply, such as a proxy's error page. Immutable. */
public final class RpcHttpException extends RpcTransportException {
  private static final long serialVersionUID = 1L;

  private final int status;

  // Null after deserialization.
  private final transient @Nullable RpcHeaders headers;
  private final transient @Nullable String body;

  /** Describes a response. */
  public RpcHttpException(int status, String message, RpcHeaders headers, String body) {
    super(message, !isRefusal(status));
    this.status = status;
    this.headers = headers;
    this.body = body;
  }

  /** The HTTP status. */
  public int status() {
    return status;
  }

  /** The response's headers. */
  public RpcHeaders headers() {
    return headers == null ? RpcHeaders.empty() : headers;
  }

  /** The first 64 KiB of the response's body; empty if it could not be read. */
  public String body() {
    return body == null ? "" : body;
  }

  /** Not 400, 302 or 303, which servers also send after they have done the work. */
  private static boolean isRefusal(int status) {
    return switch (status) {
      case 301, 307, 308, 401, 403, 404, 405, 407, 408, 411, 413, 414, 415, 421, 429, 431 -> true;
      default -> false;
    };
  }
}
