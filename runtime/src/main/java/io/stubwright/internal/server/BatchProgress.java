package io.stubwright.internal.server;

import java.util.concurrent.atomic.AtomicInteger;

/** How far the calls of a batch have come. Thread-safe. */
final class BatchProgress {
  /** How many calls may run at once. */
  final int workers;

  private final int size;
  private final AtomicInteger started = new AtomicInteger();
  private final AtomicInteger answered = new AtomicInteger();

  BatchProgress(int size, int mostWorkers) {
    this.size = size;
    this.workers = Math.min(size, mostWorkers);
  }

  /** The index of the call to start, which is past the last if none is left. */
  int startNext() {
    return count(started);
  }

  /** Returns whether that was the last answer. */
  boolean answerOne() {
    return count(answered) == size - 1;
  }

  /** A lone worker needs no atomic step: each call is handed the batch by the one before it. */
  private int count(AtomicInteger counter) {
    if (workers > 1) {
      return counter.getAndIncrement();
    }
    int before = counter.getPlain();
    counter.setPlain(before + 1);
    return before;
  }
}
