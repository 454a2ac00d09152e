package io.stubwright.http.internal.rules;

import io.stubwright.RpcHeaders;
import io.stubwright.http.RpcHttpExchange;
import io.stubwright.internal.util.Failures;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.Log;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Runs the steps of one request as the host's reads and writes complete. It never waits: on a host
 * that blocks they are complete on return, so the steps follow each other on one thread.
 * Thread-safe.
 */
final class CallFlow {
  /** It may throw {@link HttpFault} to refuse the request. */
  @FunctionalInterface
  interface Step {
    void run() throws IOException;
  }

  /** Where a request's body goes. */
  @FunctionalInterface
  interface BodySink {
    /** A buffer with room for the next bytes; null if no more are wanted. */
    @Nullable ByteBuffer room();
  }

  /** Answers a request that is refused before its response has started. */
  @FunctionalInterface
  interface Refuser {
    void refuse(HttpFault fault) throws IOException;
  }

  private final RpcHttpExchange exchange;
  private final Refuser refuser;
  private final CompletableFuture<@Nullable Void> ended = new CompletableFuture<>();
  private volatile Runnable onFailure = () -> {};
  private volatile @Nullable CompletableFuture<?> slowWrite;
  private volatile boolean started;

  CallFlow(RpcHttpExchange exchange, Refuser refuser) {
    this.exchange = exchange;
    this.refuser = refuser;
    Futures.whenDone(
        ended,
        (nothing, failure) -> {
          if (failure != null) {
            failSlowWrite();
            onFailure.run();
          }
        });
  }

  /** Completes when the whole response is written. Failing it, as a host may, ends the request. */
  CompletableFuture<@Nullable Void> ended() {
    return ended;
  }

  /** Replaces what runs if the request is refused or fails. It may run twice. */
  void onFailure(Runnable action) {
    onFailure = action;
    if (ended.isCompletedExceptionally()) {
      action.run();
    }
  }

  /** Runs a step now. What it throws refuses or fails the request. */
  void run(Step step) {
    try {
      step.run();
    } catch (Throwable failure) {
      fail(Failures.unwrap(failure));
    }
  }

  /** Runs a step once the read or write has succeeded. */
  void after(CompletableFuture<?> pending, Step step) {
    Futures.whenDone(
        pending,
        (result, failure) -> {
          if (failure == null) {
            run(step);
          } else {
            fail(failure);
          }
        });
  }

  private void fail(Throwable failure) {
    if (failure instanceof HttpFault fault && !started) {
      onFailure.run();
      run(() -> refuser.refuse(fault));
    } else if (failure instanceof HttpFault) {
      ended.completeExceptionally(new IOException(failure.getMessage()));
    } else if (!ended.completeExceptionally(failure) && !(failure instanceof IOException)) {
      Log.error("An HTTP request failed after its response had ended", failure);
    }
  }

  /** Reads the body to its end, or until the sink wants no more. Call it from a step. */
  void read(BodySink sink, Step then) throws IOException {
    for (ByteBuffer room; (room = sink.room()) != null; ) {
      requireOpen();
      CompletableFuture<Boolean> more = exchange.read(room);
      if (!more.isDone()) {
        after(more, () -> read(more.join() ? sink : () -> null, then));
        return;
      } else if (!more.join()) {
        break;
      }
    }
    then.run();
  }

  void start(int status, RpcHeaders headers, long length) throws IOException {
    started = true;
    requireOpen();
    exchange.start(status, headers, length);
  }

  /** Writes a part of the body. If that fails, so does the request. */
  CompletableFuture<?> write(byte[] bytes) throws IOException {
    CompletableFuture<?> written = send(bytes, false);
    after(written, () -> {});
    return written;
  }

  /** Writes the rest of the body. */
  void end(byte[] bytes) throws IOException {
    after(send(bytes, true), () -> ended.complete(null));
  }

  private CompletableFuture<?> send(byte[] bytes, boolean last) throws IOException {
    requireOpen();
    CompletableFuture<?> written = exchange.write(ByteBuffer.wrap(bytes), last);
    if (!written.isDone()) {
      // A copy, because the host's own future is not ours to fail.
      written = written.copy();
      slowWrite = written;
      if (ended.isDone()) {
        failSlowWrite();
      }
    }
    return written;
  }

  /** Frees a producer that waits for a caller who has gone. */
  private void failSlowWrite() {
    CompletableFuture<?> write = slowWrite;
    if (write != null) {
      write.completeExceptionally(over());
    }
  }

  private void requireOpen() throws IOException {
    if (ended.isDone()) {
      throw over();
    }
  }

  private static IOException over() {
    return new IOException("The request has ended");
  }
}
