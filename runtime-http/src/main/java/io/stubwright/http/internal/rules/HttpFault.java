package io.stubwright.http.internal.rules;

import io.stubwright.RpcException;
import io.stubwright.RpcHeaders;
import io.stubwright.internal.wire.Id;
import io.stubwright.internal.wire.MessageWriter;
import java.time.Duration;
import java.util.List;

/** A request that is refused before any call runs. It is routine, so it has no stack. */
public final class HttpFault extends RuntimeException {
  private static final long serialVersionUID = 1L;

  final int status;
  final transient RpcHeaders headers;
  private final int code;

  private HttpFault(int status, int code, String message, RpcHeaders headers) {
    super(message, null, false, false);
    this.status = status;
    this.code = code;
    this.headers = headers;
  }

  public static HttpFault invalid(int status, String problem) {
    return invalid(status, problem, RpcHeaders.empty());
  }

  static HttpFault invalid(int status, String problem, RpcHeaders headers) {
    return new HttpFault(
        status, RpcException.INVALID_REQUEST, "Invalid request: " + problem, headers);
  }

  static HttpFault unreadable(String problem) {
    return new HttpFault(
        400, RpcException.PARSE_ERROR, "Parse error: " + problem, RpcHeaders.empty());
  }

  static HttpFault forbidden(String problem) {
    return new HttpFault(403, RpcException.FORBIDDEN, "Forbidden: " + problem, RpcHeaders.empty());
  }

  public static HttpFault overloaded(String why) {
    return new HttpFault(503, RpcException.OVERLOADED, "Overloaded: " + why, RpcHeaders.empty());
  }

  static HttpFault tooLarge(int limit) {
    return invalid(
        413, "the body is larger than " + limit + " bytes", RpcHeaders.of("Connection", "close"));
  }

  public static HttpFault tooSlow(Duration limit) {
    return invalid(
        408,
        "the body has not arrived within " + limit.toMillis() + " ms",
        RpcHeaders.of("Connection", "close"));
  }

  /** Answers every request with this fault, whatever its method. */
  public Resource asResource() {
    return new Resource() {
      @Override
      public List<String> methods() {
        throw HttpFault.this;
      }

      @Override
      public void serve(HttpCall call) {
        throw HttpFault.this;
      }
    };
  }

  /** The JSON-RPC error that names the cause. */
  byte[] body() {
    return new MessageWriter(1).error(Id.NULL, code, String.valueOf(getMessage()), noData -> {});
  }
}
