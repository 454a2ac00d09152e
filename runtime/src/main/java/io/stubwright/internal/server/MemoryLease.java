package io.stubwright.internal.server;

import io.stubwright.RpcException;
import io.stubwright.internal.host.MemoryBudget;
import io.stubwright.internal.wire.Encodings;
import io.stubwright.internal.wire.Refusal;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The part of a memory budget that one message holds until it is served. Thread-safe. */
public final class MemoryLease {
  /**
   * Less than this is never refused, so that pings and cancels pass a full server. The limits on
   * the number of calls bound it.
   */
  public static final int SMALL_BYTES = 4096;

  /** How many times its length a message can take as a tree of empty objects. */
  private static final int MOST_GROWTH = 32;

  private static final long TRANSCODING_COPIES = 4;

  /** The values of a message do not fit in the budget. It is routine, so it has no stack. */
  static final class Exceeded extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** How much had been decoded, and has been given back. */
    final long reachedBytes;

    Exceeded(long reachedBytes) {
      super(null, null, false, false);
      this.reachedBytes = reachedBytes;
    }
  }

  /** Pays for the values of one pass of decoding. For one thread. */
  final class Meter implements LongConsumer {
    private long paid;
    private @Nullable Exceeded exceeded;

    /** Throws {@link Exceeded} if the bytes do not fit, after a {@link #refund}. */
    @Override
    public void accept(long bytes) {
      throwIfExceeded();
      if (!budget.tryTake(bytes)) {
        takeOrGiveUp(bytes);
      }
      paid += bytes;
      record(bytes);
    }

    /** One at a time, so that of several messages that fill the budget together one goes on. */
    private void takeOrGiveUp(long bytes) {
      synchronized (budget) {
        if (!budget.tryTake(bytes)) {
          exceeded = new Exceeded(paid + bytes);
          refund();
        }
      }
      throwIfExceeded();
    }

    /** Throws again, since a user's codec may have caught the exception. */
    void throwIfExceeded() {
      if (exceeded != null) {
        throw exceeded;
      }
    }

    /** The values are thrown away. */
    void refund() {
      long bytes = paid;
      paid = 0;
      giveBack(bytes);
    }
  }

  private final MemoryBudget budget;
  private volatile long held;
  private boolean overdrawn;
  private int messageBytes;

  public MemoryLease(MemoryBudget budget) {
    this.budget = budget;
  }

  /** Pays for the bytes of a message that has come. */
  void receive(byte[] message) {
    messageBytes = message.length;
    if (message.length >= SMALL_BYTES) {
      take(Encodings.isWide(message) ? TRANSCODING_COPIES * message.length : message.length);
      overdrawn = budget.free() < 0;
    }
  }

  /**
   * As {@link #receive}, for a message that may wait in a long queue. There small ones add up, so
   * each pays ahead for the values that no meter would count.
   */
  public void enqueue(byte[] message) {
    receive(message);
    take(Math.min(SMALL_BYTES, (long) message.length * MOST_GROWTH));
  }

  /** Pays, even past the limit, for memory that is already in use. */
  void take(long bytes) {
    budget.take(bytes);
    record(bytes);
  }

  int messageBytes() {
    return messageBytes;
  }

  /** Whether the message's own bytes did not fit. */
  boolean isOverdrawn() {
    return overdrawn;
  }

  /** Whether so much more would fit if no other message were in service. */
  boolean couldEverTake(long bytes) {
    return held + bytes <= budget.limit();
  }

  /** With a margin, since it is only known that at least so much is needed. */
  boolean couldTakeNow(long bytes) {
    return budget.free() >= Math.min(bytes + bytes / 8, budget.limit() - held);
  }

  /** The answer to a call that needs so much more. */
  RpcException refusal(long bytes) {
    budget.warnOfRefusal();
    return Refusal.overloaded(
        couldEverTake(bytes)
            ? "the messages in service fill the memory budget; try again later"
            : "decoded, the message takes more than the whole memory budget; send less at a time");
  }

  public void release() {
    if (held != 0) {
      giveBack(Long.MAX_VALUE);
    }
  }

  private synchronized void record(long bytes) {
    held = held + bytes;
  }

  void giveBack(long most) {
    long bytes;
    synchronized (this) {
      bytes = Math.min(most, held);
      held = held - bytes;
    }
    if (bytes > 0) {
      budget.give(bytes);
    }
  }
}
