package io.stubwright.internal.client;

import io.stubwright.RpcDialect;
import io.stubwright.RpcHeaders;
import io.stubwright.internal.stream.ItemQueue;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.Threads;
import io.stubwright.internal.util.Timers;
import io.stubwright.internal.wire.Control;
import io.stubwright.internal.wire.Envelope;
import io.stubwright.internal.wire.Id;
import io.stubwright.internal.wire.MessageWriter;
import io.stubwright.internal.wire.PartialResults;
import io.stubwright.internal.wire.TraceContext;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One sending of a call. An interceptor that tries again makes another. */
public final class Attempt {
  private final ClientCall<?> call;

  /** Those that arguments ask for, and those of interceptors. */
  private final RpcHeaders headers;

  /** All that a request needs which carries this attempt alone: the caller's headers too. */
  final RpcHeaders requestHeaders;

  /** Null for a notification that was sent. Completed on a transport's thread: run no user code. */
  final CompletableFuture<@Nullable Envelope> reply = new CompletableFuture<>();

  volatile Supplier<RpcHeaders> responseHeaders = RpcHeaders::empty;

  /** The thread that sends this attempt, if it then blocks for the reply. Set before it is sent. */
  @Nullable Thread caller;

  /** Set on that thread, if the transport has asked for it. */
  @Nullable BlockedCaller lentCaller;

  /** The thread of its held reply. It is not volatile: a thread only looks for itself here. */
  private @Nullable Thread turnThread;

  private final AtomicReference<@Nullable Runnable> onEnd = new AtomicReference<>();
  private @Nullable Runnable onAbandoned;
  private boolean abandoned;

  Attempt(ClientCall<?> call, RpcHeaders headers, RpcHeaders requestHeaders) {
    this.call = call;
    this.headers = headers;
    this.requestHeaders = requestHeaders;
  }

  /**
   * The headers of a batch that carries this attempt. An interceptor's trace context is not among
   * them, since it travels in the envelope there.
   */
  RpcHeaders batchHeaders() {
    return TraceContext.without(headers).equals(headers)
        ? requestHeaders
        : TraceContext.without(requestHeaders);
  }

  public String method() {
    return call.method();
  }

  /** Null unless the items of a stream are wanted. */
  public @Nullable ItemQueue items() {
    return call.subscription == null ? call.items : null;
  }

  /** Null unless it is a subscription, whose items do not come as a stream's do. */
  public @Nullable ClientSubscription subscription() {
    return call.subscription;
  }

  /** Whether the thread that has made the call waits for it. */
  public boolean blocks() {
    return call.blocks;
  }

  /** The thread that has made the call. An interceptor may send it from another. */
  public Thread maker() {
    return call.maker;
  }

  public boolean isMadeSince(long nanoTime) {
    return call.startNanos - nanoTime >= 0;
  }

  /** Null for a stream that may go on for ever. */
  public @Nullable Duration timeout() {
    return call.timeout;
  }

  /** The arguments that travel as headers and cookies. */
  public RpcHeaders argumentHeaders() {
    return call.argumentHeaders;
  }

  /** Whether arguments or interceptors ask for headers. */
  public boolean hasHeaders() {
    return !headers.isEmpty();
  }

  CallerHeaders callerHeaders() {
    return call.callerHeaders;
  }

  boolean isOnCallersThread() {
    return Thread.currentThread().equals(caller);
  }

  @Nullable BlockedCaller lendCaller() {
    if (!isOnCallersThread()) {
      return null;
    } else if (lentCaller == null) {
      lentCaller = new BlockedCaller(call);
    }
    return lentCaller;
  }

  /** Null for a stream or a notification. */
  @Nullable ResultDecoder resultDecoder() {
    return call.items == null && !isNotification() ? new ResultDecoder(call.spec) : null;
  }

  int paramsSize() {
    return call.params == null ? 0 : call.params.length;
  }

  /** Whether its method may itself answer with this code. */
  boolean declares(int code) {
    return call.spec.errors().stream().anyMatch(error -> error.code() == code);
  }

  boolean isReadOnly() {
    return call.isReadOnly();
  }

  /** {@link Long#MAX_VALUE} if there is no time-out. */
  long nanosLeft() {
    return call.nanosLeft();
  }

  /** Puts the time-out off, so that the call waits at least so long from now. */
  void waitAtLeast(long nanos) {
    call.waitAtLeast(nanos);
  }

  public boolean isNotification() {
    return call.isNotification();
  }

  /**
   * The request.
   *
   * @param onConnection whether a stream asks for its items as the dialect does there
   * @param hasNoHeaders whether trace context can travel only in the envelope
   */
  public byte[] write(@Nullable Id id, boolean onConnection, boolean hasNoHeaders) {
    RpcDialect dialect = call.client.dialect;
    boolean streams = onConnection && items() != null;
    ItemQueue items = streams && Control.sendsWindow(dialect) ? call.items : null;
    boolean traced = hasNoHeaders && dialect.sendsExtensions();
    byte[] params =
        streams && id != null && PartialResults.areUsedBy(dialect)
            ? PartialResults.withToken(call.params, id)
            : call.params;
    return call.client.writer.request(
        id,
        call.method(),
        params,
        out -> {
          if (items != null) {
            out.name("window");
            out.writeLong(items.window());
          }
          if (traced && !headers.isEmpty()) {
            TraceContext.writeMembers(out, headers);
          }
        });
  }

  /** The same notification for a peer of another dialect. */
  public byte[] writeNotification(RpcDialect dialect) {
    if (dialect.equals(call.client.dialect)) {
      return write(null, false, false);
    }
    MessageWriter writer = new MessageWriter(call.client.limits.maxNesting(), dialect);
    byte[] params = Arguments.encode(Objects.requireNonNull(call.notification), writer, dialect);
    return writer.request(null, method(), params, null);
  }

  /**
   * Its reply has come, and must wait for its turn. Returns what gives it the outcome then, and
   * runs the caller's callbacks on the same thread.
   */
  public Runnable holdReply(Consumer<Attempt> outcome) {
    call.isReplyHeld = true;
    // A stream has no time-out, and the handler ahead of it may be waiting for it.
    Duration longest = call.client.limits.callTimeout();
    Future<?> timer =
        call.timeout == null
            ? Timers.after(longest, () -> abandon(call.late(longest)))
            : Futures.done();
    return () -> {
      timer.cancel(false);
      call.isReplyHeld = false;
      turnThread = Thread.currentThread();
      try {
        outcome.accept(this);
      } finally {
        turnThread = null;
      }
    };
  }

  boolean isInTurn() {
    return Thread.currentThread().equals(turnThread);
  }

  /** Tells the caller of a subscription that its id has come. */
  public void announceId() {
    Runnable announce = () -> Objects.requireNonNull(call.subscription).opened.complete(null);
    if (isInTurn()) {
      announce.run();
    } else {
      Threads.shared().execute(announce);
    }
  }

  public void succeed(@Nullable Envelope response) {
    if (isAwaited()) {
      runOnEnd();
      reply.complete(response);
    }
  }

  public void fail(Throwable failure) {
    runOnEnd();
    reply.completeExceptionally(failure);
  }

  /** Runs once, before the caller learns of the end, so that its next call finds the place free. */
  public void onEnd(Runnable action) {
    onEnd.set(action);
    if (reply.isDone()) {
      runOnEnd();
    }
  }

  private void runOnEnd() {
    Runnable action = onEnd.getAndSet(null);
    if (action != null) {
      action.run();
    }
  }

  /** The caller has stopped waiting. The carrier is told before the caller's callbacks run. */
  public void abandon(Throwable cause) {
    Runnable action;
    synchronized (this) {
      if (abandoned || reply.isDone()) {
        return;
      }
      abandoned = true;
      action = onAbandoned;
    }
    if (action != null) {
      action.run();
    }
    fail(cause);
  }

  /** Whether somebody still waits for it. */
  public synchronized boolean isAwaited() {
    return !abandoned && !reply.isDone();
  }

  /** Set once the request is on its way, so that a cancel cannot overtake it. */
  public void onAbandoned(Runnable action) {
    synchronized (this) {
      if (!abandoned) {
        onAbandoned = action;
        return;
      }
    }
    action.run();
  }
}
