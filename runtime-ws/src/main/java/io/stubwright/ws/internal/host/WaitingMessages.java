package io.stubwright.ws.internal.host;

import io.stubwright.RpcLink;
import io.stubwright.internal.host.OpenWork;
import io.stubwright.ws.internal.protocol.CloseStatus;
import io.stubwright.ws.internal.protocol.QueuedMessages;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The messages that wait to go to a client, counted and not copied. Thread-safe. */
public final class WaitingMessages implements RpcLink, OpenWork.Owner {
  private final CompletableFuture<CloseStatus> closing = new CompletableFuture<>();
  private final Runnable requestWrite;
  private final boolean binary;
  private final OpenWork openWork;
  private final Queue<byte[]> messages = new ConcurrentLinkedQueue<>();
  private final AtomicLong queued = new AtomicLong();
  private final AtomicBoolean writeRequested = new AtomicBoolean();
  private volatile boolean discarding;

  WaitingMessages(Runnable requestWrite, boolean binary, OpenWork openWork) {
    this.requestWrite = requestWrite;
    this.binary = binary;
    this.openWork = openWork;
  }

  @Override
  public OpenWork openWork() {
    return openWork;
  }

  public boolean isBinary() {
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
        requestWrite.run();
      } catch (Throwable outOfMemory) {
        // Otherwise no later message would ask for a write either.
        writeRequested.set(false);
        throw outOfMemory;
      }
    }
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

  /** Takes the next message. Once it has found none, the next one to come asks for a write. */
  public byte @Nullable [] poll() {
    if (messages.isEmpty()) {
      writeRequested.set(false);
    }
    byte[] message = discarding ? null : messages.poll();
    if (message != null) {
      queued.addAndGet(-(message.length + QueuedMessages.OVERHEAD));
    }
    return message;
  }
}
