package io.stubwright.internal.util;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Callbacks on futures. */
public final class Futures {
  private Futures() {}

  public static CompletableFuture<@Nullable Void> done() {
    return CompletableFuture.completedFuture(null);
  }

  /** Fails the future if there is a failure, and else completes it with the value. */
  @SuppressWarnings("NullAway") // With no failure, the value is null only where T allows it.
  public static <T extends @Nullable Object> void settle(
      CompletableFuture<T> future, @Nullable T value, @Nullable Throwable failure) {
    if (failure == null) {
      future.complete(value);
    } else {
      future.completeExceptionally(failure);
    }
  }

  /** Calls back with the value, or with the unwrapped failure. A callback that throws is logged. */
  public static <T extends @Nullable Object> void whenDone(
      CompletionStage<T> stage, BiConsumer<@Nullable T, @Nullable Throwable> callback) {
    stage.handle(
        (value, failure) -> {
          try {
            callback.accept(value, failure == null ? null : Failures.unwrap(failure));
          } catch (Throwable thrown) {
            Log.error("A callback failed", thrown);
          }
          return true;
        });
  }
}
