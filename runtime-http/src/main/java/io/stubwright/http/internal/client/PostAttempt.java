package io.stubwright.http.internal.client;

import io.stubwright.RpcHeaders;
import io.stubwright.RpcLimits;
import io.stubwright.RpcSender;
import io.stubwright.RpcTimeoutException;
import io.stubwright.http.RpcHttpException;
import io.stubwright.http.internal.common.Media;
import io.stubwright.internal.client.BlockedCaller;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.Threads;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One HTTP request, and the reading of its response. An engine moves its bytes. */
public final class PostAttempt {
  /**
   * What is sent.
   *
   * @param multiplexed whether it may share an HTTP/2 connection
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Request(RpcHeaders headers, byte[] body, boolean multiplexed) {}

  private static final int MISSED_HEARTBEATS = 3;

  /** Keeps a pause of either JVM from ending a stream whose heartbeats are quick. */
  private static final Duration HEARTBEAT_SLACK = Duration.ofSeconds(1);

  /** Completes when the response has been read. Failing or cancelling it aborts the request. */
  final CompletableFuture<@Nullable Void> outcome = new CompletableFuture<>();

  private final Request request;
  private final RpcSender.Outgoing message;
  private final @Nullable BlockedCaller caller;
  private final RpcLimits limits;
  private final String server;
  private final Predicate<ResponseHead> willRetry;
  private final IdleWatch idle = new IdleWatch(this::failAsIdle);
  private volatile boolean responding;
  private volatile boolean streaming;

  /** A response for which {@code willRetry} holds is not read, and fails the outcome. */
  PostAttempt(
      Request request,
      RpcSender.Outgoing message,
      @Nullable BlockedCaller caller,
      RpcLimits limits,
      String server,
      Predicate<ResponseHead> willRetry) {
    this.request = request;
    this.message = message;
    this.caller = caller;
    this.limits = limits;
    this.server = server;
    this.willRetry = willRetry;
  }

  void start(HttpEngine engine, @Nullable Duration idleTimeout) {
    engine.start(this);
    if (idleTimeout != null) {
      idle.limitTo(idleTimeout);
    }
    onAbort(idle::stop);
  }

  public Request request() {
    return request;
  }

  /** The thread that waits for this request alone, if there is one. */
  public @Nullable BlockedCaller caller() {
    return caller;
  }

  /** Runs the action if nobody wants the rest of the response, which may be so already. */
  public void onAbort(Runnable action) {
    Futures.whenDone(
        outcome,
        (unused, failure) -> {
          if (failure != null) {
            action.run();
          }
        });
  }

  public boolean isOver() {
    return outcome.isDone();
  }

  /** The request failed. Once a stream has begun, that is for its body to report. */
  public void fail(Throwable failure) {
    outcome.completeExceptionally(failure);
  }

  /** Whether the response's headers have come. */
  public boolean isResponding() {
    return responding;
  }

  /** Whether the response is a stream of events. */
  public boolean isStreaming() {
    return streaming;
  }

  /** The response has begun. */
  public ResponseBody respond(ResponseHead head) {
    responding = true;
    idle.startWaiting();
    message.deliverHeaders(head::headers);
    if (willRetry.test(head)) {
      fail(new IOException("HTTP " + head.status()));
    }
    String type = head.header("Content-Type");
    streaming = head.status() == 200 && type != null && Media.is(type, Media.EVENTS);
    if (!streaming) {
      Executor ending = caller != null ? caller : Threads.shared();
      return new ResponseBody(
          new JsonBodyReader(message, head, limits, server), outcome, idle, ending);
    }
    expectHeartbeats(head.header(Media.HEARTBEAT_HEADER));
    int maxEvent = message.maxResponseSize(limits.maxMessageSize());
    return new ResponseBody(new EventBodyReader(message, maxEvent), outcome, idle, Runnable::run);
  }

  private void expectHeartbeats(@Nullable String millis) {
    if (millis != null && millis.matches("[1-9]\\d{0,9}")) {
      Duration interval = Duration.ofMillis(Long.parseLong(millis));
      idle.limitTo(interval.multipliedBy(MISSED_HEARTBEATS).plus(HEARTBEAT_SLACK));
    }
  }

  private void failAsIdle(Duration limit) {
    fail(
        new RpcTimeoutException(
            "Nothing came from "
                + server
                + " for "
                + limit.toMillis()
                + " ms, not even a heartbeat"));
  }

  /** A proxy has answered the request for a tunnel with this, and {@code advice} may help. */
  public void failAsRefusedByProxy(ResponseHead head, String advice) {
    String why = "HTTP " + head.status() + " from the proxy for " + server + advice;
    fail(new RpcHttpException(head.status(), why, head.headers(), ""));
  }
}
