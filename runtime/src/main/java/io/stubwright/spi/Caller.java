package io.stubwright.spi;

import io.stubwright.internal.util.Threads;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a generated client hands its calls: a transport or a batch. Arguments are encoded before a
 * method here returns, and one that breaks its contract throws {@link IllegalArgumentException}.
 * Thread-safe.
 */
public interface Caller {
  /**
   * Blocks until the reply comes, or a notification is sent. The checked errors in {@link
   * MethodSpec#thrown} are thrown as they are, though this signature cannot say so.
   */
  <R extends @Nullable Object> R call(Request<R> request);

  /** Does not block. Cancelling the future cancels the call. */
  <R extends @Nullable Object> CompletableFuture<R> callAsync(Request<R> request);

  /**
   * Starts a stream whose terminal operation blocks for the items. Closing it cancels the call. For
   * a subscription this blocks until the id has come.
   */
  <R extends @Nullable Object> Stream<R> stream(Request<R> request);

  /** Starts the call anew for each subscriber. */
  <R> Flow.Publisher<R> publisher(Request<R> request);

  /** Does not block, and gathers all items of a stream, within the limit of one message. */
  <R extends @Nullable Object> CompletableFuture<List<R>> collect(Request<R> request);

  /** Does not block, and gives the items of a subscription once its id has come. */
  default <R extends @Nullable Object> CompletableFuture<Stream<R>> openStream(Request<R> request) {
    return CompletableFuture.supplyAsync(() -> stream(request), Threads.shared());
  }

  /**
   * As {@link #openStream}. The first subscriber gets those items; each further one, a new call.
   */
  default <R> CompletableFuture<Flow.Publisher<R>> openPublisher(Request<R> request) {
    return CompletableFuture.completedFuture(publisher(request));
  }
}
