package io.stubwright.servlet.internal.http;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcRemote;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** Takes the WebSocket handshakes at the mounted paths, and owns their connections. Thread-safe. */
public interface WebSocketUpgrades {
  /**
   * Accepts or refuses a handshake, on the container's thread and inside the application's filters.
   * Nothing has been checked yet, not even the origin.
   *
   * @param remote the headers, address and certificates, without the query
   */
  void upgrade(
      RpcEndpoint endpoint,
      RpcRemote remote,
      HttpServletRequest request,
      HttpServletResponse response)
      throws IOException, ServletException;

  /** Refuses further handshakes and starts to drain the connections. Does not block. */
  void startClosing();

  /**
   * Blocks until the connections have closed, and ends those that outlast the deadline.
   *
   * @param deadlineNanos by {@link System#nanoTime}
   */
  void finishClosing(long deadlineNanos);
}
