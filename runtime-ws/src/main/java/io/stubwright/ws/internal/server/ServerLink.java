package io.stubwright.ws.internal.server;

import io.stubwright.RpcLink;
import io.stubwright.internal.host.OpenWork;
import io.stubwright.ws.internal.protocol.CloseStatus;
import io.stubwright.ws.internal.protocol.QueuedMessages;
import java.io.IOException;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The messages that wait to go to a client, counted and not copied. Thread-safe. */
final class ServerLink implements RpcLink, OpenWork.Owner {
  private final CompletableFuture<CloseStatus> closing = new CompletableFuture<>();
  private final AcceptedSocket socket;
  private final boolean binary;
  private final OpenWork openWork;
  private final Queue<byte[]> messages = new ConcurrentLinkedQueue<>();
  private final AtomicLong queued = new AtomicLong();
  private final AtomicBoolean writeRequested = new AtomicBoolean();
  private volatile boolean discarding;

  ServerLink(AcceptedSocket socket, boolean binary, OpenWork openWork) {
    this.socket = socket;
    this.binary = binary;
    this.openWork = openWork;
  }

  @Override
  public OpenWork openWork() {
    return openWork;
  }

  boolean isBinary() {
    return binary;
  }

  /** Completes when the channel wants the connection closed. */
  CompletableFuture<CloseStatus> whenClosing() {
    return closing;
  }

  @Override
  public void send(byte[] message) {
    if (discarding) {
      return;
    }
    queued.addAndGet(message.length + QueuedMessages.OVERHEAD);
    messages.add(message);
    if (!writeRequested.get() && writeRequested.compareAndSet(false, true)) {
      try {
        socket.later(this::write);
      } catch (Throwable outOfMemory) {
        // Otherwise no later message would ask for a write either.
        writeRequested.set(false);
        throw outOfMemory;
      }
    }
  }

  private void write() throws IOException {
    writeRequested.set(false);
    socket.writeIfRoom();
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
    closing.complete(CloseStatus.of(reason, detail));
  }

  /** Drops what is queued, and all that is sent from now on. */
  void discard() {
    discarding = true;
    messages.clear();
  }

  /** Takes the next message, if there is one. */
  byte @Nullable [] poll() {
    byte[] message = discarding ? null : messages.poll();
    if (message != null) {
      queued.addAndGet(-(message.length + QueuedMessages.OVERHEAD));
    }
    return message;
  }
}
