package io.stubwright.ws.internal.client;

import io.stubwright.RpcLink;
import io.stubwright.internal.host.LendsReader;
import io.stubwright.internal.host.OpenWork;
import io.stubwright.internal.host.TopicGapListener;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.Threads;
import io.stubwright.ws.internal.protocol.CloseStatus;
import io.stubwright.ws.internal.protocol.QueuedMessages;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * The messages that wait to go to a server, since the JDK takes one at a time. A large one goes in
 * fragments, so that its progress shows and pings can pass it. Thread-safe.
 */
final class ClientLink implements RpcLink, OpenWork.Owner, TopicGapListener, LendsReader {
  private static final int FRAGMENT_SIZE = 64 << 10;

  interface Listener {
    /** A fragment is about to be written. */
    void onWriting(int bytes);

    /** The socket has no room for that fragment yet. */
    void onFull();

    /**
     * The fragment is out.
     *
     * @param waited whether the socket was full, so that the peer has shown itself by reading
     */
    void onWritten(boolean waited);

    /** No more messages will be taken. */
    void onClosing(CloseStatus why);

    void onFailure(Throwable failure);

    void onTopicGap();
  }

  private final WebSocket socket;
  private final boolean binary;
  private final OpenWork openWork;
  private final Listener listener;
  private final Queue<byte[]> messages = new ArrayDeque<>();
  private volatile long queued;
  private volatile boolean discarding;
  private boolean sending;
  private @Nullable CloseStatus farewell;

  ClientLink(WebSocket socket, boolean binary, OpenWork openWork, Listener listener) {
    this.socket = socket;
    this.binary = binary;
    this.openWork = openWork;
    this.listener = listener;
  }

  @Override
  public OpenWork openWork() {
    return openWork;
  }

  @Override
  public void onTopicGap() {
    listener.onTopicGap();
  }

  @Override
  public void send(byte[] message) {
    synchronized (this) {
      if (farewell != null) {
        return;
      }
      queued += message.length + QueuedMessages.OVERHEAD;
      if (sending) {
        messages.add(message);
        return;
      }
      sending = true;
    }
    // The caller writes its own message, which saves a thread switch, but not those of others.
    if (write(ByteBuffer.wrap(message))) {
      ByteBuffer next = next();
      if (next != null) {
        Threads.urgent().execute(() -> writeFrom(next));
      }
    }
  }

  @Override
  public long queuedBytes() {
    return queued;
  }

  @Override
  public void close(CloseReason reason, String detail) {
    finish(CloseStatus.of(reason, detail), reason != CloseReason.TOO_SLOW);
  }

  /** Sends a close frame, after what is queued or in place of it. */
  void finish(CloseStatus why, boolean flush) {
    boolean idle;
    synchronized (this) {
      if (!flush) {
        messages.clear();
        discarding = true;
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

  private void writeFrom(@Nullable ByteBuffer first) {
    ByteBuffer message = first;
    while (message != null && write(message)) {
      message = next();
    }
  }

  /** True if the message is out already; if not, the rest follow it when it is. */
  private boolean write(ByteBuffer message) {
    try {
      do {
        if (!writeFragment(message)) {
          return false;
        }
      } while (goesOn(message));
      return true;
    } catch (RuntimeException | Error failure) {
      listener.onFailure(failure);
      Log.error("Writing to a WebSocket failed", failure);
      return false;
    }
  }

  private boolean goesOn(ByteBuffer message) {
    return message.hasRemaining() && !discarding;
  }

  private boolean writeFragment(ByteBuffer message) {
    int start = message.position();
    int length = fragmentLength(message);
    boolean last = !message.position(start + length).hasRemaining();
    int counted = length + (last ? QueuedMessages.OVERHEAD : 0);
    listener.onWriting(length);
    CompletableFuture<WebSocket> sent =
        binary
            ? socket.sendBinary(message.slice(start, length), last)
            : socket.sendText(
                new String(
                    message.array(), message.arrayOffset() + start, length, StandardCharsets.UTF_8),
                last);
    if (sent.isDone() && !sent.isCompletedExceptionally()) {
      written(counted, false);
      return true;
    }
    listener.onFull();
    Futures.whenDone(
        sent,
        (same, failure) -> {
          if (failure != null) {
            listener.onFailure(failure);
          } else {
            written(counted, true);
            Threads.urgent().execute(() -> writeFrom(goesOn(message) ? message : next()));
          }
        });
    return false;
  }

  /** The JDK takes text as characters, so a fragment must not end inside one. */
  private static int fragmentLength(ByteBuffer message) {
    if (message.remaining() <= FRAGMENT_SIZE) {
      return message.remaining();
    }
    int length = FRAGMENT_SIZE;
    while (length > FRAGMENT_SIZE - 3
        && (message.get(message.position() + length) & 0xC0) == 0x80) {
      length--;
    }
    return length;
  }

  private void written(int bytes, boolean waited) {
    synchronized (this) {
      queued -= bytes;
    }
    listener.onWritten(waited);
  }

  /** With no message left, it sends the close frame if one is due. */
  private @Nullable ByteBuffer next() {
    CloseStatus last;
    synchronized (this) {
      byte[] message = messages.poll();
      last = farewell;
      if (message != null || last == null) {
        sending = message != null;
        return message == null ? null : ByteBuffer.wrap(message);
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
