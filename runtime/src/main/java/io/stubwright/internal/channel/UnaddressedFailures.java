package io.stubwright.internal.channel;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.NavigableSet;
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
  /** Every unanswered message up to this one has failed. */
  record Verdict<F>(long lastMessage, F failure) {}

  private final Deque<Verdict<F>> undecided = new ArrayDeque<>();

  /** The call may have been the one that failed, so the others can no longer be blamed. */
  void onAbandoned(long message) {
    undecided.removeIf(failure -> failure.lastMessage() >= message);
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
