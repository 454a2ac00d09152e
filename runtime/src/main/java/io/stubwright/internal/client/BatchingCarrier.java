package io.stubwright.internal.client;

import io.stubwright.RpcHeaders;
import io.stubwright.RpcLimits;
import io.stubwright.internal.util.Options;
import io.stubwright.internal.util.Timers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Lets calls that are made within a short window share a request. The caller did not ask for a
 * batch, so each call should end as it would have alone.
 */
public final class BatchingCarrier implements Carrier {
  /** A call spends at most this part of its time-out in waiting for others. */
  private static final int TIMEOUT_PARTS = 10;

  /** How long batches stay smaller after the server has refused one. */
  private static final long CAUTION_NANOS = TimeUnit.MINUTES.toNanos(1);

  /**
   * What calls must have in common. A short time-out would wait for slower calls, and a read-only
   * call would lose its retries beside one that has none.
   */
  private record Likeness(RpcHeaders headers, @Nullable Duration timeout, boolean readOnly) {}

  private static final class Group {
    final List<Attempt> attempts = new ArrayList<>();
    long bytes;
  }

  private final ExchangeCarrier next;
  private final Duration window;
  private final int maxBatch;

  /** Calls that each fit the server's limit must not fail by being put together. */
  private final int maxBytes;

  private final Map<Likeness, Group> open = new HashMap<>();
  private int cautiousBatch;
  private long cautiousUntil = System.nanoTime();

  public BatchingCarrier(ExchangeCarrier next, Duration window, RpcLimits limits) {
    this.next = next;
    this.window = Options.positive("The batch window", window);
    this.maxBatch = limits.maxBatch();
    this.maxBytes = limits.maxMessageSize() / 4;
  }

  @Override
  public RpcHeaders callerHeaders() {
    return next.callerHeaders();
  }

  @Override
  public RpcHeaders retryHeaders(RpcHeaders headers) {
    return next.retryHeaders(headers);
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // A group that left early makes its timer a no-op.
  public void send(List<Attempt> attempts, boolean asBatch) {
    Attempt attempt = attempts.get(0);
    int bytes = attempt.paramsSize();
    if (asBatch || attempt.items() != null || bytes > maxBytes) {
      next.send(attempts, asBatch);
      return;
    }
    Likeness key = new Likeness(attempt.batchHeaders(), attempt.timeout(), attempt.isReadOnly());
    Group group;
    synchronized (this) {
      group = open.computeIfAbsent(key, unused -> new Group());
      group.attempts.add(attempt);
      group.bytes += bytes;
      if (group.attempts.size() < largestBatch() && group.bytes <= maxBytes) {
        if (group.attempts.size() == 1) {
          long wait = Math.min(window.toNanos(), attempt.nanosLeft() / TIMEOUT_PARTS);
          Timers.after(wait, () -> flushIfOpen(key, group));
        }
        return;
      }
      open.remove(key);
    }
    flush(group);
  }

  private void flushIfOpen(Likeness key, Group group) {
    synchronized (this) {
      if (!open.remove(key, group)) {
        return;
      }
    }
    flush(group);
  }

  private void flush(Group group) {
    next.sendPooled(group.attempts, () -> noteRefusal(group.attempts.size()));
  }

  private synchronized int largestBatch() {
    return System.nanoTime() - cautiousUntil < 0 ? cautiousBatch : maxBatch;
  }

  private synchronized void noteRefusal(int refusedSize) {
    cautiousBatch = Math.min(largestBatch(), refusedSize / 2);
    cautiousUntil = System.nanoTime() + CAUTION_NANOS;
  }
}
