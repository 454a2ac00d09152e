package io.stubwright.http.internal.client;

import io.stubwright.RpcClosedException;
import io.stubwright.RpcExchange;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcLimits;
import io.stubwright.RpcSender;
import io.stubwright.RpcTransportException;
import io.stubwright.internal.client.BlockedCaller;
import io.stubwright.internal.client.CallMessage;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.Timers;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;

/** Posts one message, and posts it again where that is safe. Each request is a PostAttempt. */
final class RetryingPost {
  /**
   * What all the posts of a client share.
   *
   * @param engine gives null once the client is closed
   */
  record Shared(
      Supplier<@Nullable HttpEngine> engine,
      RequestFactory requests,
      RetryPolicy retry,
      UnaryOperator<RpcHeaders> retryHeaders,
      RpcLimits limits,
      @Nullable Duration streamIdleTimeout) {}

  /** Failing or cancelling it aborts the request. */
  final CompletableFuture<@Nullable Void> done = new CompletableFuture<>();

  private final Shared shared;
  private final RequestFactory requests;
  private final RetryPolicy retry;
  private final RpcSender.Outgoing message;
  private final @Nullable BlockedCaller caller;
  private final AtomicInteger retriesMade = new AtomicInteger();
  private volatile boolean multiplexed;

  /** Whether a request that is over may have reached its methods. */
  private volatile boolean sentBefore;

  /** Set while a response is dropped because its status says to try again. */
  private volatile @Nullable Duration askedWait;

  RetryingPost(Shared shared, RpcSender.Outgoing message) {
    this.shared = shared;
    this.requests = shared.requests();
    this.retry = shared.retry();
    this.message = message;
    this.caller = message instanceof CallMessage calls ? calls.blockedCaller() : null;
    // Unread items would use up the window that the calls on an HTTP/2 connection share.
    this.multiplexed = !message.expectsItems();
  }

  void send() {
    try {
      if (!done.isDone()) {
        startAttempt();
      }
    } catch (RuntimeException | Error unsent) {
      done.completeExceptionally(unsent);
    }
  }

  void failAsClosed(boolean underWay) {
    String why = "The client of " + requests.server() + " is closed";
    done.completeExceptionally(
        underWay || sentBefore ? new RpcClosedException(why) : RpcClosedException.notSent(why));
  }

  private void startAttempt() {
    HttpEngine engine = shared.engine().get();
    if (engine == null) {
      failAsClosed(false);
      return;
    }
    RpcHeaders headers =
        retriesMade.get() == 0 ? message.headers() : shared.retryHeaders().apply(message.headers());
    askedWait = null;
    PostAttempt attempt =
        new PostAttempt(
            requests.create(message, headers, multiplexed),
            message,
            caller,
            shared.limits(),
            requests.server(),
            this::asksForRetry);
    attempt.start(engine, message.expectsItems() ? shared.streamIdleTimeout() : null);
    Futures.whenDone(attempt.outcome, (unused, failure) -> ended(attempt, failure));
    // A library's own time-out ends with the headers, so the call keeps the deadline and cancels.
    Futures.whenDone(done, (unused, failure) -> attempt.outcome.cancel(false));
  }

  private boolean asksForRetry(ResponseHead response) {
    int status = response.status();
    Duration wait =
        status != 200 && hasRetries() && message.isReadOnly()
            ? retry.waitAfter(response, retriesMade.get())
            : null;
    // The response tells the caller more than a time-out in the middle of the wait would.
    if (wait == null || wait.toMillis() >= millisLeft()) {
      return false;
    }
    if (status != 429) {
      sentBefore = true;
    }
    askedWait = wait;
    return true;
  }

  private long millisLeft() {
    return message
        .headers()
        .first(RpcExchange.TIMEOUT_HEADER)
        .filter(millis -> millis.matches("\\d{1,18}"))
        .map(Long::parseLong)
        .orElse(Long.MAX_VALUE);
  }

  private void ended(PostAttempt attempt, @Nullable Throwable failure) {
    Duration asked = askedWait;
    if (failure == null || done.isDone()) {
      done.complete(null);
    } else if (asked != null) {
      sendAfter(asked);
    } else if (multiplexed
        && !attempt.isResponding()
        && NetworkFailures.wasTurnedAwayByHttp2(failure)) {
      multiplexed = false;
      send();
    } else if (hasRetries() && isSafeToRepeat(attempt, failure)) {
      if (!NetworkFailures.wasNeverSent(failure)) {
        sentBefore = true;
      }
      sendAfter(retry.backOff(retriesMade.get()));
    } else {
      done.completeExceptionally(explain(failure));
    }
  }

  /** A stream that has started would repeat its items, and a failed handshake fails again. */
  private boolean isSafeToRepeat(PostAttempt attempt, Throwable failure) {
    boolean mayPass = failure instanceof IOException && !(failure instanceof SSLHandshakeException);
    return NetworkFailures.couldNotConnect(failure)
        || (mayPass && !attempt.isStreaming() && message.isReadOnly());
  }

  private RpcTransportException explain(Throwable failure) {
    return failure instanceof RpcTransportException known
        ? known
        : NetworkFailures.explain(failure, requests.route(), sentBefore);
  }

  private void sendAfter(Duration wait) {
    retriesMade.incrementAndGet();
    Future<?> timer = Timers.after(wait, this::send);
    Futures.whenDone(done, (unused, failure) -> timer.cancel(false));
  }

  private boolean hasRetries() {
    return retriesMade.get() < retry.retries();
  }
}
