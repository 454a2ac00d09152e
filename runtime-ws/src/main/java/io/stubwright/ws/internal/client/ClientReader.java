package io.stubwright.ws.internal.client;

import io.stubwright.internal.host.MemoryBudget;
import io.stubwright.internal.util.Futures;
import io.stubwright.ws.internal.protocol.CloseStatus;
import io.stubwright.ws.internal.protocol.MessageBuffer;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import org.java_websocket.framing.CloseFrame;
import org.jspecify.annotations.Nullable;

/**
 * Puts together the messages that a client receives. The JDK calls it one event at a time. An
 * unfinished message pays the memory budget but never waits for it, since a client has only one.
 */
final class ClientReader implements WebSocket.Listener {
  /** Nothing is read before it completes, but an error may come. */
  private final CompletableFuture<ClientConnection> connection = new CompletableFuture<>();

  private final int maxMessageSize;
  private final MemoryBudget budget;
  private final MessageBuffer parts = new MessageBuffer();
  private boolean discarding;

  ClientReader(int maxMessageSize, MemoryBudget budget) {
    this.maxMessageSize = maxMessageSize;
    this.budget = budget;
  }

  /** Starts reading. */
  void deliverTo(ClientConnection started) {
    connection.complete(started);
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
    to.heardPart(last);
    if (to.isEnding()) {
      // Reads on, to reach the server's close frame.
      discard();
      socket.request(1);
    } else if (part.length > maxMessageSize - heldBytes()) {
      discard();
      // The JDK lets no client send 1009.
      to.fail(new CloseStatus(CloseFrame.POLICY_VALIDATION, CloseStatus.tooLarge(maxMessageSize)));
      socket.request(1);
    } else if (last) {
      byte[] message = finish(part);
      if (message != null) {
        to.deliver(message, () -> socket.request(1));
      }
    } else {
      keep(part);
      socket.request(1);
    }
    return null;
  }

  private synchronized int heldBytes() {
    return parts.size();
  }

  private synchronized void keep(byte[] part) {
    if (!discarding) {
      parts.append(part, 0, part.length);
      budget.take(part.length);
    }
  }

  /** The whole message, for which the channel pays from here on; null if it was discarded. */
  private synchronized byte @Nullable [] finish(byte[] lastPart) {
    int paid = parts.size();
    if (paid == 0) {
      return discarding ? null : lastPart;
    }
    try {
      parts.append(lastPart, 0, lastPart.length);
      return parts.take();
    } finally {
      parts.clear();
      budget.give(paid);
    }
  }

  /** Frees an unfinished message, and keeps no later one. Thread-safe. */
  synchronized void discard() {
    discarding = true;
    budget.give(parts.size());
    parts.clear();
  }

  @Override
  public @Nullable CompletionStage<?> onPing(WebSocket socket, ByteBuffer message) {
    connection.join().pinged(message);
    socket.request(1);
    return null;
  }

  @Override
  public @Nullable CompletionStage<?> onPong(WebSocket socket, ByteBuffer message) {
    connection.join().ponged(message);
    socket.request(1);
    return null;
  }

  @Override
  public @Nullable CompletionStage<?> onClose(WebSocket socket, int code, String reason) {
    whenStarted(to -> to.closedByPeer(new CloseStatus(code, reason)));
    return null;
  }

  @Override
  public void onError(WebSocket socket, Throwable failure) {
    if (failure instanceof Error) {
      whenStarted(to -> to.abortFor(failure));
    } else {
      whenStarted(to -> to.abort("The connection was lost: " + failure));
    }
  }

  private void whenStarted(Consumer<ClientConnection> action) {
    Futures.whenDone(
        connection, (started, never) -> action.accept(Objects.requireNonNull(started)));
  }
}
