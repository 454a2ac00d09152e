package io.stubwright.http.internal.rules;

import io.stubwright.RpcHeaders;
import io.stubwright.http.internal.common.Media;
import io.stubwright.internal.util.Futures;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Future;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Writes messages as server-sent events. The response starts with the first event or heartbeat.
 * Heartbeats are there because a server learns that its caller has gone only by writing to it.
 */
final class EventWriter {
  private static final byte[] DATA = "data: ".getBytes(StandardCharsets.US_ASCII);
  private static final byte[] COMMENT = ":\n\n".getBytes(StandardCharsets.US_ASCII);

  /** X-Accel-Buffering keeps nginx from holding events back. */
  private static final RpcHeaders HEADERS =
      RpcHeaders.of("Content-Type", Media.EVENTS)
          .with(HttpCall.NOT_STORED)
          .plus("X-Accel-Buffering", "no");

  private final HttpCall call;
  private final Duration heartbeat;
  private final Supplier<RpcHeaders> headersSoFar;

  /** Not a monitor, under which a virtual thread that writes to a socket would be pinned. */
  private final ReentrantLock writing = new ReentrantLock();

  private volatile CompletableFuture<?> lastWrite = Futures.done();
  private boolean started;
  private volatile @Nullable Future<?> nextBeat;
  private volatile boolean stopped;

  /** The headers that the calls have set are asked for once, when the response starts. */
  EventWriter(HttpCall call, Duration heartbeat, Supplier<RpcHeaders> headersSoFar) {
    this.headersSoFar = headersSoFar;
    this.call = call;
    this.heartbeat = heartbeat;
  }

  void startHeartbeats() {
    if (!stopped) {
      nextBeat = call.host().after(heartbeat, this::beat);
    }
  }

  /** Returns whether the response has started. No heartbeat can start it after this. */
  boolean stopHeartbeats() {
    writing.lock();
    try {
      stopped = true;
      Future<?> beat = nextBeat;
      if (beat != null) {
        beat.cancel(false);
      }
      return started;
    } finally {
      writing.unlock();
    }
  }

  /** Blocks the producer, and no other thread, while the caller does not read. */
  void send(byte[] message) throws IOException {
    byte[] event = event(message);
    try {
      while (!tryWrite(event)) {
        lastWrite.join();
      }
      lastWrite.join();
    } catch (CompletionException gone) {
      throw new IOException("The caller has gone", gone.getCause());
    }
  }

  /** Sends the reply, if one is due, and ends the response. Heartbeats must have been stopped. */
  void end(byte[] reply) {
    call.flow()
        .after(
            lastWrite,
            () -> {
              startOnce();
              call.flow().end(reply.length == 0 ? COMMENT : event(reply));
            });
  }

  private void beat() {
    // If the lock is taken, an item is being written, and that write shows a hang-up just as well.
    if (writing.tryLock()) {
      try {
        if (!stopped) {
          call.flow().run(() -> tryWrite(COMMENT));
        }
      } finally {
        writing.unlock();
      }
    }
    if (!call.flow().ended().isDone()) {
      startHeartbeats();
    }
  }

  /** Returns false, and writes nothing, if the write before is pending or has failed. */
  private boolean tryWrite(byte[] bytes) throws IOException {
    writing.lock();
    try {
      if (!lastWrite.isDone() || lastWrite.isCompletedExceptionally()) {
        return false;
      }
      startOnce();
      lastWrite = call.flow().write(bytes);
      return true;
    } finally {
      writing.unlock();
    }
  }

  private void startOnce() throws IOException {
    if (!started) {
      started = true;
      String interval = Long.toString(Math.max(1, heartbeat.toMillis()));
      try {
        call.start(
            200, headersSoFar.get().with(HEADERS).with(Media.HEARTBEAT_HEADER, interval), -1);
      } catch (IOException | RuntimeException failure) {
        call.flow().ended().completeExceptionally(failure);
        throw failure;
      }
    }
  }

  /** A line break in JSON is only ever white space, and here it would end the field. */
  private static byte[] event(byte[] message) {
    byte[] event = Arrays.copyOf(DATA, DATA.length + message.length + 2);
    int at = DATA.length;
    for (byte b : message) {
      event[at++] = b == '\n' || b == '\r' ? (byte) ' ' : b;
    }
    event[at] = '\n';
    event[at + 1] = '\n';
    return event;
  }
}
