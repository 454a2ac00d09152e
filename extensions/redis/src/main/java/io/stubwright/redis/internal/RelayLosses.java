package io.stubwright.redis.internal;

import io.stubwright.internal.util.Coalescer;
import java.util.concurrent.atomic.AtomicLong;

/** Counts and logs the publications of this node that other nodes may lack. Thread-safe. */
public final class RelayLosses {
  private final AtomicLong lost = new AtomicLong();
  private final AtomicLong confirmed = new AtomicLong();

  /** Of the confirmed ones, how many are known to have gone to a primary or are counted as lost. */
  private final AtomicLong accountedFor = new AtomicLong();

  private final Coalescer outageWarning;
  private final Coalescer noRoomWarning;
  private final Coalescer failOverWarning;
  private volatile long confirmedBeforeRoleCheck;

  RelayLosses(Connector redis) {
    outageWarning =
        RedisLog.countedWarning(
            "{} publications may not have reached the other nodes: {} is not connected", redis);
    noRoomWarning =
        RedisLog.countedWarning(
            "{} publications were not sent to the other nodes: {} is too slow", redis);
    failOverWarning =
        RedisLog.countedWarning(
            "{} publications may not have reached the other nodes: {} was failing over", redis);
  }

  public long count() {
    return lost.get();
  }

  void onOutage() {
    count(1, outageWarning);
  }

  void onNoRoom() {
    count(1, noRoomWarning);
  }

  void onConfirmed() {
    confirmed.incrementAndGet();
  }

  void beforeRoleCheck() {
    confirmedBeforeRoleCheck = confirmed.get();
  }

  void onStillPrimary() {
    accountedFor.accumulateAndGet(confirmedBeforeRoleCheck, Math::max);
  }

  /** After a fail-over, all that was confirmed since the last check may have gone to a replica. */
  void onDisconnected(boolean failedOver) {
    long all = confirmed.get();
    long doubtful = all - accountedFor.getAndSet(all);
    if (failedOver && doubtful > 0) {
      count(doubtful, failOverWarning);
    }
  }

  /** Logs what has been held back to spare the log. */
  public void flush() {
    outageWarning.flush();
    noRoomWarning.flush();
    failOverWarning.flush();
  }

  private void count(long messages, Coalescer warning) {
    lost.addAndGet(messages);
    warning.add(messages);
  }
}
