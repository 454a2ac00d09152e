package io.stubwright.ws.internal.protocol;

import io.stubwright.RpcException;
import io.stubwright.RpcLimits;
import io.stubwright.internal.wire.Id;
import io.stubwright.internal.wire.MessageWriter;
import io.stubwright.internal.wire.Refusal;
import io.stubwright.spi.JsonNodeCodec;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;

/** The answer to a handshake that is refused. */
public final class HandshakeRefusal extends Exception {
  private static final long serialVersionUID = 1L;

  public enum Status {
    BAD_REQUEST(400, "Bad Request"),
    UNAUTHORIZED(401, "Unauthorized"),
    FORBIDDEN(403, "Forbidden"),
    NOT_FOUND(404, "Not Found"),
    TIMEOUT(408, "Request Timeout"),
    UPGRADE_REQUIRED(426, "Upgrade Required"),
    TOO_MANY_REQUESTS(429, "Too Many Requests"),
    TOO_LARGE(431, "Request Header Fields Too Large"),
    INTERNAL_ERROR(500, "Internal Server Error"),
    NOT_IMPLEMENTED(501, "Not Implemented"),
    UNAVAILABLE(503, "Service Unavailable");

    private final int code;
    private final String phrase;

    Status(int code, String phrase) {
      this.code = code;
      this.phrase = phrase;
    }
  }

  private final Status status;
  private final RpcException error;
  private final String challenge;

  /** For a fault of HTTP itself. */
  public HandshakeRefusal(Status status, String cause) {
    this(status, new RpcException(RpcException.INVALID_REQUEST, "Invalid request: " + cause), "");
  }

  /** {@code challenge} is the value of {@code WWW-Authenticate}, should the status be 401. */
  public HandshakeRefusal(RpcException error, String challenge) {
    this(statusOf(error), error, challenge);
  }

  private HandshakeRefusal(Status status, RpcException error, String challenge) {
    super(error.getMessage(), null, false, false);
    this.status = status;
    this.error = error;
    this.challenge = challenge;
  }

  public static HandshakeRefusal overloaded(String cause) {
    return new HandshakeRefusal(
        new RpcException(RpcException.OVERLOADED, "Overloaded: " + cause), "");
  }

  public static HandshakeRefusal internalError() {
    return new HandshakeRefusal(
        new RpcException(RpcException.INTERNAL_ERROR, "Internal error"), "");
  }

  private static Status statusOf(RpcException error) {
    return switch (error.code()) {
      case RpcException.UNAUTHENTICATED -> Status.UNAUTHORIZED;
      case RpcException.RATE_LIMITED -> Status.TOO_MANY_REQUESTS;
      case RpcException.OVERLOADED, RpcException.DEADLINE_PASSED -> Status.UNAVAILABLE;
      case RpcException.INTERNAL_ERROR -> Status.INTERNAL_ERROR;
      default -> Status.FORBIDDEN;
    };
  }

  public int statusCode() {
    return status.code;
  }

  /** All but those that frame the body. */
  public Map<String, String> headers() {
    Map<String, String> headers = new LinkedHashMap<>();
    if (status == Status.UPGRADE_REQUIRED) {
      headers.put("Upgrade", "websocket");
      headers.put("Sec-WebSocket-Version", "13");
    }
    long millis = Refusal.retryAfterMillis(error);
    if (status == Status.UNAUTHORIZED) {
      headers.put("WWW-Authenticate", challenge);
    } else if (millis >= 0) {
      headers.put("Retry-After", Long.toString((long) Math.ceil(millis / 1000.0)));
    }
    headers.put("Content-Type", "application/json");
    headers.put("X-Content-Type-Options", "nosniff");
    return headers;
  }

  /** A JSON-RPC error. */
  public byte[] body() {
    return new MessageWriter(RpcLimits.defaults().maxNesting())
        .error(
            Id.NULL,
            error.code(),
            String.valueOf(error.getMessage()),
            out -> {
              if (!error.data().isMissingNode()) {
                out.name("data");
                JsonNodeCodec.INSTANCE.write(out, error.data());
              }
            });
  }

  /** The whole response in HTTP/1.1, for a host that writes to the socket itself. */
  public ByteBuffer response() {
    byte[] body = body();
    StringBuilder lines = new StringBuilder("HTTP/1.1 " + status.code + " " + status.phrase);
    headers().forEach((name, value) -> lines.append("\r\n" + name + ": " + value));
    lines.append("\r\nConnection: close\r\nContent-Length: " + body.length + "\r\n\r\n");
    byte[] head = lines.toString().getBytes(StandardCharsets.US_ASCII);
    return ByteBuffer.allocate(head.length + body.length).put(head).put(body).flip();
  }
}
