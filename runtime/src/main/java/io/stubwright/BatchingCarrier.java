package io.stubwright;

import io.stubwright.internal.util.Options;
import io.stubwright.internal.util.Timers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Lets calls that are made within a short window share a message, if their headers are the same.
 */
final class BatchingCarrier implements Carrier {
  private static final class Group {
    final List<Attempt> attempts = new ArrayList<>();
    long bytes;
  }

  private final Carrier next;
  private final Duration window;
  private final int maxBatch;

  /** Calls that each fit the server's limit must not fail by being put together. */
  private final int maxBytes;

  private final Map<RpcHeaders, Group> open = new HashMap<>();

  BatchingCarrier(Carrier next, Duration window, RpcLimits limits) {
    this.next = next;
    this.window = Options.positive("The batch window", window);
    this.maxBatch = limits.maxBatch();
    this.maxBytes = limits.maxMessageSize() / 4;
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // A group that left early makes its timer a no-op.
  public void send(List<Attempt> attempts, boolean asBatch) {
    Attempt attempt = attempts.get(0);
    int bytes = attempt.call.params == null ? 0 : attempt.call.params.length;
    if (asBatch || attempt.call.items != null || bytes > maxBytes) {
      next.send(attempts, asBatch);
      return;
    }
    RpcHeaders key = TraceContext.without(attempt.headers);
    Group group;
    synchronized (this) {
      group = open.computeIfAbsent(key, unused -> new Group());
      group.attempts.add(attempt);
      group.bytes += bytes;
      if (group.attempts.size() == 1) {
        Timers.after(window, () -> flushIfOpen(key, group));
      }
      if (group.attempts.size() < maxBatch && group.bytes <= maxBytes) {
        return;
      }
      open.remove(key);
    }
    flush(group);
  }

  private void flushIfOpen(RpcHeaders key, Group group) {
    synchronized (this) {
      if (!open.remove(key, group)) {
        return;
      }
    }
    flush(group);
  }

  private void flush(Group group) {
    next.sendOrFail(group.attempts, group.attempts.size() > 1);
  }
}
