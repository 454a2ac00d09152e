package io.stubwright.internal.client;

import io.stubwright.internal.stream.ItemQueue;
import io.stubwright.internal.util.SerialExecutor;
import io.stubwright.internal.wire.Slice;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gives the items of a call to one subscriber, by the rules of Reactive Streams. */
final class ItemSubscription<R> implements Flow.Subscription {
  private final ClientCall<R> call;
  private final ItemQueue items;
  private final Executor signals = new SerialExecutor();
  private final AtomicBoolean drainPending = new AtomicBoolean(true);
  private final AtomicLong demand = new AtomicLong();

  /** Null once it has cancelled or had its last signal. */
  private volatile Flow.@Nullable Subscriber<? super R> subscriber;

  private volatile @Nullable Throwable misuse;

  ItemSubscription(ClientCall<R> call, Flow.Subscriber<? super R> subscriber) {
    this.call = call;
    this.items = Objects.requireNonNull(call.items);
    this.subscriber = Objects.requireNonNull(subscriber);
  }

  /** With no sender, the call has been started already. */
  void start(@Nullable Consumer<Attempt> sender) {
    items.onChange(this::scheduleDrain);
    Objects.requireNonNull(subscriber).onSubscribe(this);
    if (sender != null) {
      call.start(sender);
    }
    // Only now, so that no signal overlaps onSubscribe.
    signals.execute(this::drain);
  }

  @Override
  public void request(long count) {
    if (count <= 0) {
      misuse = new IllegalArgumentException("Rule 3.9: non-positive subscription request " + count);
    } else {
      demand.updateAndGet(now -> now + count < 0 ? Long.MAX_VALUE : now + count);
    }
    scheduleDrain();
  }

  @Override
  public void cancel() {
    subscriber = null;
    call.result.cancel(false);
  }

  private void scheduleDrain() {
    if (drainPending.compareAndSet(false, true)) {
      signals.execute(this::drain);
    }
  }

  private void drain() {
    drainPending.set(false);
    try {
      while (signalOnce()) {
        demand.decrementAndGet();
      }
    } catch (Throwable subscriberBroke) {
      cancel();
      throw subscriberBroke;
    }
  }

  /** Returns whether it gave an item. */
  private boolean signalOnce() {
    Flow.Subscriber<? super R> target = subscriber;
    if (target == null) {
      return false;
    }
    if (misuse != null) {
      return finish(target, misuse);
    }
    Slice item = demand.get() > 0 ? items.poll() : null;
    if (item == null) {
      return items.isExhausted() && finish(target, items.failure());
    }
    R value;
    try {
      value = Objects.requireNonNull(Replies.value(call.spec, item), "A publisher's item is null");
    } catch (RuntimeException unreadable) {
      return finish(target, unreadable);
    }
    target.onNext(value);
    return true;
  }

  private boolean finish(Flow.Subscriber<? super R> target, @Nullable Throwable failure) {
    cancel();
    if (failure == null) {
      target.onComplete();
    } else {
      target.onError(failure);
    }
    return false;
  }
}
