package io.stubwright.http.internal.client;

import io.stubwright.internal.util.Futures;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import org.jspecify.annotations.Nullable;

/** Feeds the body of a response to a reader, at the reader's pace. */
final class ResponseSubscriber implements HttpResponse.BodySubscriber<Boolean> {
  /** Called by one thread at a time. What it throws ends the response. */
  interface Reader {
    /** Returns a future that completes when it wants more. */
    CompletableFuture<@Nullable Void> read(List<ByteBuffer> pieces);

    void end();
  }

  private final Reader reader;
  private final CompletableFuture<@Nullable Void> outcome;
  private final IdleWatch idle;
  private final CompletableFuture<Flow.Subscription> subscription = new CompletableFuture<>();

  /**
   * Never fails. A failure goes to the outcome, once the reader has had all that came before it.
   */
  private final CompletableFuture<Boolean> received = new CompletableFuture<>();

  private CompletableFuture<@Nullable Void> reading = Futures.done();

  /** Failing the outcome from outside drops the connection. */
  ResponseSubscriber(Reader reader, CompletableFuture<@Nullable Void> outcome, IdleWatch idle) {
    this.idle = idle;
    this.reader = reader;
    this.outcome = outcome;
  }

  @Override
  public CompletionStage<Boolean> getBody() {
    return received;
  }

  @Override
  public void onSubscribe(Flow.Subscription source) {
    subscription.complete(source);
    Futures.whenDone(
        outcome,
        (unused, failure) -> {
          if (failure != null && !received.isDone()) {
            source.cancel();
            received.complete(false);
          }
        });
    source.request(1);
  }

  @Override
  public void onNext(List<ByteBuffer> pieces) {
    idle.stopWaiting();
    reading = reading.thenCompose(unused -> reader.read(pieces));
    afterReading(
        () -> {
          idle.startWaiting();
          subscription.join().request(1);
        });
  }

  @Override
  public void onError(Throwable failure) {
    idle.stop();
    received.complete(false);
    afterReading(() -> outcome.completeExceptionally(failure));
  }

  @Override
  public void onComplete() {
    idle.stop();
    received.complete(true);
    afterReading(this::end);
  }

  private void end() {
    try {
      reader.end();
      outcome.complete(null);
    } catch (RuntimeException | Error unusable) {
      outcome.completeExceptionally(unusable);
    }
  }

  private void afterReading(Runnable next) {
    Futures.whenDone(
        reading,
        (unused, failure) -> {
          if (failure == null) {
            next.run();
          } else {
            outcome.completeExceptionally(failure);
          }
        });
  }
}
