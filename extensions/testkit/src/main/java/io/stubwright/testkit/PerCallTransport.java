package io.stubwright.testkit;

import io.stubwright.RpcBatch;
import io.stubwright.RpcTransport;
import io.stubwright.spi.Caller;
import io.stubwright.spi.Request;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks up the real transport for each call, so that a client in a field works in every test. */
final class PerCallTransport implements RpcTransport, Caller {
  private final Supplier<RpcTransport> current;

  PerCallTransport(Supplier<RpcTransport> current) {
    this.current = current;
  }

  @Override
  public RpcBatch batch() {
    return current.get().batch();
  }

  @Override
  public RpcTransport withTimeout(Duration timeout) {
    return new PerCallTransport(() -> current.get().withTimeout(timeout));
  }

  @Override
  public Caller caller() {
    return this;
  }

  @Override
  public <R extends @Nullable Object> R call(Request<R> request) {
    return current.get().caller().call(request);
  }

  @Override
  public <R extends @Nullable Object> CompletableFuture<R> callAsync(Request<R> request) {
    return current.get().caller().callAsync(request);
  }

  @Override
  public <R extends @Nullable Object> Stream<R> stream(Request<R> request) {
    return current.get().caller().stream(request);
  }

  @Override
  public <R> Flow.Publisher<R> publisher(Request<R> request) {
    return current.get().caller().publisher(request);
  }

  @Override
  public <R extends @Nullable Object> CompletableFuture<List<R>> collect(Request<R> request) {
    return current.get().caller().collect(request);
  }

  @Override
  public <R extends @Nullable Object> CompletableFuture<Stream<R>> openStream(Request<R> request) {
    return current.get().caller().openStream(request);
  }

  @Override
  public <R> CompletableFuture<Flow.Publisher<R>> openPublisher(Request<R> request) {
    return current.get().caller().openPublisher(request);
  }
}
