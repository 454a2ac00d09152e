package io.stubwright.internal.server;

import io.stubwright.RpcClosedException;
import io.stubwright.RpcDialect;
import io.stubwright.RpcException;
import io.stubwright.RpcLimits;
import io.stubwright.internal.context.Restored;
import io.stubwright.internal.endpoint.EndpointSettings;
import io.stubwright.internal.endpoint.ErrorMapper;
import io.stubwright.internal.endpoint.Route;
import io.stubwright.internal.endpoint.Routes;
import io.stubwright.internal.session.Dependencies;
import io.stubwright.internal.stream.ItemOutput;
import io.stubwright.internal.stream.SubscriptionOutput;
import io.stubwright.internal.stream.SubscriptionTable;
import io.stubwright.internal.util.Failures;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.IoThread;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.Text;
import io.stubwright.internal.util.Threads;
import io.stubwright.internal.util.Timers;
import io.stubwright.internal.wire.BrokenResult;
import io.stubwright.internal.wire.Envelope;
import io.stubwright.internal.wire.Id;
import io.stubwright.internal.wire.MessageWriter;
import io.stubwright.internal.wire.Refusal;
import io.stubwright.spi.MethodSpec;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Takes each call through its steps, which this file shows in order: observers, admission, the
 * executor, interceptors, the method, its result, the closing of dependencies, the answer.
 * Immutable.
 */
final class CallRunner {
  private static final Duration OFFER_AGAIN_AFTER = Duration.ofMillis(10);

  private final EndpointSettings settings;
  private final RpcLimits limits;
  private final RpcDialect dialect;
  private final Routes routes;
  private final Admission admission;
  private final Dependencies dependencies;
  private final ErrorMapper errors;
  private final MessageWriter writer;
  private final long callTimeoutNanos;

  CallRunner(
      EndpointSettings settings,
      RpcLimits limits,
      RpcDialect dialect,
      Routes routes,
      Admission admission,
      Dependencies dependencies,
      ErrorMapper errors) {
    this.settings = settings;
    this.limits = limits;
    this.dialect = dialect;
    this.routes = routes;
    this.admission = admission;
    this.dependencies = dependencies;
    this.errors = errors;
    this.writer = new MessageWriter(limits.maxNesting(), dialect);
    this.callTimeoutNanos = limits.callTimeout().toNanos();
  }

  CallRunner with(RpcLimits limits, RpcDialect dialect) {
    return new CallRunner(settings, limits, dialect, routes, admission, dependencies, errors);
  }

  ServerCall newCall(
      IncomingMessage message, RequestReader source, Envelope request, int batchIndex) {
    return new ServerCall(
        this, message, source, request, batchIndex, source.route(request), dependencies);
  }

  ItemOutput newOutput(ServerCall call, Route<?> route) {
    return new ItemOutput(
        call,
        call.wireId(),
        route.spec().result(),
        writer.answering(call.request),
        limits,
        StreamForms.of(call, dialect),
        call.firstCredit());
  }

  boolean answersCancelledCalls() {
    return dialect.cancel() != RpcDialect.Cancel.CANCELLED_NOTIFICATION;
  }

  /** Null unless it is a subscription that came on a connection. */
  @Nullable SubscriptionOutput newSubscription(ServerCall call, Route<?> route) {
    MethodSpec.Subscription names = route.spec().subscription();
    SubscriptionTable table = call.message.subscriptions();
    return names == null || table == null
        ? null
        : new SubscriptionOutput(
            call,
            call.wireId(),
            names,
            route.spec().result(),
            writer.answering(call.request),
            table);
  }

  long callTimeoutNanos() {
    return callTimeoutNanos;
  }

  int parallelBatches() {
    return settings.parallelBatches();
  }

  /**
   * Runs the call as far as it goes on this thread.
   *
   * @param contextFailure why its thread-locals could not be restored, if they could not
   */
  void run(ServerCall call, @Nullable Throwable contextFailure) {
    if (!settings.observers().isEmpty()) {
      call.observation = new Observation(call, settings.observers(), errors);
    }
    Object result;
    try {
      if (contextFailure != null) {
        throw contextFailure;
      }
      Route<?> route = admit(call);
      Executor executor = settings.executor();
      if (executor != null && !route.isBuiltIn()) {
        submit(call, route, executor);
        return;
      }
      if (route.spec().shape() != MethodSpec.Shape.VALUE || !settings.interceptors().isEmpty()) {
        runChain(call, route);
        return;
      }
      result = call.invoke(route);
    } catch (Throwable failure) {
      end(call, null, Failures.unwrap(failure), call.abortCause());
      return;
    }
    end(call, result, null, call.abortCause());
  }

  private Route<?> admit(ServerCall call) throws Throwable {
    if (call.canAbort()) {
      call.markStarted();
    }
    call.checkEnvelope();
    boolean isFree = call.takeFreeUnsubscribe();
    call.hasPlace = admission.enter(isFree || call.isNotificationOnConnection());
    if (!call.hasPlace) {
      throw Refusal.overloaded("too many calls are running");
    }
    if (call.canAbort()) {
      if (call.nanosLeft() <= 0) {
        throw Refusal.deadlinePassed();
      }
      if (!IoThread.isCurrent()) {
        // There no answer could overtake the method. One that returns a future is timed later.
        call.watchDeadline();
      }
    }
    return admission.admit(call, isFree);
  }

  /**
   * Hands the call to the application's executor. If it is cancelled in the queue it ends at once,
   * since an executor that was shut down may never come to it.
   */
  private void submit(ServerCall call, Route<?> route, Executor executor) {
    AtomicBoolean taken = new AtomicBoolean();
    call.onCancel(
        () -> {
          if (!taken.getAndSet(true)) {
            end(call, null, null, call.abortCause());
          }
        });
    offer(call, route, executor, taken);
  }

  /**
   * A connection's notification has no reply to carry a refusal, so it is offered until its
   * deadline.
   */
  @SuppressWarnings(
      "FutureReturnValueIgnored") // A later offer does nothing once the call is taken.
  private void offer(ServerCall call, Route<?> route, Executor executor, AtomicBoolean taken) {
    try {
      executor.execute(
          () -> {
            if (!taken.getAndSet(true)) {
              call.resumeOnExecutor(contextFailure -> resume(call, route, contextFailure));
            }
          });
    } catch (RuntimeException | Error thrown) {
      boolean rejected = thrown instanceof RejectedExecutionException;
      boolean shutDown = executor instanceof ExecutorService service && service.isShutdown();
      if (rejected && !shutDown && call.isNotificationOnConnection() && !taken.get()) {
        Timers.after(OFFER_AGAIN_AFTER, () -> offer(call, route, executor, taken));
      } else if (!taken.getAndSet(true)) {
        Throwable failure =
            rejected ? Refusal.overloaded("the executor has no room for the call") : thrown;
        end(call, null, failure, call.abortCause());
      }
    }
  }

  private void resume(ServerCall call, Route<?> route, @Nullable Throwable contextFailure) {
    if (contextFailure == null) {
      runChain(call, route);
    } else {
      end(call, null, contextFailure, call.abortCause());
    }
  }

  private void runChain(ServerCall call, Route<?> route) {
    call.watchDeadline();
    InterceptorChain chain = new InterceptorChain(call, route, settings.interceptors());
    Futures.whenDone(
        chain.proceed(0),
        (result, thrown) -> {
          if (call.isOnOwnThread()) {
            endChain(call, chain, result, thrown);
          } else {
            // The thread that completed a user's future may be an event loop, and ending may block.
            Threads.shared().execute(() -> endChain(call, chain, result, thrown));
          }
        });
  }

  private void endChain(
      ServerCall call,
      InterceptorChain chain,
      @Nullable Object result,
      @Nullable Throwable thrown) {
    RpcException aborted = call.abortCause();
    if (chain.isMethodWorking()) {
      // An interceptor has answered in the method's place.
      call.signalCancel(Refusal.cancelled());
    }
    end(call, result, thrown, aborted);
  }

  /**
   * The work has ended.
   *
   * @param aborted why the call was cut short, if it was
   */
  private void end(
      ServerCall call,
      @Nullable Object result,
      @Nullable Throwable thrown,
      @Nullable RpcException aborted) {
    Throwable failure = aborted != null ? aborted : thrown;
    SubscriptionOutput subscription = call.subscription;
    if (subscription != null && subscription.isUnsubscribed()) {
      failure = null;
    }
    byte[] response = null;
    Restored restored = call.restoreContext();
    try (restored) {
      if (aborted != null && thrown != null) {
        logLateFailure(call, thrown);
      }
      if (failure == null) {
        try {
          // Before dependencies close: the result may still need them, and they may want to roll
          // back.
          response = writeResult(call, result);
        } catch (Throwable broken) {
          failure = new BrokenResult(broken);
        }
      }
      failure = call.closeDependencies(failure);
    }
    if (call.hasPlace) {
      admission.leave();
    }
    if (subscription != null) {
      endSubscription(call, subscription, failure);
    } else if (call.endWork()) {
      answer(call, response, failure);
    }
  }

  /** As a rule the call was answered long ago, and its caller learns of the end by a notice. */
  private void endSubscription(
      ServerCall call, SubscriptionOutput subscription, @Nullable Throwable failure) {
    subscription.leave();
    if (call.endWork()) {
      answer(call, subscription.response(), failure);
      if (failure == null) {
        subscription.end(null);
      }
    } else if (call.isSubscribed()) {
      call.runAsCurrent(
          () -> {
            byte[] error = conclude(call, null, failure);
            subscription.end(error == null ? null : Observation.errorOf(error));
          });
    }
  }

  private byte @Nullable [] writeResult(ServerCall call, @Nullable Object result) {
    Id id = call.wireId();
    Route<?> route = call.route;
    if (id == null || route == null || call.subscription != null) {
      return null;
    }
    ItemOutput output = call.output;
    return output != null
        ? output.response()
        : writer.answering(call.request).result(id, route.spec().result(), result);
  }

  /** Being cancelled makes futures, producers and calls to the peer throw, which is not logged. */
  private void logLateFailure(ServerCall call, Throwable thrown) {
    if (!call.isStream()
        && !(thrown instanceof RpcException
            || thrown instanceof RpcClosedException
            || thrown instanceof CancellationException)
        && !errors.isDeclared(thrown)) {
      Log.error(
          Text.quoted(call.method())
              + " failed after its call had ended, requestId="
              + call.requestId(),
          thrown);
    }
  }

  /** Gives the call its one answer: the result, or the error that the failure maps to. */
  void answer(ServerCall call, byte @Nullable [] result, @Nullable Throwable failure) {
    byte[] response;
    try {
      Restored restored = call.restoreContext();
      try (restored) {
        response = conclude(call, result, failure);
      }
    } catch (OutOfMemoryError full) {
      Log.error("An answer could not be written", full);
      response = IncomingMessage.LAST_RESORT;
    }
    call.deliver(response, failure);
  }

  /** Maps a failure to its response, and tells the log and the observers. */
  private byte @Nullable [] conclude(
      ServerCall call, byte @Nullable [] result, @Nullable Throwable failure) {
    byte[] response = result;
    Throwable unexpected = null;
    if (failure != null) {
      try {
        response =
            errors.expected(writer.answering(call.request), call.replyId(), call.route, failure);
        unexpected = response == null ? failure : null;
      } catch (Throwable broken) {
        unexpected = new BrokenResult(broken);
        unexpected.addSuppressed(failure);
      }
      if (unexpected != null) {
        String what = "Internal error in " + Text.quoted(call.method());
        response = internalError(call.request, call.replyId(), what, call.requestId(), unexpected);
      }
    }
    if (failure instanceof Refusal refusal && call.isNotification()) {
      DroppedNotifications.log(call.method(), refusal);
    }
    Observation observation = call.observation;
    if (observation != null) {
      observation.end(failure == null ? null : response, unexpected);
    }
    return response;
  }

  /** Logs the cause, and returns a response that tells the caller only where to find it. */
  byte[] internalError(Envelope request, Id id, String what, String requestId, Throwable cause) {
    Log.error(what + ", requestId=" + requestId, cause);
    return ErrorMapper.write(writer.answering(request), id, Refusal.internal(requestId));
  }

  /**
   * After-reply work counts toward {@code maxConcurrentCalls}, so that it cannot pile up without
   * bound. That turns requests away but not a connection's notifications, so with no room left a
   * connection runs the work before its next notification.
   */
  void runAfterReply(Runnable work, boolean onConnection) {
    if (admission.enter(!onConnection || IoThread.isCurrent())) {
      Threads.shared()
          .execute(
              () -> {
                work.run();
                admission.leave();
              });
    } else {
      work.run();
    }
  }
}
