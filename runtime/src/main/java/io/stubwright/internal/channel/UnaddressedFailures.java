package io.stubwright.internal.channel;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.NavigableSet;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Works out which messages are meant by refusals and unreadable replies that name no call. Each
 * concerns one message that was unanswered when it came. So when only as many of those are left as
 * there were failures, all of them have failed. Messages are numbered in the order of sending. Not
 * thread-safe.
 *
 * @param <F> how a call is to fail
 */
final class UnaddressedFailures<F> {
  /** A refusal comes as the peer reads, so an older notification is not its cause. */
  private static final long SUSPECT_NANOS = TimeUnit.SECONDS.toNanos(1);

  /** Every unanswered message up to this one has failed. */
  record Verdict<F>(long lastMessage, F failure) {}

  private final Deque<Verdict<F>> undecided = new ArrayDeque<>();
  private final LongSupplier clock;
  private boolean notificationInDoubt;
  private long notifiedNanos;
  private long notifiedAfterMessage;

  UnaddressedFailures(LongSupplier nanoClock) {
    this.clock = nanoClock;
  }

  void onNotificationSent(long lastMessage) {
    notificationInDoubt = true;
    notifiedNanos = clock.getAsLong();
    notifiedAfterMessage = lastMessage;
  }

  /** The peer has read this message, and so the notifications before it. */
  void onAnswered(long message) {
    notificationInDoubt &= message <= notifiedAfterMessage;
  }

  /** The call may have been the one that failed, so the others can no longer be blamed. */
  void onAbandoned(long message) {
    undecided.removeIf(failure -> failure.lastMessage() >= message);
  }

  /** Whether a refusal that comes now may concern a notification, and so no call. */
  boolean mayConcernNotification() {
    return notificationInDoubt && clock.getAsLong() - notifiedNanos < SUSPECT_NANOS;
  }

  void add(long lastMessage, F failure) {
    undecided.add(new Verdict<>(lastMessage, failure));
  }

  boolean isEmpty() {
    return undecided.isEmpty();
  }

  /** What can be concluded now, if anything. Ask again after acting on it. */
  @Nullable Verdict<F> decide(NavigableSet<Long> unanswered) {
    int failures = 0;
    for (Verdict<F> failure : undecided) {
      if (unanswered.headSet(failure.lastMessage(), true).size() <= ++failures) {
        undecided.removeIf(other -> other.lastMessage() <= failure.lastMessage());
        return failure;
      }
    }
    return null;
  }
}
