package io.stubwright.servlet.internal.ws;

import io.stubwright.internal.util.Log;
import io.stubwright.ws.internal.protocol.CloseStatus;
import jakarta.websocket.CloseReason;
import jakarta.websocket.Endpoint;
import jakarta.websocket.EndpointConfig;
import jakarta.websocket.PongMessage;
import jakarta.websocket.Session;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Passes on what the container says of a session. Containers require it to be public. */
public final class SessionEvents extends Endpoint {
  private final ContainerSocket socket;

  SessionEvents(ContainerSocket socket) {
    this.socket = socket;
  }

  @Override
  public void onOpen(Session session, EndpointConfig config) {
    // Pings decide whether a connection is alive, so the container's time-outs are turned off.
    session.setMaxIdleTimeout(0);
    session.getAsyncRemote().setSendTimeout(0);
    // In pieces, a message may be larger than the container's buffer.
    session.addMessageHandler(
        String.class, (text, last) -> socket.onPiece(text.getBytes(StandardCharsets.UTF_8), last));
    session.addMessageHandler(
        ByteBuffer.class, (bytes, last) -> socket.onPiece(copyOf(bytes), last));
    session.addMessageHandler(PongMessage.class, pong -> socket.onPong(pong.getApplicationData()));
    socket.onOpen(session);
  }

  private static byte[] copyOf(@Nullable ByteBuffer bytes) {
    if (bytes == null) {
      // Jetty's empty frame.
      return new byte[0];
    }
    byte[] copy = new byte[bytes.remaining()];
    bytes.get(copy);
    return copy;
  }

  @Override
  public void onClose(Session session, CloseReason why) {
    int code = why.getCloseCode().getCode();
    socket.ended(
        CloseStatus.isAllowedOnTheWire(code)
            ? new CloseStatus(code, Objects.toString(why.getReasonPhrase(), "")).describe()
            : "The connection was lost");
  }

  /** The container closes the session next. */
  @Override
  public void onError(Session session, Throwable failure) {
    if (failure instanceof Error) {
      Log.error("A WebSocket connection failed", failure);
    } else {
      Log.debug("A WebSocket connection was lost: " + failure);
    }
  }
}
