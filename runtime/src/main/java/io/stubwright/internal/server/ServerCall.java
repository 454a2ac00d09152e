package io.stubwright.internal.server;

import io.stubwright.RpcContext;
import io.stubwright.RpcException;
import io.stubwright.internal.context.Restored;
import io.stubwright.internal.endpoint.Unsubscribe;
import io.stubwright.internal.stream.ItemOutput;
import io.stubwright.internal.stream.ItemPath;
import io.stubwright.internal.stream.ItemSink;
import io.stubwright.internal.stream.ProgressQueue;
import io.stubwright.internal.stream.SubscriptionCall;
import io.stubwright.internal.stream.SubscriptionOutput;
import io.stubwright.internal.stream.SubscriptionTable;
import io.stubwright.internal.util.IoThread;
import io.stubwright.internal.util.Threads;
import io.stubwright.internal.util.Timers;
import io.stubwright.internal.wire.Envelope;
import io.stubwright.internal.wire.Refusal;
import io.stubwright.internal.wire.Translation;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The state of one incoming call. Two things happen to it, each exactly once: it is answered, and
 * its work ends. As a rule the end of the work brings the answer. A cancel or a deadline answers
 * first, and what the work holds is given back only when it does end. {@link CallRunner} takes it
 * through these steps.
 */
public final class ServerCall extends CallContext implements SubscriptionCall, Unsubscribe.Call {
  /** Set for a stream, from the first moment, since credit may come before it starts. */
  final @Nullable ItemOutput output;

  /** Set in its place for a subscription on a connection. */
  final @Nullable SubscriptionOutput subscription;

  @Nullable Observation observation;

  /** Whether it counts toward the endpoint's running calls. */
  boolean hasPlace;

  private @Nullable CallTracker tracker;
  private byte @Nullable [] reply;

  /**
   * The thread inside {@link #start}. It is not volatile: only that thread looks for itself here.
   */
  private @Nullable Thread starter;

  /** As {@link #starter}, for the thread of the application's executor that runs the method. */
  private @Nullable Thread executorThread;

  private boolean answeredInStart;
  private boolean started;
  private boolean answered;

  /** Whether it was answered with a subscription's id, so that its work is still wanted. */
  private volatile boolean subscribed;

  private volatile boolean replyIsUnwanted;
  private volatile @Nullable RpcException abortCause;
  private volatile @Nullable Future<?> timer;
  private @Nullable List<Runnable> cancelActions;

  /** Made under the lock and before the call is answered, so whoever answers it sees this. */
  private @Nullable ProgressQueue progress;

  ServerCall(IncomingMessage message, Envelope request, int batchIndex) {
    super(message, request, batchIndex, message.source.route(request));
    started = !message.canAbort();
    if (route == null || !route.spec().isStream()) {
      output = null;
      subscription = null;
    } else {
      output = route.spec().subscription() == null ? message.runner.newOutput(this, route) : null;
      subscription = message.runner.newSubscription(this, route);
    }
  }

  /** The call that this thread serves. Throws {@link IllegalStateException} if it serves none. */
  public static RpcContext current() {
    CallContext call = onThisThread();
    if (call == null) {
      throw new IllegalStateException(
          "This thread serves no call. Take RpcContext.current() at the start of the method, and"
              + " hand it to other threads.");
    }
    return call;
  }

  /** Must be called before the call can start or be aborted. */
  public void trackIn(CallTracker table) {
    tracker = table;
  }

  public boolean isStream() {
    return items() != null;
  }

  /** Where its items go, if it has any. */
  @Nullable ItemSink items() {
    return output != null ? output : subscription;
  }

  /**
   * Whether it is a stream that stops when its credit is used up. Only a connection brings more.
   */
  public boolean needsCredit() {
    return request.extras().window >= 0 && message.isOnConnection();
  }

  long firstCredit() {
    return needsCredit() ? request.extras().window : Long.MAX_VALUE;
  }

  public void grant(long items) {
    if (output != null) {
      output.grant(items);
    }
  }

  /**
   * Runs the call on this thread, as far as it goes.
   *
   * @return whether this thread answered it; if not, {@link IncomingMessage#answeredLater} is
   *     called
   */
  boolean start() {
    starter = Thread.currentThread();
    Restored restored = restoreContext();
    CallContext outer = bind();
    // A call that another makes in its own process counts as that one's work.
    IoThread loop = outer == null && canAbort() ? IoThread.current() : null;
    if (loop != null) {
      loop.runs(request.method);
    }
    try (restored) {
      message.runner.run(this, restored.failure());
    } finally {
      restore(outer);
      starter = null;
      if (loop != null) {
        loop.runs(null);
      }
    }
    return answeredInStart;
  }

  /**
   * Goes on with the call on a thread of the application's executor.
   *
   * @param steps is given why the thread-locals could not be restored, if they could not
   */
  void resumeOnExecutor(Consumer<@Nullable Throwable> steps) {
    executorThread = Thread.currentThread();
    Restored restored = restoreContext();
    CallContext outer = bind();
    try (restored) {
      steps.accept(restored.failure());
    } finally {
      restore(outer);
      executorThread = null;
    }
  }

  /** Whether this thread is the one that runs its method, and so may block for it. */
  boolean isOnOwnThread() {
    return Thread.currentThread().equals(starter) || Thread.currentThread().equals(executorThread);
  }

  /** Throws if it was aborted while it waited to start. From here on an abort answers at once. */
  synchronized void markStarted() {
    RpcException early = abortCause;
    if (early != null) {
      throw early;
    }
    started = true;
  }

  /** Its work has ended. Returns whether it is for the caller of this to answer it. */
  boolean endWork() {
    // The arguments leave the memory budget with the message, so they must leave the heap too.
    request.invocation = null;
    if (tracker != null) {
      tracker.onWorkEnded(this);
    }
    synchronized (this) {
      if (!answered) {
        answered = true;
        return true;
      }
    }
    message.onLateWorkEnded();
    return false;
  }

  /** Hands the response to its message. It is dropped if this is a notification. */
  void deliver(byte @Nullable [] response, @Nullable Throwable failure) {
    stopTimer();
    reply = isNotification() || (replyIsUnwanted && !subscribed) ? null : response;
    if (failure != null) {
      message.noteFailure(failure);
    }
    if (tracker != null) {
      tracker.onAnswered(this, failure);
    }
    if (Thread.currentThread().equals(starter)) {
      answeredInStart = true;
    } else if (Thread.currentThread().equals(executorThread)) {
      message.answeredOnExecutor();
    } else {
      message.answeredLater();
    }
  }

  /** Null if none is due. */
  byte @Nullable [] reply() {
    return reply;
  }

  /** Its caller has sent a cancel. Returns the cause to {@link #abort} it with. */
  public RpcException cancelledByCaller() {
    replyIsUnwanted = !message.runner.answersCancelledCalls();
    return Refusal.cancelled();
  }

  /** Ends it with this error unless it is answered. Runs no user code on the calling thread. */
  public synchronized void abort(RpcException cause) {
    if (answered) {
      return;
    }
    // In a batch the answer starts the next call, which must not run while this one still works,
    // perhaps in the same transaction. Past the deadline the next one does not run anyway.
    boolean answersNow = started && (batchSize() == 0 || nanosLeft() <= 0);
    if (answersNow) {
      message.onAnsweredEarly();
      answered = true;
    }
    RpcException first = signalCancel(cause);
    if (answersNow) {
      Threads.urgent().execute(() -> message.runner.answers.answer(this, null, first));
    }
  }

  @Override
  public synchronized void answerAndGoOn(byte[] response) {
    if (!answered && abortCause == null) {
      message.onAnsweredEarly();
      subscribed = true;
      answered = true;
      // Elsewhere, since this thread may drain a stream while the rest of the batch runs.
      Threads.shared().execute(() -> deliver(response, null));
    }
  }

  boolean isSubscribed() {
    return subscribed;
  }

  @Override
  public void stopWork(RpcException cause) {
    var unused = signalCancel(cause);
  }

  /** Asked once. Such a call gives back more than it takes, so no limit refuses it. */
  boolean takeFreeUnsubscribe() {
    SubscriptionTable table =
        route != null && route.isUnsubscribe() ? message.subscriptions() : null;
    return table != null && table.takeFreeUnsubscribe();
  }

  @Override
  public boolean unsubscribe(String id) {
    SubscriptionTable table = message.subscriptions();
    return table != null && table.unsubscribe(method(), id);
  }

  /** Tells the work to stop, once, and returns the first cause. */
  synchronized RpcException signalCancel(RpcException cause) {
    RpcException first = abortCause;
    if (first != null) {
      return first;
    }
    abortCause = cause;
    if (cancelActions != null) {
      cancelActions.forEach(this::runCancelAction);
    }
    return cause;
  }

  /** Why the call was cut short, if it was. */
  @Nullable RpcException abortCause() {
    return abortCause;
  }

  @Override
  public synchronized boolean isAborted() {
    return abortCause != null || (answered && !subscribed);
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

  private void runCancelAction(Runnable action) {
    Threads.urgent().execute(() -> runGuarded("An onCancel action", action));
  }

  @Override
  public void progress(double done, double total, @Nullable String text) {
    Translation protocol = request.extras().translation;
    Supplier<byte[]> notification = protocol == null ? null : protocol.progress(done, total, text);
    if (notification != null && Double.isFinite(done)) {
      report(done, notification);
    }
  }

  private synchronized void report(double done, Supplier<byte[]> notification) {
    ItemPath path = isAborted() ? null : message.itemPath();
    if (path != null) {
      if (progress == null) {
        progress = new ProgressQueue(path, () -> abortCause != null);
      }
      progress.add(done, notification);
    }
  }

  /** Null unless it has reported progress. To be asked once it is answered. */
  @Nullable ProgressQueue reportedProgress() {
    return progress;
  }

  @Override
  public Optional<Instant> deadline() {
    long left = nanosLeft();
    return left == Long.MAX_VALUE ? Optional.empty() : Optional.of(Instant.now().plusNanos(left));
  }

  /** {@link Long#MAX_VALUE} if there is no deadline. */
  long nanosLeft() {
    boolean endless = subscribed || (output != null && itemPath() != null);
    return message.nanosLeft(endless ? Long.MAX_VALUE : message.runner.callTimeoutNanos());
  }

  /** Starts the timer that aborts it at the deadline, unless that is already running. */
  synchronized void watchDeadline() {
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

  @Override
  public void runAsCurrent(Runnable code) {
    Restored restored = restoreContext();
    CallContext outer = bind();
    try (restored) {
      code.run();
    } finally {
      restore(outer);
    }
  }

  @Override
  public @Nullable ItemPath itemPath() {
    return output != null && output.isOneArray() ? null : message.itemPath();
  }

  @Override
  public long addGathered(int bytes) {
    return message.addGathered(bytes);
  }

  boolean canAbort() {
    return message.canAbort();
  }

  /** Such a call has no reply to carry a refusal, and its connection's backlog bounds it. */
  boolean isNotificationOnConnection() {
    return request.id == null && message.isOnConnection();
  }

  /** Throws if the envelope is no valid request. */
  void checkEnvelope() {
    if (request.problem != null) {
      throw Refusal.malformed(request);
    }
  }
}
