package io.stubwright.internal.stream;

import io.stubwright.internal.wire.Refusal;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** What a pump drains a producer into. One thread emits at a time. */
public abstract class ItemSink {
  private final Semaphore changes = new Semaphore(0);
  private final Runnable waker = this::wake;

  ItemSink() {}

  /** Whether anybody would get the items. */
  abstract boolean hasReader();

  /** Blocks until the item may go. Throws if it cannot be written, or the call is cancelled. */
  abstract void emit(@Nullable Object item);

  /** Whether the caller is ready for another item. Whoever makes it so calls {@link #wake}. */
  abstract boolean isAwaited();

  /** A publisher is about to be subscribed to. */
  void onSubscribing() {}

  /** Whatever the producer makes from now on will be emitted. */
  void onListening() {}

  /** Lets a waiting {@link #emit} look again. */
  final void wake() {
    if (changes.availablePermits() == 0) {
      changes.release();
    }
  }

  /** Blocks until the caller and its socket are ready. Throws if the call is cancelled. */
  final void send(StreamCall call, ItemPath path, byte[] message) {
    while (!call.isAborted() && !(isAwaited() && path.isWritableOr(waker))) {
      changes.acquireUninterruptibly();
    }
    path.sendItem(call, message);
    if (call.isAborted()) {
      path.stopWaiting(waker);
      throw Refusal.cancelled();
    }
  }
}
