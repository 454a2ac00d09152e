package io.stubwright.ws;

import io.stubwright.RpcLink;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.Threads;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The messages that wait to go to a server, since the JDK takes one at a time. Thread-safe. */
final class ClientLink implements RpcLink {
  interface Listener {
    /**
     * A message is out.
     *
     * @param waited whether the socket was full, so that the peer has shown itself by reading
     */
    void onWritten(boolean waited);

    /** No more messages will be taken. */
    void onClosing(Closing why);

    void onFailure(Throwable failure);
  }

  private final WebSocket socket;
  private final boolean binary;
  private final Listener listener;
  private final Queue<byte[]> messages = new ArrayDeque<>();
  private volatile long queued;
  private boolean sending;
  private @Nullable Closing farewell;

  ClientLink(WebSocket socket, boolean binary, Listener listener) {
    this.socket = socket;
    this.binary = binary;
    this.listener = listener;
  }

  @Override
  public void send(byte[] message) {
    synchronized (this) {
      if (farewell != null) {
        return;
      }
      queued += message.length + ServerLink.OVERHEAD;
      if (sending) {
        messages.add(message);
        return;
      }
      sending = true;
    }
    // The caller writes its own message, which saves a thread switch, but not those of others.
    if (write(message)) {
      byte[] next = next();
      if (next != null) {
        Threads.shared().execute(() -> writeFrom(next));
      }
    }
  }

  @Override
  public long queuedBytes() {
    return queued;
  }

  @Override
  public void close(CloseReason reason, String detail) {
    finish(Closing.of(reason, detail), reason != CloseReason.TOO_SLOW);
  }

  /** Sends a close frame, after what is queued or in place of it. */
  void finish(Closing why, boolean flush) {
    boolean idle;
    synchronized (this) {
      if (!flush) {
        messages.clear();
      }
      if (farewell != null) {
        return;
      }
      farewell = why;
      idle = !sending;
      sending = true;
    }
    listener.onClosing(why);
    if (idle) {
      writeFrom(next());
    }
  }

  private void writeFrom(byte @Nullable [] first) {
    byte[] message = first;
    while (message != null && write(message)) {
      message = next();
    }
  }

  /** True if the message is out already; if not, the rest follow it when it is. */
  private boolean write(byte[] message) {
    int length = message.length;
    CompletableFuture<WebSocket> sent =
        binary
            ? socket.sendBinary(ByteBuffer.wrap(message), true)
            : socket.sendText(new String(message, StandardCharsets.UTF_8), true);
    if (sent.isDone() && !sent.isCompletedExceptionally()) {
      written(length, false);
      return true;
    }
    Futures.whenDone(
        sent,
        (same, failure) -> {
          if (failure != null) {
            listener.onFailure(failure);
          } else {
            written(length, true);
            Threads.shared().execute(() -> writeFrom(next()));
          }
        });
    return false;
  }

  private void written(int length, boolean waited) {
    synchronized (this) {
      queued -= length + ServerLink.OVERHEAD;
    }
    listener.onWritten(waited);
  }

  /** With no message left, it sends the close frame if one is due. */
  private byte @Nullable [] next() {
    Closing last;
    synchronized (this) {
      byte[] message = messages.poll();
      last = farewell;
      if (message != null || last == null) {
        sending = message != null;
        return message;
      }
    }
    Futures.whenDone(
        socket.sendClose(last.code(), last.reason()),
        (same, failure) -> {
          if (failure != null) {
            listener.onFailure(failure);
          }
        });
    return null;
  }
}
