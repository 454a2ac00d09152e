package io.stubwright.http.internal.server;

import io.stubwright.internal.host.OpenWork;
import io.stubwright.internal.util.Log;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Brings the requests of a server that closes to their end. */
final class Drain {
  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(5);

  /** For writing the replies that come after the deadline. */
  static final long LAST_REPLIES_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final Set<? extends CountedRequest> requests;

  Drain(Set<? extends CountedRequest> requests) {
    this.requests = requests;
  }

  /**
   * Waits for the requests in service to be answered, and cancels those that outlast the deadline.
   * It passes over a request whose method is running on this thread.
   *
   * @param deadlineNanos by {@link System#nanoTime}
   */
  void endRequests(long deadlineNanos) {
    awaitAnswers(deadlineNanos);
    cancelUnanswered();
  }

  /** Whether {@link #endRequests} has passed over a request. */
  boolean hasRequestOnThisThread() {
    return requests.stream()
        .anyMatch(request -> request.awaitsAnswer() && request.waitsForThisThread());
  }

  /** Ends every read and write, since closing a TLS connection would wait behind a stuck one. */
  void freeSockets() {
    requests.forEach(CountedRequest::drop);
  }

  /** Gives up the responses that {@link #endRequests} could not end, since nobody reads them. */
  void dropUnanswered() {
    requests.stream().filter(Drain::isAwaited).forEach(CountedRequest::drop);
  }

  private void cancelUnanswered() {
    List<? extends CountedRequest> late = requests.stream().filter(Drain::isAwaited).toList();
    if (!late.isEmpty()) {
      Log.warn(
          "The HTTP server cancels what has outlasted closeGrace: "
              + OpenWork.summary(late.stream().map(CountedRequest::describe)));
      late.forEach(CountedRequest::cancel);
      awaitAnswers(System.nanoTime() + LAST_REPLIES_NANOS);
    }
  }

  /** Polls, so that a request pays nothing for the chance that its server is closing. */
  private void awaitAnswers(long untilNanos) {
    while (requests.stream().anyMatch(Drain::isAwaited)
        && untilNanos - System.nanoTime() > 0
        && !Thread.currentThread().isInterrupted()) {
      LockSupport.parkNanos(POLL_NANOS);
    }
  }

  private static boolean isAwaited(CountedRequest request) {
    return request.awaitsAnswer() && !request.waitsForThisThread();
  }
}
