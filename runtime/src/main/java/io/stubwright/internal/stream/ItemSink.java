package io.stubwright.internal.stream;

import org.jspecify.annotations.Nullable;

/** What a pump drains a producer into. One thread emits at a time. */
public interface ItemSink {
  /** Whether anybody would get the items. */
  boolean hasReader();

  /** Blocks until the item may go. Throws if it cannot be written, or the call is cancelled. */
  void emit(@Nullable Object item);

  /** Lets a waiting {@link #emit} look again. */
  void wake();

  /** A publisher is about to be subscribed to. */
  default void onSubscribing() {}

  /** Whatever the producer makes from now on will be emitted. */
  default void onListening() {}
}
