package io.stubwright.internal.stream;

import io.stubwright.internal.util.Failures;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.SerialExecutor;
import io.stubwright.internal.wire.BrokenResult;
import io.stubwright.internal.wire.Refusal;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Drains a returned publisher, a few items ahead of the caller, and never blocks its thread. */
public final class PublisherPump implements Flow.Subscriber<Object> {
  private static final int AHEAD = 16;
  private static final int REFILL = AHEAD / 2;

  private final StreamCall call;
  private final ItemSink output;
  private final CompletableFuture<@Nullable Object> ended = new CompletableFuture<>();
  private final AtomicInteger demand = new AtomicInteger();

  /** Of {@code subscribe} and the first {@code request}: how many have yet to return. */
  private final AtomicInteger stepsToListen = new AtomicInteger(2);

  // Two lanes, because a publisher may make its items slowly inside request().
  private final Executor signals = new SerialExecutor();
  private final Executor requests = new SerialExecutor();

  private Flow.@Nullable Subscription subscription;
  private boolean stopped;
  private int emitted;

  public PublisherPump(StreamCall call, ItemSink output) {
    this.call = call;
    this.output = output;
  }

  public CompletionStage<@Nullable Object> run(Flow.Publisher<?> publisher) {
    if (output.hasReader()) {
      call.onCancel(() -> stop(Refusal.cancelled()));
    } else {
      stop(null);
    }
    output.onSubscribing();
    publisher.subscribe(this);
    onStepToListen();
    return ended;
  }

  private void onStepToListen() {
    if (stepsToListen.decrementAndGet() == 0 && liveSubscription() != null) {
      output.onListening();
    }
  }

  @Override
  public void onSubscribe(Flow.Subscription given) {
    boolean wanted;
    synchronized (this) {
      wanted = subscription == null && !stopped;
      subscription = wanted ? given : subscription;
    }
    if (wanted) {
      request(AHEAD);
      requests.execute(this::onStepToListen);
    } else {
      given.cancel();
    }
  }

  @Override
  public void onNext(Object item) {
    if (demand.decrementAndGet() < 0) {
      stop(new BrokenResult("the publisher sent more items than were requested"));
    } else {
      signals.execute(() -> call.runAsCurrent(() -> emit(item)));
    }
  }

  @Override
  public void onError(Throwable failure) {
    finish(Failures.unwrap(failure));
  }

  @Override
  public void onComplete() {
    finish(null);
  }

  private void emit(Object item) {
    if (ended.isDone() || isStopped()) {
      return;
    }
    try {
      output.emit(item);
      if (++emitted % REFILL == 0) {
        request(REFILL);
      }
    } catch (Throwable failure) {
      stop(failure);
    }
  }

  private void request(int items) {
    demand.addAndGet(items);
    requests.execute(() -> call.runAsCurrent(() -> requestNow(items)));
  }

  private void requestNow(int items) {
    try {
      Flow.Subscription live = liveSubscription();
      if (live != null) {
        live.request(items);
      }
    } catch (Throwable failure) {
      onError(failure);
    }
  }

  private synchronized Flow.@Nullable Subscription liveSubscription() {
    return subscription;
  }

  private synchronized boolean isStopped() {
    return stopped;
  }

  /** The publisher has ended by itself, so it needs no cancel; its items go out first. */
  private void finish(@Nullable Throwable failure) {
    synchronized (this) {
      subscription = null;
      if (stopped) {
        return;
      }
    }
    signals.execute(
        () -> {
          if (!isStopped()) {
            Futures.settle(ended, null, failure);
          }
        });
  }

  private void stop(@Nullable Throwable failure) {
    Flow.Subscription live;
    synchronized (this) {
      if (stopped) {
        return;
      }
      stopped = true;
      live = subscription;
      subscription = null;
    }
    output.wake();
    if (live != null) {
      call.runAsCurrent(() -> Log.guard("Cancelling a publisher", live::cancel));
    }
    signals.execute(() -> Futures.settle(ended, null, failure));
  }
}
