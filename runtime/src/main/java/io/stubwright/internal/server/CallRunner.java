package io.stubwright.internal.server;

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
import io.stubwright.internal.util.Threads;
import io.stubwright.internal.util.Timers;
import io.stubwright.internal.wire.BrokenResult;
import io.stubwright.internal.wire.MessageWriter;
import io.stubwright.internal.wire.Refusal;
import io.stubwright.spi.MethodSpec;
import java.time.Duration;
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

  final Answers answers;
  final Dependencies dependencies;
  private final EndpointSettings settings;
  private final RpcLimits limits;
  private final RpcDialect dialect;
  private final Routes routes;
  private final Admission admission;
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
    this.answers = new Answers(writer, errors);
    this.callTimeoutNanos = limits.callTimeout().toNanos();
  }

  CallRunner with(RpcLimits limits, RpcDialect dialect) {
    return new CallRunner(settings, limits, dialect, routes, admission, dependencies, errors);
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
      if (executor != null && route.usesExecutor()) {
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
        answers.logLateFailure(call, thrown);
      }
      if (failure == null) {
        try {
          // Before dependencies close: the result may still need them, and they may want to roll
          // back.
          response = answers.writeResult(call, result);
        } catch (Throwable broken) {
          failure = new BrokenResult(broken);
        }
      }
      failure = call.close(failure);
    }
    if (call.hasPlace) {
      admission.leave();
    }
    if (subscription != null) {
      answers.endSubscription(call, subscription, failure);
    } else if (call.endWork()) {
      answers.answer(call, response, failure);
    }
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
