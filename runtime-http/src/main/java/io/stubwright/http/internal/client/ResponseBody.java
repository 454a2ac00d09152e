package io.stubwright.http.internal.client;

import io.stubwright.internal.util.Futures;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Feeds the body of a response to a reader, at the reader's pace. For one thread at a time. */
public final class ResponseBody {
  /** Called by one thread at a time. What it throws ends the response. */
  interface Reader {
    /** Returns a future that completes when it wants more. */
    CompletableFuture<@Nullable Void> read(List<ByteBuffer> pieces);

    void end();
  }

  private final Reader reader;
  private final CompletableFuture<@Nullable Void> outcome;
  private final IdleWatch idle;
  private final Executor ending;
  private CompletableFuture<@Nullable Void> reading = Futures.done();

  /** The reader's end runs on {@code ending}, since an engine's thread serves many requests. */
  ResponseBody(
      Reader reader, CompletableFuture<@Nullable Void> outcome, IdleWatch idle, Executor ending) {
    this.reader = reader;
    this.outcome = outcome;
    this.idle = idle;
    this.ending = ending;
  }

  /** Takes the next bytes, and keeps their buffers. */
  public void add(List<ByteBuffer> pieces) {
    idle.stopWaiting();
    reading = reading.thenCompose(unused -> reader.read(pieces));
    whenReady(idle::startWaiting);
  }

  /** Runs the action once the reader has taken all that was added, unless it failed. */
  public void whenReady(Runnable action) {
    if (reading.isDone() && !reading.isCompletedExceptionally()) {
      action.run();
      return;
    }
    Futures.whenDone(
        reading,
        (unused, failure) -> {
          if (failure == null) {
            action.run();
          } else {
            outcome.completeExceptionally(failure);
          }
        });
  }

  /** The response broke off. What came before is still handed over. */
  public void fail(Throwable failure) {
    idle.stop();
    whenReady(() -> outcome.completeExceptionally(failure));
  }

  public void end() {
    idle.stop();
    whenReady(() -> ending.execute(this::endReader));
  }

  private void endReader() {
    try {
      if (!outcome.isDone()) {
        reader.end();
        outcome.complete(null);
      }
    } catch (RuntimeException | Error unusable) {
      outcome.completeExceptionally(unusable);
    }
  }
}
