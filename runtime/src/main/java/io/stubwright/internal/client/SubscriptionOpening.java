package io.stubwright.internal.client;

import io.stubwright.internal.util.Futures;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives out the items of a subscription through a future, once its id has come. */
final class SubscriptionOpening<R extends @Nullable Object> {
  private final ClientCall<R> call;

  SubscriptionOpening(ClientCall<R> call) {
    this.call = call;
  }

  CompletableFuture<Stream<R>> stream(Consumer<ClientCall<R>> start) {
    return whenOpen(new ItemSpliterator<>(call).asStream(), start);
  }

  /** Its first subscriber gets the items of this call, and {@code others} serves the rest. */
  CompletableFuture<Flow.Publisher<R>> publisher(
      Consumer<ClientCall<R>> start, Flow.Publisher<R> others) {
    AtomicBoolean taken = new AtomicBoolean();
    Flow.Publisher<R> items =
        subscriber -> {
          Objects.requireNonNull(subscriber);
          if (taken.getAndSet(true)) {
            others.subscribe(subscriber);
          } else {
            new ItemSubscription<>(call, subscriber).start(null);
          }
        };
    return whenOpen(items, start);
  }

  private <T> CompletableFuture<T> whenOpen(T items, Consumer<ClientCall<R>> start) {
    CompletableFuture<T> result = new CompletableFuture<>();
    Futures.whenDone(
        Objects.requireNonNull(call.subscription, "The method is no subscription").opened,
        (nothing, failure) -> Futures.settle(result, items, failure));
    Futures.whenDone(
        result,
        (given, failure) -> {
          if (failure != null) {
            call.result.cancel(false);
          }
        });
    start.accept(call);
    return result;
  }
}
