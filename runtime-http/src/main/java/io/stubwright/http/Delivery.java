package io.stubwright.http;

import io.stubwright.RpcSender;
import io.stubwright.RpcTransportException;
import io.stubwright.http.internal.common.Media;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.Timers;
import java.io.IOException;
import java.net.ConnectException;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpResponse;
import java.nio.channels.UnresolvedAddressException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;

/** One message on its way to a server: a request, and further ones where that is safe. */
final class Delivery {
  /** A server that asks for a longer wait is better reported than waited for. */
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(10);

  /** Failing or cancelling it aborts the request. */
  final CompletableFuture<@Nullable Void> done = new CompletableFuture<>();

  private final HttpSender sender;
  private final RpcSender.Outgoing message;
  private final AtomicInteger retries = new AtomicInteger();
  private volatile boolean multiplexed;

  Delivery(HttpSender sender, RpcSender.Outgoing message) {
    this.sender = sender;
    this.message = message;
    // Unread items would use up the window that the calls on an HTTP/2 connection share.
    this.multiplexed = !message.expectsItems();
  }

  void send() {
    try {
      if (!done.isDone()) {
        new Attempt().start();
      }
    } catch (RuntimeException | Error unsent) {
      done.completeExceptionally(unsent);
    }
  }

  private void sendAfter(Duration wait) {
    retries.incrementAndGet();
    Future<?> timer = Timers.after(wait, this::send);
    Futures.whenDone(done, (unused, failure) -> timer.cancel(false));
  }

  private Duration backOff() {
    double first = (double) sender.firstBackOff.toNanos();
    double longest = Math.max(first, (double) LONGEST_WAIT.toNanos());
    double wait = Math.min(first * Math.pow(2, retries.get()), longest);
    return Duration.ofNanos((long) (wait * ThreadLocalRandom.current().nextDouble(1, 1.25)));
  }

  private boolean hasRetries() {
    return retries.get() < sender.retries;
  }

  private RpcTransportException explain(Throwable failure) {
    if (failure instanceof RpcTransportException known) {
      return known;
    } else if (!wasNeverSent(failure)) {
      return new RpcTransportException(
          "The request to " + sender.server + " failed: " + failure, failure);
    }
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    String why =
        failure instanceof HttpConnectTimeoutException
            ? "timed out"
            : root instanceof UnresolvedAddressException
                ? "unknown host"
                : "refused or unreachable";
    return new RpcTransportException(
        "Cannot connect to " + sender.server + " (" + why + "); nothing was sent", failure);
  }

  private static boolean wasNeverSent(Throwable failure) {
    return failure instanceof ConnectException || failure instanceof HttpConnectTimeoutException;
  }

  /** One request and its response. */
  private final class Attempt implements HttpResponse.BodyHandler<Boolean> {
    private final CompletableFuture<@Nullable Void> outcome = new CompletableFuture<>();
    private volatile boolean responding;
    private volatile boolean streaming;

    /** Set if the status says to try again. */
    private volatile @Nullable Duration askedWait;

    void start() {
      CompletableFuture<?> response = sender.exchange(message, multiplexed, this);
      Futures.whenDone(
          response,
          (unused, failure) -> {
            // Items that came before a failure are still to be handed over; the subscriber does.
            if (failure != null && !streaming) {
              outcome.completeExceptionally(failure);
            }
          });
      Futures.whenDone(outcome, (unused, failure) -> ended(failure));
      Futures.whenDone(
          done,
          (unused, failure) -> {
            // The JDK's own time-out ends with the headers, so the engine keeps the deadline.
            if (outcome.cancel(false) && !responding) {
              response.cancel(true);
            }
          });
    }

    @Override
    public HttpResponse.BodySubscriber<Boolean> apply(HttpResponse.ResponseInfo response) {
      responding = true;
      askedWait = waitAskedBy(response);
      if (askedWait != null) {
        outcome.completeExceptionally(new IOException("HTTP " + response.statusCode()));
      }
      String type = response.headers().firstValue("Content-Type").orElse("");
      streaming = response.statusCode() == 200 && Media.is(type, Media.EVENTS);
      return new ResponseSubscriber(
          streaming
              ? new EventReader(message, sender.limits.maxMessageSize())
              : new ReplyReader(message, response, sender.limits, sender.server),
          outcome);
    }

    private @Nullable Duration waitAskedBy(HttpResponse.ResponseInfo response) {
      int status = response.statusCode();
      if (status < 502 || status > 504 || !hasRetries() || !message.isReadOnly()) {
        return null;
      }
      String seconds = response.headers().firstValue("Retry-After").orElse("");
      if (!seconds.matches("\\d{1,9}")) {
        return backOff();
      }
      Duration asked = Duration.ofSeconds(Long.parseLong(seconds));
      return asked.compareTo(LONGEST_WAIT) > 0 ? null : asked.plus(backOff());
    }

    private void ended(@Nullable Throwable failure) {
      Duration asked = askedWait;
      if (failure == null || done.isDone()) {
        done.complete(null);
      } else if (asked != null) {
        sendAfter(asked);
      } else if (multiplexed && foundConnectionFull(failure)) {
        multiplexed = false;
        send();
      } else if (hasRetries() && isSafeToRepeat(failure)) {
        sendAfter(backOff());
      } else {
        done.completeExceptionally(explain(failure));
      }
    }

    /** The JDK fails a request, unsent, that passes an HTTP/2 server's limit on streams. */
    private boolean foundConnectionFull(Throwable failure) {
      return !responding && "too many concurrent streams".equals(failure.getMessage());
    }

    /** A stream that has started would repeat its items, and a failed handshake fails again. */
    private boolean isSafeToRepeat(Throwable failure) {
      boolean mayPass =
          failure instanceof IOException && !(failure instanceof SSLHandshakeException);
      return wasNeverSent(failure) || (mayPass && !streaming && message.isReadOnly());
    }
  }
}
