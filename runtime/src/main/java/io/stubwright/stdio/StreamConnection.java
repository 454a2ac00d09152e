package io.stubwright.stdio;

import io.stubwright.RpcChannel;
import io.stubwright.RpcDialect;
import io.stubwright.RpcException;
import io.stubwright.RpcLimits;
import io.stubwright.RpcMessageFormat;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.Threads;
import io.stubwright.internal.util.Timers;
import io.stubwright.internal.wire.Id;
import io.stubwright.internal.wire.MessageWriter;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Joins a channel to two streams, with a thread for each, and ends them in order. */
final class StreamConnection {
  private static final Duration FLUSH_TIME = Duration.ofSeconds(5);

  private static final Duration WORK_TIME = Duration.ofSeconds(5);

  /** When writing fails, the peer's last messages may still be unread. */
  private static final Duration LAST_WORDS = Duration.ofSeconds(1);

  /** Completes when the output is closed and a child has exited. */
  final CompletableFuture<String> closed = new CompletableFuture<>();

  /** Completes after {@link #closed}, when the application's work has ended or is given up. */
  final CompletableFuture<String> finished = new CompletableFuture<>();

  private final Streams streams;
  private final Framer framer;
  private final StreamLink link;
  private final RpcChannel channel;
  private final CompletableFuture<@Nullable Void> outputClosed = new CompletableFuture<>();
  private volatile boolean inputEnded;
  private volatile boolean progressed;

  StreamConnection(Streams streams, Framer framer, StreamLink link, RpcChannel channel) {
    this.streams = streams;
    this.framer = framer;
    this.link = link;
    this.channel = channel;
  }

  void start(RpcLimits limits, RpcDialect dialect, RpcMessageFormat format) {
    Streams.THREADS.newThread(() -> read(limits, dialect, format)).start();
    Streams.THREADS.newThread(this::write).start();
    Futures.whenDone(
        channel.whenClosed(), (why, never) -> finish(String.valueOf(why), limits.callTimeout()));
  }

  private void read(RpcLimits limits, RpcDialect dialect, RpcMessageFormat format) {
    Input in = new Input(streams.in());
    try {
      for (byte[] message; (message = framer.read(in, limits.maxMessageSize())) != null; ) {
        channel.receive(message).join();
      }
      endInput("The peer closed its output");
    } catch (FramingException broken) {
      refuse(
          String.valueOf(broken.getMessage()),
          new MessageWriter(limits.maxNesting(), dialect),
          format);
    } catch (IOException lost) {
      channel.ended("Reading failed: " + lost.getMessage());
    } catch (Throwable failure) {
      channel.ended("Reading failed");
      Log.error("Reading a stream failed", failure);
    }
  }

  /** Tells the peer why, and answers what it had asked before. */
  private void refuse(String cause, MessageWriter writer, RpcMessageFormat format) {
    String why = "The input cannot be read on: " + cause;
    Log.warn(why);
    byte[] error =
        writer.error(Id.NULL, RpcException.INVALID_REQUEST, "Invalid request: " + cause, out -> {});
    Log.guard("The message format", () -> link.send(format.encode(error)));
    endInput(why);
  }

  private void endInput(String why) {
    inputEnded = true;
    channel.endOfInput(why);
  }

  private void onWritten() {
    progressed = true;
    channel.written();
  }

  private void write() {
    try {
      link.writeAll(streams.out(), framer, this::onWritten);
    } catch (Throwable failure) {
      link.finish(false);
      Future<?> timer =
          Timers.after(LAST_WORDS, () -> channel.ended("Writing failed: " + failure.getMessage()));
      Futures.whenDone(closed, (why, never) -> timer.cancel(false));
    } finally {
      Streams.closeQuietly(streams.out());
      outputClosed.complete(null);
    }
  }

  private void finish(String why, Duration patience) {
    link.finish(true);
    awaitFlush(inputEnded ? patience : Duration.ZERO);
    Futures.whenDone(
        outputClosed,
        (nothing, never) -> {
          streams.stopChild();
          Streams.closeAside(streams.in());
          String reason = why + streams.epitaph();
          closed.complete(reason);
          Threads.urgent().execute(() -> awaitWork(reason));
        });
  }

  /** Our threads are daemons, so a process that exits when its input ends would cut it short. */
  private void awaitWork(String reason) {
    link.openWork().finish("A byte stream", System.nanoTime() + WORK_TIME.toNanos());
    finished.complete(reason);
  }

  /** Gives up on the output, unless the peer goes on reading and there is patience left. */
  private void awaitFlush(Duration patience) {
    progressed = false;
    Future<?> timer =
        Timers.after(
            FLUSH_TIME,
            () -> {
              if (progressed && patience.compareTo(FLUSH_TIME) > 0) {
                awaitFlush(patience.minus(FLUSH_TIME));
              } else {
                link.finish(false);
                Streams.closeAside(streams.out());
                outputClosed.complete(null);
              }
            });
    Futures.whenDone(outputClosed, (nothing, never) -> timer.cancel(false));
  }
}
