package io.stubwright.servlet.internal.http;

import io.stubwright.RpcException;
import io.stubwright.RpcHeaders;
import io.stubwright.internal.net.Headers;
import io.stubwright.internal.wire.Id;
import io.stubwright.internal.wire.MessageWriter;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.TimeoutException;

/** Fills in a container's response. It never calls sendError, which would bring an error page. */
final class Responses {
  /** Lists, to which the application's filters may have added entries of their own. */
  private static final Set<String> ADDED_TO = Set.of("vary", "set-cookie");

  /** From HTTP/2 on they make a response malformed, and Tomcat sends them all the same. */
  private static final Set<String> ONLY_IN_HTTP_1 =
      Set.of("connection", "keep-alive", "proxy-connection", "upgrade");

  private Responses() {}

  static boolean isHttp1(String protocol) {
    return protocol.startsWith("HTTP/1");
  }

  /** The headers that a response in this protocol may have. */
  static RpcHeaders fitFor(String protocol, RpcHeaders headers) {
    return isHttp1(protocol) ? headers : Headers.without(headers, ONLY_IN_HTTP_1);
  }

  static void start(HttpServletResponse response, int status, RpcHeaders headers, long length) {
    response.setStatus(status);
    Set<String> seen = new HashSet<>(ADDED_TO);
    headers.forEach(
        (name, value) -> {
          if (seen.add(name.toLowerCase(Locale.ROOT))) {
            response.setHeader(name, value);
          } else {
            response.addHeader(name, value);
          }
        });
    if (length > 0) {
      response.setContentLengthLong(length);
    }
  }

  /** Answers a request that failed in the container before its response had started. */
  static void explain(HttpServletResponse response, Throwable failure) throws IOException {
    if (failure instanceof RequestStream.AlreadyRead read && read.isForm) {
      send(response, 415, RpcException.INVALID_REQUEST, "Invalid request: " + read.getMessage());
    } else {
      boolean isOurs =
          failure instanceof RequestStream.AlreadyRead || failure instanceof TimeoutException;
      String cause = isOurs ? failure.getMessage() : "the request could not be served to its end";
      send(response, 500, RpcException.INTERNAL_ERROR, "Internal error: " + cause);
    }
  }

  private static void send(HttpServletResponse response, int status, int code, String message)
      throws IOException {
    byte[] body = new MessageWriter(1).error(Id.NULL, code, message, noData -> {});
    RpcHeaders headers =
        RpcHeaders.of("Content-Type", "application/json").plus("Cache-Control", "no-store");
    start(response, status, headers, body.length);
    response.getOutputStream().write(body);
  }
}
