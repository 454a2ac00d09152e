package io.stubwright;

import io.stubwright.internal.util.Failures;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.Text;
import io.stubwright.internal.util.Threads;
import io.stubwright.internal.util.Timers;
import io.stubwright.internal.wire.Envelope;
import io.stubwright.internal.wire.MessageWriter;
import io.stubwright.spi.MethodSpec;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * The life of one incoming call. Two things happen to it, each exactly once: it is answered, and
 * its work ends. As a rule the end brings the answer; a cancel or a deadline answers first, and
 * what the work holds is given back only when it does end.
 */
final class ServerCall extends CallContext {
  /** Set for a stream, from the first moment, since credit may come before it starts. */
  final @Nullable Outlet outlet;

  private volatile boolean answered;
  private byte @Nullable [] reply;
  private @Nullable Observation observation;
  private boolean hasPlace;

  /** The thread inside {@link #start}; only that thread can find itself here. */
  private @Nullable Thread starter;

  /** As {@link #starter}, for the thread of the application's executor that runs the method. */
  private @Nullable Thread executorThread;

  private boolean answeredInStart;

  private volatile @Nullable RpcException abortCause;
  private volatile @Nullable Future<?> timer;
  private boolean started;
  private @Nullable List<Runnable> cancelActions;

  ServerCall(Inbound inbound, Envelope request, int batchIndex) {
    super(inbound, request, batchIndex);
    started = !inbound.isAbortable();
    outlet = route != null && route.spec().isStream() ? new Outlet(this) : null;
  }

  /**
   * Runs the call on this thread, as far as it goes.
   *
   * @return whether this thread answered it; if not, {@link Inbound#answeredLater} will be told
   */
  boolean start() {
    starter = Thread.currentThread();
    CallContext outer = bind();
    try {
      run();
    } finally {
      restore(outer);
      starter = null;
    }
    return answeredInStart;
  }

  /** Null if none is due. */
  byte @Nullable [] reply() {
    return reply;
  }

  private void run() {
    if (!inbound.endpoint.options.observers.isEmpty()) {
      observation = new Observation(this);
    }
    Object result;
    try {
      Route<?> admitted = admit();
      Executor executor = inbound.endpoint.options.executor;
      if (executor != null && !admitted.isBuiltIn()) {
        watchDeadline();
        submit(executor, admitted);
        return;
      }
      if (admitted.spec().shape() != MethodSpec.Shape.VALUE
          || !inbound.endpoint.options.interceptors.isEmpty()) {
        watchDeadline();
        runChain(admitted);
        return;
      }
      result = Invoker.invoke(this, admitted);
    } catch (Throwable failure) {
      end(null, Failures.unwrap(failure), abortCause);
      return;
    }
    end(result, null, abortCause);
  }

  private void runChain(Route<?> admitted) {
    Invoker invoker = new Invoker(this, admitted);
    Futures.whenDone(invoker.proceed(0), (value, failure) -> onChainEnded(invoker, value, failure));
  }

  /**
   * Hands the call to the application's executor. If it is cancelled in the queue it ends at once,
   * since an executor that was shut down may never come to it.
   */
  private void submit(Executor executor, Route<?> admitted) {
    AtomicBoolean taken = new AtomicBoolean();
    onCancel(
        () -> {
          if (!taken.getAndSet(true)) {
            end(null, null, abortCause);
          }
        });
    try {
      executor.execute(
          () -> {
            if (!taken.getAndSet(true)) {
              runOnExecutor(admitted);
            }
          });
    } catch (RuntimeException | Error rejected) {
      if (!taken.getAndSet(true)) {
        throw rejected instanceof RejectedExecutionException
            ? Refusal.overloaded("the executor has no room for the call")
            : Failures.rethrow(rejected);
      }
    }
  }

  private void runOnExecutor(Route<?> admitted) {
    executorThread = Thread.currentThread();
    CallContext outer = bind();
    try {
      runChain(admitted);
    } finally {
      restore(outer);
      executorThread = null;
    }
  }

  private Route<?> admit() throws Throwable {
    if (inbound.isAbortable()) {
      markStarted();
    }
    if (request.problem != null) {
      throw Refusal.malformed(request);
    }
    hasPlace = inbound.endpoint.admission.enter(request.id == null && inbound.isOrdered());
    if (!hasPlace) {
      throw Refusal.overloaded("too many calls are running");
    }
    if (inbound.isAbortable()) {
      if (nanosLeft() <= 0) {
        throw Refusal.deadlinePassed();
      }
      watchDeadline();
    }
    return inbound.endpoint.admission.admit(this);
  }

  private synchronized void markStarted() {
    RpcException early = abortCause;
    if (early != null) {
      throw early;
    }
    started = true;
  }

  private void onChainEnded(Invoker invoker, @Nullable Object result, @Nullable Throwable thrown) {
    Runnable ending =
        () -> {
          RpcException cause = abortCause;
          if (invoker.isWorking()) {
            // An interceptor has answered in the method's place.
            signalCancel(Refusal.cancelled());
          }
          end(result, thrown, cause);
        };
    if (Thread.currentThread().equals(starter) || Thread.currentThread().equals(executorThread)) {
      ending.run();
    } else {
      // The thread that completed a user's future may be an event loop, and what follows may block.
      Threads.shared().execute(ending);
    }
  }

  /**
   * The work has ended.
   *
   * @param aborted why the call was cut short, if it was
   */
  private void end(
      @Nullable Object result, @Nullable Throwable thrown, @Nullable RpcException aborted) {
    if (aborted != null && thrown != null) {
      logLateFailure(thrown);
    }
    Throwable failure = aborted != null ? aborted : thrown;
    byte[] response = null;
    if (failure == null && request.id != null && route != null) {
      try {
        // Before dependencies close: the result may still need them, and they may want to roll
        // back.
        response =
            outlet != null
                ? outlet.response()
                : inbound.limits.writer.result(replyId(), route.spec().result(), result);
      } catch (Throwable broken) {
        failure = new BrokenResult(broken);
      }
    }
    failure = scope.close(failure);
    if (hasPlace) {
      inbound.endpoint.admission.leave();
    }
    inbound.onWorkEnded(this);
    if (claimAnswer()) {
      answer(response, failure);
    } else {
      inbound.release();
    }
  }

  private synchronized boolean claimAnswer() {
    boolean first = !answered;
    answered = true;
    return first;
  }

  /** Being cancelled makes futures, producers and calls to the peer throw; that is no news. */
  private void logLateFailure(Throwable thrown) {
    if (outlet == null
        && !(thrown instanceof RpcException
            || thrown instanceof RpcClosedException
            || thrown instanceof CancellationException)
        && !inbound.endpoint.errors.isDeclared(thrown)) {
      Log.error(
          Text.quoted(method()) + " failed after its call had ended, requestId=" + requestId(),
          thrown);
    }
  }

  private void answer(byte @Nullable [] result, @Nullable Throwable failure) {
    stopTimer();
    byte[] response = result;
    Throwable unexpected = null;
    if (failure != null) {
      inbound.noteFailure(failure);
      MessageWriter writer = inbound.limits.writer;
      try {
        response = inbound.endpoint.errors.expected(writer, replyId(), route, failure);
        unexpected = response == null ? failure : null;
      } catch (Throwable broken) {
        unexpected = new BrokenResult(broken);
        unexpected.addSuppressed(failure);
      }
      if (unexpected != null) {
        Log.error(
            "Internal error in " + Text.quoted(method()) + ", requestId=" + requestId(),
            unexpected);
        response = ErrorMapper.write(writer, replyId(), Refusal.internal(requestId()));
      }
    }
    if (failure instanceof Refusal refusal && request.isNotification()) {
      inbound.noteRefusedNotification(method(), refusal);
    }
    if (observation != null) {
      observation.end(failure == null ? null : response, unexpected);
    }
    reply = request.isNotification() ? null : response;
    inbound.onAnswered(this);
    if (Thread.currentThread().equals(starter)) {
      answeredInStart = true;
    } else if (Thread.currentThread().equals(executorThread)) {
      // A caller that reads slowly must not hold one of the application's threads.
      Threads.shared().execute(inbound::answeredLater);
    } else {
      inbound.answeredLater();
    }
  }

  /** Ends it with this error unless it is answered. Runs no user code on the calling thread. */
  synchronized void abort(RpcException cause) {
    if (answered) {
      return;
    }
    // The answer would start the next call of the batch while this one still works, perhaps in the
    // same transaction. Past the deadline the next does not run anyway.
    boolean answersNow = started && (batchSize() == 0 || nanosLeft() <= 0);
    if (answersNow) {
      inbound.retain();
      answered = true;
    }
    RpcException first = signalCancel(cause);
    if (answersNow) {
      Threads.urgent().execute(() -> answer(null, first));
    }
  }

  /** Tells the work to stop, once, and returns the first cause. */
  private synchronized RpcException signalCancel(RpcException cause) {
    RpcException first = abortCause;
    if (first != null) {
      return first;
    }
    abortCause = cause;
    if (cancelActions != null) {
      cancelActions.forEach(ServerCall::runCancelAction);
    }
    return cause;
  }

  /** A notification has no reply to carry a refusal, so it waits until its deadline. */
  boolean mayWaitForMemory() {
    return request.isNotification() && !isCancelled();
  }

  /** Whether nobody wants its work any more. */
  boolean isAborted() {
    return abortCause != null || answered;
  }

  @Override
  public boolean isCancelled() {
    if (abortCause == null && nanosLeft() <= 0) {
      abort(Refusal.deadlinePassed());
    }
    return abortCause != null;
  }

  @Override
  public void onCancel(Runnable action) {
    watchDeadline();
    synchronized (this) {
      if (abortCause == null) {
        if (cancelActions == null) {
          cancelActions = new ArrayList<>();
        }
        cancelActions.add(action);
        return;
      }
    }
    runCancelAction(action);
  }

  private static void runCancelAction(Runnable action) {
    Threads.urgent().execute(() -> Log.guard("An onCancel action", action));
  }

  @Override
  public Optional<Instant> deadline() {
    long left = nanosLeft();
    return left == Long.MAX_VALUE ? Optional.empty() : Optional.of(Instant.now().plusNanos(left));
  }

  private long nanosLeft() {
    return inbound.nanosLeft(outlet != null && inbound.acceptsItems());
  }

  private synchronized void watchDeadline() {
    long left = timer == null && started ? nanosLeft() : Long.MAX_VALUE;
    if (left != Long.MAX_VALUE) {
      timer = Timers.after(left, () -> abort(Refusal.deadlinePassed()));
      if (answered) {
        stopTimer();
      }
    }
  }

  private void stopTimer() {
    Future<?> armed = timer;
    if (armed != null) {
      armed.cancel(false);
    }
  }
}
