package io.stubwright;

import io.stubwright.internal.util.Failures;
import io.stubwright.internal.util.Futures;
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
final class Invoker {
  private final ServerCall call;
  private final Route<?> route;
  private final AtomicInteger working = new AtomicInteger();

  Invoker(ServerCall call, Route<?> route) {
    this.call = call;
    this.route = route;
  }

  /** Runs the user's method, after the endpoint's dependencies, and returns what it returned. */
  static @Nullable Object invoke(ServerCall call, Route<?> route) throws Throwable {
    List<Dependency<?>> dependencies = call.inbound.endpoint.options.dependencies;
    if (!dependencies.isEmpty() && route.needsDependencies()) {
      dependencies.forEach(call::get);
    }
    return call.inbound.decoder().invocation(route, call).invoke();
  }

  /** Goes on from the interceptor at this position, on any thread. */
  CompletionStage<@Nullable Object> proceed(int position) {
    List<RpcInterceptor> interceptors = call.inbound.endpoint.options.interceptors;
    CallContext outer = call.bind();
    try {
      if (call.isAborted()) {
        throw Refusal.cancelled();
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
  boolean isWorking() {
    return working.get() > 0;
  }

  private CompletionStage<@Nullable Object> runMethod() {
    working.incrementAndGet();
    CompletionStage<? extends @Nullable Object> work;
    try {
      work = resultOf(invoke(call, route));
    } catch (Throwable failure) {
      work = CompletableFuture.failedFuture(failure);
    }
    // A stage of our own, so that interceptors see the failure itself and cannot end the user's.
    CompletableFuture<@Nullable Object> result = new CompletableFuture<>();
    Futures.whenDone(
        work,
        (value, failure) -> {
          working.decrementAndGet();
          CallContext outer = call.bind();
          try {
            Futures.settle(result, value, failure);
          } finally {
            CallContext.restore(outer);
          }
        });
    return result;
  }

  private CompletionStage<? extends @Nullable Object> resultOf(@Nullable Object returned) {
    if (returned instanceof CompletionStage<?> stage) {
      CompletableFuture<?> future = stage.toCompletableFuture();
      call.onCancel(() -> future.cancel(true));
      return future;
    }
    Outlet outlet = call.outlet;
    if (outlet != null && returned instanceof Stream<?> stream) {
      new StreamPump(call, outlet, stream).run();
      return CompletableFuture.completedFuture(null);
    }
    if (outlet != null && returned instanceof Flow.Publisher<?> publisher) {
      return new PublisherPump(call, outlet).run(publisher);
    }
    if (route.spec().shape() != MethodSpec.Shape.VALUE) {
      throw new BrokenResult("the method returned null in place of a future or stream");
    }
    return CompletableFuture.completedFuture(returned);
  }
}
