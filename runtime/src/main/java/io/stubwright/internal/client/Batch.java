package io.stubwright.internal.client;

import io.stubwright.RpcBatch;
import io.stubwright.spi.Caller;
import io.stubwright.spi.Request;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Holds calls back until they are sent as one message. */
final class Batch implements RpcBatch, Caller {
  private final Client client;
  private final List<ClientCall<?>> calls = new ArrayList<>();
  private final List<Attempt> gathered = new ArrayList<>();
  private boolean sent;
  private boolean departed;

  Batch(Client client) {
    this.client = client;
  }

  @Override
  public void send() {
    synchronized (this) {
      checkNotSent();
      sent = true;
    }
    calls.forEach(call -> call.start(this::gather));
    synchronized (this) {
      departed = true;
    }
    if (!gathered.isEmpty()) {
      client.sendBatch(gathered);
    }
  }

  /** An attempt that an interceptor makes after the batch has left travels alone. */
  private void gather(Attempt attempt) {
    synchronized (this) {
      if (!departed) {
        gathered.add(attempt);
        return;
      }
    }
    client.alone.accept(attempt);
  }

  @Override
  public Caller caller() {
    return this;
  }

  @Override
  public <R extends @Nullable Object> CompletableFuture<R> callAsync(Request<R> request) {
    ClientCall<R> call = client.prepare(request);
    add(call);
    return call.result;
  }

  @Override
  public <R extends @Nullable Object> CompletableFuture<List<R>> collect(Request<R> request) {
    ItemCollector<R> collector = client.prepareCollecting(request);
    add(collector.call);
    return collector.result;
  }

  @Override
  public <R extends @Nullable Object> CompletableFuture<Stream<R>> openStream(Request<R> request) {
    return client.prepareOpening(request).stream(this::add);
  }

  @Override
  public <R> CompletableFuture<Flow.Publisher<R>> openPublisher(Request<R> request) {
    return client.prepareOpening(request).publisher(this::add, client.publisher(request));
  }

  @Override
  public <R extends @Nullable Object> R call(Request<R> request) {
    throw onlyFutures();
  }

  @Override
  public <R extends @Nullable Object> Stream<R> stream(Request<R> request) {
    throw onlyFutures();
  }

  @Override
  public <R> Flow.Publisher<R> publisher(Request<R> request) {
    throw onlyFutures();
  }

  private synchronized void add(ClientCall<?> call) {
    checkNotSent();
    calls.add(call);
  }

  private void checkNotSent() {
    if (sent) {
      throw new IllegalStateException("This batch was already sent; start a new one");
    }
  }

  private static UnsupportedOperationException onlyFutures() {
    return new UnsupportedOperationException("A call in a batch can only return a future");
  }
}
