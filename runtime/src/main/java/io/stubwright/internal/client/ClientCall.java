package io.stubwright.internal.client;

import io.stubwright.RpcClientInterceptor;
import io.stubwright.RpcClosedException;
import io.stubwright.RpcException;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcTimeoutException;
import io.stubwright.RpcTransportException;
import io.stubwright.internal.access.Access;
import io.stubwright.internal.stream.ItemQueue;
import io.stubwright.internal.util.Failures;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.Threads;
import io.stubwright.internal.util.Timers;
import io.stubwright.internal.wire.Envelope;
import io.stubwright.internal.wire.Slice;
import io.stubwright.internal.wire.Trees;
import io.stubwright.spi.MethodSpec;
import io.stubwright.spi.Request;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** One outgoing call, from its encoded arguments through the interceptors to its result. */
final class ClientCall<R extends @Nullable Object> implements RpcClientInterceptor.Call {
  final Client client;
  final Thread maker = Thread.currentThread();
  final MethodSpec<R> spec;
  final byte @Nullable [] params;

  /** The arguments that travel as headers and cookies. */
  final RpcHeaders argumentHeaders;

  final CallerHeaders callerHeaders;

  /** Set if the items of a stream are wanted. */
  final @Nullable ItemQueue items;

  /** Set if those are the items of a subscription. */
  final @Nullable ClientSubscription subscription;

  /** For a stream, null at its end. Whoever completes it first ends the call. */
  final CompletableFuture<R> result = new CompletableFuture<>();

  final @Nullable Duration timeout;
  private final List<Attempt> attempts = new ArrayList<>(1);
  private RpcHeaders interceptorHeaders = RpcHeaders.empty();
  private volatile long graceNanos;
  private boolean givenUp;

  long startNanos;

  /** Set if it is one, since a hub may have to write it in other dialects too. */
  @Nullable Request<R> notification;

  /** Whether its reply waits for the notifications that came before it. */
  volatile boolean isReplyHeld;

  /** Whether the thread that has made it waits for it. Set before it starts. */
  boolean blocks;

  /** How many attempts are known not to have reached the method. */
  private int refusedAttempts;

  private ClientCall(
      Client client,
      MethodSpec<R> spec,
      byte @Nullable [] params,
      RpcHeaders argumentHeaders,
      CallerHeaders callerHeaders,
      @Nullable Duration timeout,
      @Nullable ItemQueue items) {
    this.client = client;
    this.spec = spec;
    this.params = params;
    this.argumentHeaders = argumentHeaders;
    this.callerHeaders = callerHeaders;
    this.timeout = timeout;
    this.items = items;
    MethodSpec.Subscription names = spec.subscription();
    subscription =
        names == null || items == null ? null : new ClientSubscription(this, client, names, items);
  }

  /** Must run on the caller's thread, where the arguments are encoded and the headers taken. */
  static <R extends @Nullable Object> ClientCall<R> of(
      Client client, Request<R> request, Duration timeout) {
    RpcHeaders headers = RpcHeaders.empty();
    for (Map.Entry<String, String> header : request.headers().entrySet()) {
      headers = headers.with(header.getKey(), header.getValue());
    }
    for (Map.Entry<String, String> cookie : request.cookies().entrySet()) {
      headers = headers.withCookie(cookie.getKey(), cookie.getValue());
    }
    byte[] params = Arguments.encode(request, client.writer, client.dialect);
    CallerHeaders callers = CallerHeaders.take(client.carrier);
    ClientCall<R> call =
        new ClientCall<>(client, request.method(), params, headers, callers, timeout, null);
    call.notification = call.isNotification() ? request : null;
    return call;
  }

  /** A fresh call with the same arguments, whose items go to a queue. */
  ClientCall<R> forItems(@Nullable Duration timeout) {
    ItemQueue queue = new ItemQueue(client.limits);
    ClientCall<R> call =
        new ClientCall<>(client, spec, params, argumentHeaders, callerHeaders, timeout, queue);
    queue.endWith(call.result);
    return call;
  }

  /** Starts the call, and hands each attempt to {@code sender}. */
  void start(Consumer<Attempt> sender) {
    if (result.isDone()) {
      return;
    }
    startNanos = System.nanoTime();
    Future<?> timer = startTimer();
    Futures.whenDone(
        result,
        (value, failure) -> {
          timer.cancel(false);
          if (subscription != null) {
            subscription.onEnd(failure);
          }
          if (failure != null) {
            giveUp(failure);
          } else if (!client.interceptors.isEmpty()) {
            // One of them may have answered in the peer's place.
            giveUp(new CancellationException());
          }
        });
    runInterceptors(sender);
  }

  @SuppressWarnings("unchecked") // An interceptor may only put a value of the same type in place.
  private void runInterceptors(Consumer<Attempt> sender) {
    Futures.whenDone(
        proceed(0, sender),
        (value, failure) -> {
          if (failure == null
              || subscription == null
              || !subscription.renewsAfter(failure, this::renew)) {
            Futures.settle(result, (R) value, failure);
          }
        });
  }

  private void renew() {
    synchronized (this) {
      if (givenUp) {
        return;
      }
      attempts.clear();
      refusedAttempts = 0;
    }
    runInterceptors(client.alone);
  }

  /** Blocks until a subscription that was started has its id. Another call returns at once. */
  void awaitSubscription() {
    try {
      if (subscription != null) {
        waitFor(subscription.opened);
      }
    } catch (Throwable failure) {
      giveUp(failure);
      throw Replies.throwToBlockedCaller(spec, failure);
    }
  }

  /** Makes the call and blocks for its result. */
  @SuppressWarnings("NullAway") // Null only where R is nullable or Void.
  R await() {
    blocks = true;
    try {
      if (!client.interceptors.isEmpty()) {
        start(client.alone);
        return waitFor(result);
      }
      // With no interceptors this thread can keep the time and decode, which saves two hand-overs.
      startNanos = System.nanoTime();
      Attempt attempt = newAttempt(argumentHeaders, false);
      attempt.caller = Thread.currentThread();
      attempts.add(attempt);
      client.alone.accept(attempt);
      if (attempt.lentCaller != null) {
        attempt.lentCaller.serveUntil(attempt.reply);
      }
      return decode(waitFor(attempt.reply));
    } catch (Throwable failure) {
      giveUp(failure);
      throw Replies.throwToBlockedCaller(spec, failure);
    }
  }

  private <T extends @Nullable Object> T waitFor(CompletableFuture<T> future) throws Throwable {
    try {
      return future.get(nanosToWait(), TimeUnit.NANOSECONDS);
    } catch (TimeoutException late) {
      if (nanosToWait() > 0) {
        return waitFor(future);
      }
      throw late();
    } catch (ExecutionException failed) {
      Throwable failure = Failures.unwrap(failed);
      // The stack of the thread that noticed tells the caller nothing.
      throw failure instanceof RpcTransportException ? failure.fillInStackTrace() : failure;
    } catch (InterruptedException interrupted) {
      throw interrupted(interrupted);
    }
  }

  RpcTransportException interrupted(InterruptedException cause) {
    Thread.currentThread().interrupt();
    return new RpcTransportException("Interrupted while waiting for " + method(), cause);
  }

  private CompletionStage<@Nullable Object> proceed(int position, Consumer<Attempt> sender) {
    try {
      return position == client.interceptors.size()
          ? attempt(sender)
          : Objects.requireNonNull(
              client
                  .interceptors
                  .get(position)
                  .intercept(this, () -> proceed(position + 1, sender)),
              "An interceptor returned null");
    } catch (Throwable failure) {
      return CompletableFuture.failedFuture(failure);
    }
  }

  private CompletionStage<@Nullable Object> attempt(Consumer<Attempt> sender) {
    RpcHeaders own;
    boolean retry;
    synchronized (this) {
      own = interceptorHeaders.with(argumentHeaders);
      retry = !attempts.isEmpty();
    }
    // Outside the lock, since the hook for a retry's headers may block.
    Attempt attempt = newAttempt(own, retry);
    synchronized (this) {
      if (givenUp) {
        throw new RpcClosedException("The call to " + method() + " has already ended");
      }
      if (hasBegun()) {
        throw new RpcTransportException(
            "The stream of "
                + method()
                + " broke off, and sending it again would "
                + (subscription == null ? "repeat items" : "hide a gap"));
      }
      attempts.add(attempt);
    }
    CompletableFuture<@Nullable Object> outcome = new CompletableFuture<>();
    Futures.whenDone(
        attempt.reply,
        (reply, failure) -> {
          if ((reply != null && reply.decoded) || attempt.isInTurn()) {
            settle(outcome, reply, failure);
          } else {
            // A user's callback that made a blocking call on the thread that reads the connection
            // would wait for itself.
            Threads.shared().execute(() -> settle(outcome, reply, failure));
          }
        });
    sender.accept(attempt);
    return outcome;
  }

  private boolean hasBegun() {
    return subscription != null ? subscription.hasId() : items != null && items.hasBegun();
  }

  private Attempt newAttempt(RpcHeaders own, boolean retry) {
    RpcHeaders all = callerHeaders.get().with(own);
    return new Attempt(this, own, retry ? client.carrier.retryHeaders(all) : all);
  }

  private void settle(
      CompletableFuture<@Nullable Object> outcome,
      @Nullable Envelope reply,
      @Nullable Throwable failure) {
    if (failure != null) {
      outcome.completeExceptionally(forAllAttempts(failure));
      return;
    }
    try {
      outcome.complete(decode(reply));
    } catch (Throwable error) {
      outcome.completeExceptionally(forAllAttempts(error));
    }
  }

  /** The refusal of one attempt must not say that nothing ran, if another attempt may have. */
  private synchronized Throwable forAllAttempts(Throwable failure) {
    if (failure instanceof RpcTransportException unsent && !unsent.mayHaveRun()) {
      if (++refusedAttempts < attempts.size()) {
        Access.get().markAsMayHaveRun(unsent);
      }
    } else if (failure instanceof RpcException refusal && !refusal.mayHaveRun()) {
      if (++refusedAttempts < attempts.size()) {
        Access.get().markAsMayHaveRun(refusal);
      }
    }
    return failure;
  }

  @SuppressWarnings("unchecked") // A value that was decoded in passing came from this spec.
  private @Nullable R decode(@Nullable Envelope reply) throws Throwable {
    if (reply == null) {
      return null;
    }
    if (reply.error != null) {
      Throwable error = Replies.error(spec, reply.error, hasBegun());
      // The server kept our deadline for us, and its answer won the race with our own timer.
      boolean ours = error instanceof RpcException e && e.code() == RpcException.DEADLINE_PASSED;
      throw ours && nanosLeft() <= 0 ? late() : error;
    }
    if (items != null) {
      items.addGathered(reply.result);
      return null;
    }
    return reply.decoded ? (R) reply.value : Replies.value(spec, reply.result);
  }

  /** Frees the attempts' places first, so that a caller who tries again at once finds room. */
  private void giveUp(Throwable cause) {
    List<Attempt> made;
    synchronized (this) {
      givenUp = true;
      made = List.copyOf(attempts);
    }
    made.forEach(attempt -> attempt.abandon(cause));
    result.completeExceptionally(cause);
  }

  /** {@link Long#MAX_VALUE} if there is no time-out. */
  long nanosLeft() {
    return timeout == null ? Long.MAX_VALUE : timeout.toNanos() - (System.nanoTime() - startNanos);
  }

  /** Puts the time-out off, so that the call waits at least so long from now. */
  void waitAtLeast(long nanos) {
    graceNanos = Math.max(graceNanos, nanos - nanosLeft());
  }

  Future<?> startTimer() {
    return timeout == null ? Futures.done() : Timers.after(nanosToWait(), this::timeOut);
  }

  long nanosToWait() {
    return timeout == null ? Long.MAX_VALUE : nanosLeft() + graceNanos;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A grace is short, so its timer is left to run.
  private void timeOut() {
    long left = nanosToWait();
    if (left > 0) {
      Timers.after(left, this::timeOut);
    } else {
      giveUp(late());
    }
  }

  private RpcTimeoutException late() {
    return late(timeout == null ? Duration.ZERO : timeout);
  }

  RpcTimeoutException late(Duration limit) {
    String within = " within " + limit.toMillis() + " ms";
    return new RpcTimeoutException(
        isReplyHeld
            ? "The reply to "
                + method()
                + " came, but the notifications before it were not handled"
                + within
                + ". Their handler may be waiting for this call, which another thread has made."
            : "No reply to " + method() + within);
  }

  @Override
  public String method() {
    return spec.name();
  }

  @Override
  public boolean isNotification() {
    return spec.isNotification();
  }

  @Override
  public boolean isReadOnly() {
    return spec.readOnly() != null;
  }

  @Override
  public synchronized void setHeader(String name, String value) {
    interceptorHeaders = interceptorHeaders.with(name, value);
  }

  @Override
  public JsonNode params() {
    return Trees.read(params == null ? null : Slice.of(params));
  }

  @Override
  public synchronized RpcHeaders responseHeaders() {
    return attempts.isEmpty()
        ? RpcHeaders.empty()
        : attempts.get(attempts.size() - 1).responseHeaders.get();
  }
}
