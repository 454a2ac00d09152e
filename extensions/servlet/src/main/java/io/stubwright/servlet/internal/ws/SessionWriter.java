package io.stubwright.servlet.internal.ws;

import io.stubwright.RpcLink;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.SerialExecutor;
import io.stubwright.internal.util.Threads;
import io.stubwright.ws.internal.host.Admitted;
import io.stubwright.ws.internal.protocol.CloseStatus;
import io.stubwright.ws.internal.protocol.ReadingPace;
import jakarta.websocket.CloseReason;
import jakarta.websocket.SendHandler;
import jakarta.websocket.Session;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes to a session one thing at a time: a ping, then messages, and last the close frame. It runs
 * on the library's threads, because the API can only block for a ping or a close. Thread-safe.
 */
final class SessionWriter {
  /**
   * What is written to, once the container has upgraded.
   *
   * @param heard is told when the peer has made room in a full socket
   * @param lost is told why a write failed
   */
  record Target(
      Session session, Admitted client, ReadingPace pace, Runnable heard, Consumer<String> lost) {}

  /** A write that took so long has waited for the peer. */
  private static final long WAITED_NANOS = Duration.ofMillis(100).toNanos();

  private static final Duration AT_ONCE = Duration.ofMillis(50);

  private final SerialExecutor turns = new SerialExecutor();
  private final AtomicReference<byte @Nullable []> ping = new AtomicReference<>();
  private volatile @Nullable Target target;
  private volatile @Nullable CloseStatus closing;
  private volatile boolean aborted;
  private volatile long writeBegan;

  /** Only touched in {@link #turns}. It stays set once the close frame is out. */
  private boolean busy;

  void attach(Target opened) {
    target = opened;
    writeSoon();
  }

  void writeSoon() {
    turns.execute(this::writeNext);
  }

  void ping(byte[] payload) {
    ping.set(payload);
    writeSoon();
  }

  void pingUnlessOneWaits(byte[] payload) {
    ping.compareAndSet(null, payload);
    writeSoon();
  }

  /** Whether a write is waiting for room in the socket. */
  boolean waitsForPeer(long now) {
    Target to = target;
    return to != null && to.pace().isFull() && now - writeBegan >= WAITED_NANOS;
  }

  /** Sends a close frame once there are no more messages. */
  void finish(CloseStatus why) {
    closing = why;
    writeSoon();
  }

  /** Jakarta WebSocket can end a connection only by closing it with next to no patience. */
  void abort(String detail) {
    CloseStatus why =
        Objects.requireNonNullElse(closing, CloseStatus.of(RpcLink.CloseReason.GOING_AWAY, detail));
    aborted = true;
    finish(why);
    Target to = target;
    if (to != null) {
      // Not in turn, where a ping may be blocked.
      Threads.shared().execute(() -> close(to.session(), why, AT_ONCE));
    }
  }

  private void writeNext() {
    Target to = target;
    if (busy || to == null) {
      return;
    }
    // Read before the queue, so that no message that was sent before the close is left behind.
    CloseStatus why = closing;
    try {
      byte[] payload = ping.getAndSet(null);
      if (payload != null && why == null) {
        long began = begin(to, payload.length);
        to.session().getAsyncRemote().sendPing(ByteBuffer.wrap(payload));
        complete(to, payload.length, began);
      }
      byte[] message = to.client().queue().poll();
      if (message != null) {
        send(to, message);
        to.client().channel().written();
      } else if (why != null) {
        busy = true;
        close(to.session(), why, aborted ? AT_ONCE : patience(to.pace()));
      }
    } catch (IOException | RuntimeException lost) {
      fail(to, lost);
    } catch (Error failure) {
      fail(to, failure);
      throw failure;
    }
  }

  private void send(Target to, byte[] message) {
    busy = true;
    long began = begin(to, message.length);
    SendHandler handler =
        result ->
            turns.execute(
                () -> {
                  if (result.isOK()) {
                    complete(to, message.length, began);
                    busy = false;
                    writeNext();
                  } else {
                    fail(to, result.getException());
                  }
                });
    if (to.client().queue().isBinary()) {
      to.session().getAsyncRemote().sendBinary(ByteBuffer.wrap(message), handler);
    } else {
      to.session().getAsyncRemote().sendText(SharedTexts.of(message), handler);
    }
  }

  private long begin(Target to, int bytes) {
    long now = System.nanoTime();
    writeBegan = now;
    to.pace().handedOver(bytes, now);
    TomcatSessions.pingWithin(to.session(), aborted ? AT_ONCE : patience(to.pace()));
    return now;
  }

  private static void complete(Target to, int bytes, long began) {
    long now = System.nanoTime();
    to.pace().full(false);
    to.pace().wrote(bytes, now);
    if (now - began >= WAITED_NANOS) {
      to.heard().run();
    }
  }

  private void fail(Target to, Throwable failure) {
    busy = true;
    to.lost().accept("The connection was lost: " + failure.getMessage());
  }

  /** A slow peer may still be reading what came before the close frame. */
  private static Duration patience(ReadingPace pace) {
    return CloseStatus.PATIENCE.plusNanos(Math.max(0, pace.signDueAt() - System.nanoTime()));
  }

  private static void close(Session session, CloseStatus why, Duration patience) {
    try {
      TomcatSessions.closeWithin(session, patience);
      session.close(new CloseReason(CloseReason.CloseCodes.getCloseCode(why.code()), why.reason()));
    } catch (IOException | RuntimeException gone) {
      Log.debug("Closing a WebSocket session failed: " + gone);
    }
    try {
      // Only this makes Jetty give up on a write that the peer does not take.
      session.setMaxIdleTimeout(patience.toMillis());
    } catch (IllegalStateException alreadyClosed) {
      // There is nothing left to give up on.
    }
  }
}
