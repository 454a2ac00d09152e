package io.stubwright.internal.server;

import io.stubwright.RpcInterceptor;
import io.stubwright.internal.context.Restored;
import io.stubwright.internal.endpoint.Route;
import io.stubwright.internal.stream.ItemSink;
import io.stubwright.internal.stream.PublisherPump;
import io.stubwright.internal.stream.StreamPump;
import io.stubwright.internal.util.Failures;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.wire.BrokenResult;
import io.stubwright.internal.wire.Refusal;
import io.stubwright.spi.MethodSpec;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes an admitted call through the interceptors to the user's method, and to its result. */
final class InterceptorChain {
  private final ServerCall call;
  private final Route<?> route;
  private final List<RpcInterceptor> interceptors;
  private final AtomicInteger working = new AtomicInteger();

  InterceptorChain(ServerCall call, Route<?> route, List<RpcInterceptor> interceptors) {
    this.call = call;
    this.route = route;
    this.interceptors = interceptors;
  }

  /** Goes on from the interceptor at this position, on any thread. */
  CompletionStage<@Nullable Object> proceed(int position) {
    Restored restored = call.restoreContext();
    CallContext outer = call.bind();
    try (restored) {
      if (call.isAborted()) {
        throw Refusal.cancelled();
      }
      if (restored.failure() != null) {
        throw restored.failure();
      }
      return position == interceptors.size()
          ? runMethod()
          : Objects.requireNonNull(
              interceptors.get(position).intercept(call, () -> proceed(position + 1)),
              "An interceptor returned null");
    } catch (Throwable failure) {
      return CompletableFuture.failedFuture(Failures.unwrap(failure));
    } finally {
      CallContext.restore(outer);
    }
  }

  /** Whether the method, its future or its stream has begun and not ended. */
  boolean isMethodWorking() {
    return working.get() > 0;
  }

  private CompletionStage<@Nullable Object> runMethod() {
    working.incrementAndGet();
    CompletionStage<? extends @Nullable Object> work;
    try {
      work = resultOf(call.invoke(route));
    } catch (Throwable failure) {
      work = CompletableFuture.failedFuture(failure);
    }
    // A stage of our own, so that interceptors see the failure itself and cannot end the user's.
    CompletableFuture<@Nullable Object> result = new CompletableFuture<>();
    Futures.whenDone(
        work,
        (value, failure) -> {
          working.decrementAndGet();
          call.runAsCurrent(() -> Futures.settle(result, value, failure));
        });
    return result;
  }

  private CompletionStage<? extends @Nullable Object> resultOf(@Nullable Object returned) {
    if (returned instanceof CompletionStage<?> stage) {
      CompletableFuture<?> future = stage.toCompletableFuture();
      call.onCancel(() -> future.cancel(true));
      return future;
    }
    ItemSink output = call.items();
    if (output != null && returned instanceof Stream<?> stream) {
      new StreamPump(call, output, stream).run();
      return CompletableFuture.completedFuture(null);
    }
    if (output != null && returned instanceof Flow.Publisher<?> publisher) {
      return new PublisherPump(call, output).run(publisher);
    }
    if (route.spec().shape() != MethodSpec.Shape.VALUE) {
      throw new BrokenResult("the method returned null in place of a future or stream");
    }
    return CompletableFuture.completedFuture(returned);
  }
}
