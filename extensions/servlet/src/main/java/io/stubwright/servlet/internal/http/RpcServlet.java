package io.stubwright.servlet.internal.http;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcRemote;
import io.stubwright.http.RpcHttpHandler;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Gives each request to the HTTP handler, or to the WebSocket side if it is a handshake. */
public final class RpcServlet extends HttpServlet {
  private static final long serialVersionUID = 1L;

  private final transient Map<String, RpcHttpHandler> handlers;
  private final transient Map<String, RpcEndpoint> mounts;
  private final transient @Nullable WebSocketUpgrades webSockets;
  private final Duration closeGrace;

  /**
   * Joins the two sides.
   *
   * @param mounts by their paths within the application
   * @param webSockets null if there is no WebSocket
   */
  public RpcServlet(
      Map<String, RpcHttpHandler> handlers,
      Map<String, RpcEndpoint> mounts,
      @Nullable WebSocketUpgrades webSockets,
      Duration closeGrace) {
    this.handlers = handlers;
    this.mounts = mounts;
    this.webSockets = webSockets;
    this.closeGrace = closeGrace;
  }

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    String path = request.getServletPath() + Objects.toString(request.getPathInfo(), "");
    RpcRemote remote = Remotes.of(request);
    RpcEndpoint endpoint = mounts.get(path);
    if (webSockets != null && endpoint != null && asksForWebSocket(request)) {
      webSockets.upgrade(endpoint, remote, request, response);
      return;
    }
    Objects.requireNonNull(handlers.get(path))
        .handle(
            new RpcHttpHandler.Request(
                request.getMethod(), request.getQueryString(), remote, request.getInputStream()),
            (status, headers, length) -> {
              response.setStatus(status);
              headers.forEach(response::addHeader);
              if (length > 0) {
                response.setContentLengthLong(length);
              }
              return response.getOutputStream();
            });
  }

  private static boolean asksForWebSocket(HttpServletRequest request) {
    return "websocket".equalsIgnoreCase(request.getHeader("Upgrade"));
  }

  /** Drains both sides within one grace. The container calls it too, when the application stops. */
  @Override
  public void destroy() {
    long deadlineNanos = System.nanoTime() + closeGrace.toNanos();
    if (webSockets != null) {
      webSockets.startClosing();
    }
    if (webSockets != null) {
      webSockets.finishClosing(deadlineNanos);
    }
  }
}
