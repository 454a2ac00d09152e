package io.stubwright.internal.client;

import io.stubwright.RpcBatch;
import io.stubwright.RpcClientInterceptor;
import io.stubwright.RpcDialect;
import io.stubwright.RpcLimits;
import io.stubwright.RpcTransport;
import io.stubwright.internal.util.IoThread;
import io.stubwright.internal.util.Options;
import io.stubwright.internal.wire.Control;
import io.stubwright.internal.wire.MessageWriter;
import io.stubwright.internal.wire.PartialResults;
import io.stubwright.spi.Caller;
import io.stubwright.spi.Request;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The calling side of every transport: what generated clients talk to. Immutable. */
public final class Client implements RpcTransport, Caller {
  final RpcLimits limits;
  final RpcDialect dialect;
  final List<RpcClientInterceptor> interceptors;
  final Carrier carrier;
  final MessageWriter writer;

  /** Set on a view, where it also holds for streams. */
  private final @Nullable Duration timeout;

  /** Null while a stream may go on for ever. */
  private final @Nullable Duration streamTimeout;

  /** Sends a call in a message of its own. */
  final Consumer<Attempt> alone;

  public Client(
      Carrier carrier,
      RpcLimits limits,
      RpcDialect dialect,
      List<RpcClientInterceptor> interceptors) {
    this(
        carrier,
        limits,
        dialect,
        interceptors,
        null,
        dialect.alwaysAcceptsEvents() ? limits.callTimeout() : null);
  }

  /**
   * A client whose carrier is a connection. A stream that comes as one array is timed as any call.
   */
  public static Client onConnection(
      Carrier carrier,
      RpcLimits limits,
      RpcDialect dialect,
      List<RpcClientInterceptor> interceptors) {
    boolean itemsCome =
        Control.isKept(dialect, Control.PROGRESS) || PartialResults.areUsedBy(dialect);
    return new Client(
        carrier, limits, dialect, interceptors, null, itemsCome ? null : limits.callTimeout());
  }

  private Client(
      Carrier carrier,
      RpcLimits limits,
      RpcDialect dialect,
      List<RpcClientInterceptor> interceptors,
      @Nullable Duration timeout,
      @Nullable Duration streamTimeout) {
    this.carrier = carrier;
    this.limits = limits;
    this.dialect = dialect;
    this.writer = new MessageWriter(limits.maxNesting(), dialect);
    this.interceptors = List.copyOf(interceptors);
    this.timeout = timeout;
    this.streamTimeout = streamTimeout;
    this.alone = attempt -> carrier.sendOrFail(List.of(attempt), false);
  }

  @Override
  public RpcBatch batch() {
    return new Batch(this);
  }

  @Override
  public RpcTransport withTimeout(Duration timeout) {
    Duration checked = Options.positive("timeout", timeout);
    return new Client(carrier, limits, dialect, interceptors, checked, checked);
  }

  @Override
  public Caller caller() {
    return this;
  }

  @Override
  public <R extends @Nullable Object> R call(Request<R> request) {
    IoThread.refuseToWaitFor(request.method().name());
    return prepare(request).await();
  }

  @Override
  public <R extends @Nullable Object> CompletableFuture<R> callAsync(Request<R> request) {
    ClientCall<R> call = prepare(request);
    call.start(alone);
    return call.result;
  }

  @Override
  public <R extends @Nullable Object> Stream<R> stream(Request<R> request) {
    IoThread.refuseToWaitFor(request.method().name());
    ClientCall<R> call = prepare(request).forItems(itemsTimeout(request));
    Stream<R> stream = new ItemSpliterator<>(call).asStream();
    call.blocks = true;
    call.start(alone);
    call.awaitSubscription();
    return stream;
  }

  @Override
  public <R> Flow.Publisher<R> publisher(Request<R> request) {
    ClientCall<R> template = prepare(request);
    return subscriber ->
        new ItemSubscription<>(template.forItems(itemsTimeout(request)), subscriber).start(alone);
  }

  @Override
  public <R extends @Nullable Object> CompletableFuture<List<R>> collect(Request<R> request) {
    ItemCollector<R> collector = prepareCollecting(request);
    collector.call.start(alone);
    return collector.result;
  }

  @Override
  public <R extends @Nullable Object> CompletableFuture<Stream<R>> openStream(Request<R> request) {
    return prepareOpening(request).stream(call -> call.start(alone));
  }

  @Override
  public <R> CompletableFuture<Flow.Publisher<R>> openPublisher(Request<R> request) {
    return prepareOpening(request).publisher(call -> call.start(alone), publisher(request));
  }

  <R extends @Nullable Object> SubscriptionOpening<R> prepareOpening(Request<R> request) {
    return new SubscriptionOpening<>(prepare(request).forItems(timeout));
  }

  <R extends @Nullable Object> ItemCollector<R> prepareCollecting(Request<R> request) {
    return new ItemCollector<>(prepare(request), limits.maxMessageSize());
  }

  /** A subscription's items come one by one in every dialect. */
  private @Nullable Duration itemsTimeout(Request<?> request) {
    return request.method().subscription() == null ? streamTimeout : timeout;
  }

  /** A copy that is tied to one connection. */
  Client over(Carrier connection) {
    return onConnection(connection, limits, dialect, interceptors);
  }

  void sendBatch(List<Attempt> attempts) {
    carrier.sendOrFail(attempts, true);
  }

  <R extends @Nullable Object> ClientCall<R> prepare(Request<R> request) {
    RpcDialect spoken = carrier.dialectOr(dialect);
    Client client =
        spoken.equals(dialect) ? this : new Client(carrier, limits, spoken, interceptors);
    return ClientCall.of(client, request, timeout == null ? limits.callTimeout() : timeout);
  }
}
