package io.stubwright.ws.internal.protocol;

import io.stubwright.RpcException;
import io.stubwright.RpcLimits;
import io.stubwright.internal.wire.Id;
import io.stubwright.internal.wire.MessageWriter;
import io.stubwright.spi.JsonNodeCodec;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/**
 * The answer to a handshake that is refused. Java-WebSocket can only say 404, so it never sees such
 * a handshake.
 */
public final class HandshakeRefusal extends Exception {
  private static final long serialVersionUID = 1L;

  public enum Status {
    BAD_REQUEST("400 Bad Request"),
    UNAUTHORIZED("401 Unauthorized"),
    FORBIDDEN("403 Forbidden"),
    NOT_FOUND("404 Not Found"),
    TIMEOUT("408 Request Timeout"),
    UPGRADE_REQUIRED("426 Upgrade Required\r\nUpgrade: websocket\r\nSec-WebSocket-Version: 13"),
    TOO_MANY_REQUESTS("429 Too Many Requests"),
    TOO_LARGE("431 Request Header Fields Too Large"),
    INTERNAL_ERROR("500 Internal Server Error"),
    UNAVAILABLE("503 Service Unavailable");

    private final String lines;

    Status(String lines) {
      this.lines = lines;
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

  public ByteBuffer response() {
    byte[] body =
        new MessageWriter(RpcLimits.defaults().maxNesting())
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
    byte[] head =
        ("HTTP/1.1 "
                + status.lines
                + adviceLine()
                + "\r\nConnection: close\r\nContent-Type: application/json"
                + "\r\nX-Content-Type-Options: nosniff\r\nContent-Length: "
                + body.length
                + "\r\n\r\n")
            .getBytes(StandardCharsets.US_ASCII);
    return ByteBuffer.allocate(head.length + body.length).put(head).put(body).flip();
  }

  /** The header that tells a client how to get in, if there is one. */
  private String adviceLine() {
    if (status == Status.UNAUTHORIZED) {
      return "\r\nWWW-Authenticate: " + challenge;
    }
    long millis = RetryAfter.millis(error);
    return millis < 0 ? "" : "\r\nRetry-After: " + (long) Math.ceil(millis / 1000.0);
  }
}
