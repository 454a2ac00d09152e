package io.stubwright.servlet.internal.http;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcRemote;
import io.stubwright.http.RpcHttpHandler;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.Log;
import io.stubwright.ws.internal.protocol.HandshakeRequest;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Gives each request to the HTTP handler, or to the WebSocket side if it is a handshake. */
public final class RpcServlet extends HttpServlet {
  private static final long serialVersionUID = 1L;

  private final transient RpcHttpHandler handler;
  private final transient Map<String, RpcEndpoint> mounts;
  private final transient WebSocketUpgrades webSockets;
  private final Duration closeGrace;
  private final transient Set<String> warnings = ConcurrentHashMap.newKeySet();

  /**
   * Joins the two sides.
   *
   * @param mounts by their paths within the application
   */
  public RpcServlet(
      RpcHttpHandler handler,
      Map<String, RpcEndpoint> mounts,
      WebSocketUpgrades webSockets,
      Duration closeGrace) {
    this.handler = handler;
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
    ArrivingRequest.CURRENT.set(request);
    try {
      if (endpoint != null && HandshakeRequest.isMeant(request::getHeader)) {
        webSockets.upgrade(endpoint, remote, request, response);
      } else if (request.isAsyncSupported()) {
        Futures.whenDone(
            new AsyncExchange(request, path, remote).serve(handler),
            (result, failure) -> warnIfBodyWasRead(failure));
      } else {
        serveBlocking(path, remote, request, response);
      }
    } finally {
      ArrivingRequest.CURRENT.remove();
    }
  }

  private void serveBlocking(
      String path, RpcRemote remote, HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    warnOnce(
        "A servlet filter or valve in front of Stubwright is not async-supported, so every call and"
            + " open stream holds one of the container's threads. Register each filter with"
            + " setAsyncSupported(true) or <async-supported>true</async-supported>.");
    try {
      handler.handle(
          path,
          new RpcHttpHandler.Request(
              request.getMethod(), request.getQueryString(), remote, new RequestStream(request)),
          (status, headers, length) -> {
            Responses.start(
                response, status, Responses.fitFor(request.getProtocol(), headers), length);
            return response.getOutputStream();
          });
    } catch (RequestStream.AlreadyRead gone) {
      warnIfBodyWasRead(gone);
      Responses.explain(response, gone);
    }
  }

  private void warnIfBodyWasRead(@Nullable Throwable failure) {
    if (failure instanceof RequestStream.AlreadyRead) {
      warnOnce("A call was refused, because " + failure.getMessage());
    }
  }

  /** There are only a few such messages, and each would come with every request. */
  private void warnOnce(String message) {
    if (warnings.add(message)) {
      Log.warn(message);
    }
  }

  /** The container calls this when the application stops. */
  @Override
  public void destroy() {
    drain();
    IdleThreads.detachFrom(getServletContext());
  }

  /** Drains both sides within one grace. */
  public void drain() {
    long deadlineNanos = System.nanoTime() + closeGrace.toNanos();
    webSockets.startClosing();
    handler.drain();
    webSockets.finishClosing(deadlineNanos);
  }
}
