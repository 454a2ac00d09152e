package io.stubwright.ws;

import io.stubwright.RpcLink;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.java_websocket.drafts.Draft;
import org.java_websocket.framing.BinaryFrame;
import org.java_websocket.framing.DataFrame;
import org.java_websocket.framing.TextFrame;
import org.jspecify.annotations.Nullable;

/**
 * The messages that wait to go to a client. They wait here, counted, and not in Java-WebSocket's
 * queue, which has no bound and would hold a copy of a publication for each subscriber.
 */
final class ServerLink implements RpcLink {
  /** What a queued message takes beside its bytes, so that tiny ones are bounded too. */
  static final int OVERHEAD = 40;

  /** Completes when the channel wants the connection closed. */
  final CompletableFuture<Closing> closing = new CompletableFuture<>();

  private final AcceptedSocket socket;
  private final boolean binary;
  private final Queue<byte[]> messages = new ConcurrentLinkedQueue<>();
  private final AtomicLong queued = new AtomicLong();
  private final AtomicBoolean writeRequested = new AtomicBoolean();
  private volatile boolean discarding;

  ServerLink(AcceptedSocket socket, boolean binary) {
    this.socket = socket;
    this.binary = binary;
  }

  @Override
  public void send(byte[] message) {
    if (discarding) {
      return;
    }
    queued.addAndGet(message.length + OVERHEAD);
    messages.add(message);
    if (!writeRequested.get() && writeRequested.compareAndSet(false, true)) {
      socket.later(this::write);
    }
  }

  private void write() throws IOException {
    writeRequested.set(false);
    socket.write();
  }

  @Override
  public long queuedBytes() {
    return queued.get();
  }

  @Override
  public void close(CloseReason reason, String detail) {
    if (reason == CloseReason.TOO_SLOW) {
      discard();
    }
    closing.complete(Closing.of(reason, detail));
  }

  /** Drops what is queued, and all that is sent from now on. */
  void discard() {
    discarding = true;
    messages.clear();
  }

  /** The next message as a frame. */
  @Nullable ByteBuffer poll(Draft draft) {
    byte[] message = discarding ? null : messages.poll();
    if (message == null) {
      return null;
    }
    queued.addAndGet(-(message.length + OVERHEAD));
    DataFrame frame = binary ? new BinaryFrame() : new TextFrame();
    frame.setPayload(ByteBuffer.wrap(message));
    return draft.createBinaryFrame(frame);
  }

  /** Moves as many bytes as fit. */
  static void transfer(ByteBuffer from, ByteBuffer to) {
    int length = Math.min(from.remaining(), to.remaining());
    to.put(to.position(), from, from.position(), length).position(to.position() + length);
    from.position(from.position() + length);
  }
}
