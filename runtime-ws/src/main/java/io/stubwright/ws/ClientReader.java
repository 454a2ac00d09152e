package io.stubwright.ws;

import io.stubwright.internal.util.Futures;
import java.io.ByteArrayOutputStream;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import org.java_websocket.framing.CloseFrame;
import org.jspecify.annotations.Nullable;

/** Puts together the messages that a client receives. The JDK calls it one event at a time. */
final class ClientReader implements WebSocket.Listener {
  /** Nothing is read before it completes, but an error may come. */
  final CompletableFuture<ClientConnection> connection = new CompletableFuture<>();

  private final int maxMessageSize;
  private @Nullable ByteArrayOutputStream parts;

  ClientReader(int maxMessageSize) {
    this.maxMessageSize = maxMessageSize;
  }

  @Override
  public void onOpen(WebSocket socket) {
    whenStarted(started -> socket.request(1));
  }

  @Override
  public @Nullable CompletionStage<?> onText(WebSocket socket, CharSequence text, boolean last) {
    return onPart(socket, text.toString().getBytes(StandardCharsets.UTF_8), last);
  }

  @Override
  public @Nullable CompletionStage<?> onBinary(WebSocket socket, ByteBuffer data, boolean last) {
    byte[] part = new byte[data.remaining()];
    data.get(part);
    return onPart(socket, part, last);
  }

  private @Nullable CompletionStage<?> onPart(WebSocket socket, byte[] part, boolean last) {
    ClientConnection to = connection.join();
    to.watchdog.heard();
    if (to.isEnding()) {
      // Reads on, to reach the server's close frame.
      parts = null;
      socket.request(1);
    } else if (part.length > maxMessageSize - (parts == null ? 0 : parts.size())) {
      parts = null;
      // The JDK lets no client send 1009.
      to.fail(new Closing(CloseFrame.POLICY_VALIDATION, Closing.tooLarge(maxMessageSize)));
      socket.request(1);
    } else if (last && parts == null) {
      deliver(socket, to, part);
    } else {
      ByteArrayOutputStream all = Objects.requireNonNullElseGet(parts, ByteArrayOutputStream::new);
      all.writeBytes(part);
      parts = last ? null : all;
      if (last) {
        to.watchdog.messageFinished();
        deliver(socket, to, all.toByteArray());
      } else {
        to.watchdog.messageUnfinished(System.nanoTime());
        socket.request(1);
      }
    }
    return null;
  }

  private static void deliver(WebSocket socket, ClientConnection to, byte[] message) {
    CompletableFuture<@Nullable Void> room = to.channel.receive(message);
    if (room.isDone()) {
      socket.request(1);
      return;
    }
    to.watchdog.paused(true);
    Futures.whenDone(
        room,
        (nothing, failure) -> {
          to.resumed();
          socket.request(1);
        });
  }

  @Override
  public @Nullable CompletionStage<?> onPing(WebSocket socket, ByteBuffer message) {
    connection.join().watchdog.heard();
    socket.request(1);
    return null;
  }

  @Override
  public @Nullable CompletionStage<?> onPong(WebSocket socket, ByteBuffer message) {
    connection.join().ponged();
    socket.request(1);
    return null;
  }

  @Override
  public @Nullable CompletionStage<?> onClose(WebSocket socket, int code, String reason) {
    whenStarted(to -> to.closedByPeer(new Closing(code, reason)));
    return null;
  }

  @Override
  public void onError(WebSocket socket, Throwable failure) {
    whenStarted(to -> to.abort("The connection was lost: " + failure));
  }

  private void whenStarted(Consumer<ClientConnection> action) {
    Futures.whenDone(
        connection, (started, never) -> action.accept(Objects.requireNonNull(started)));
  }
}
