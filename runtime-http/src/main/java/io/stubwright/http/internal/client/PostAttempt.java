package io.stubwright.http.internal.client;

import io.stubwright.RpcHeaders;
import io.stubwright.RpcLimits;
import io.stubwright.RpcSender;
import io.stubwright.RpcTimeoutException;
import io.stubwright.http.RpcHttpException;
import io.stubwright.http.internal.common.Media;
import io.stubwright.internal.util.Futures;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One HTTP request, and the reading of its response. */
final class PostAttempt implements HttpResponse.BodyHandler<Boolean> {
  private static final int MISSED_HEARTBEATS = 3;

  /** Keeps a pause of either JVM from ending a stream whose heartbeats are quick. */
  private static final Duration HEARTBEAT_SLACK = Duration.ofSeconds(1);

  /** Completes when the response has been read. Failing or cancelling it aborts the request. */
  final CompletableFuture<@Nullable Void> outcome = new CompletableFuture<>();

  private final RpcSender.Outgoing message;
  private final RpcLimits limits;
  private final String server;
  private final Predicate<HttpResponse.ResponseInfo> willRetry;
  private final IdleWatch idle = new IdleWatch(this::failAsIdle);
  private volatile boolean responding;
  private volatile boolean streaming;

  /** A response for which {@code willRetry} holds is not read, and fails the outcome. */
  PostAttempt(
      RpcSender.Outgoing message,
      RpcLimits limits,
      String server,
      Predicate<HttpResponse.ResponseInfo> willRetry) {
    this.message = message;
    this.limits = limits;
    this.server = server;
    this.willRetry = willRetry;
  }

  void start(HttpClient http, HttpRequest request, @Nullable Duration idleTimeout) {
    CompletableFuture<HttpResponse<Boolean>> sent = http.sendAsync(request, this);
    if (idleTimeout != null) {
      idle.limitTo(idleTimeout);
    }
    Futures.whenDone(
        sent,
        (response, failure) -> {
          // Items that came before a failure are still to be handed over; the subscriber does.
          if (failure != null && !streaming) {
            outcome.completeExceptionally(failure);
          } else if (response != null && !responding) {
            outcome.completeExceptionally(proxyWantsLogin(response));
          }
        });
    Futures.whenDone(
        outcome,
        (unused, failure) -> {
          idle.stop();
          // Once the response has begun, its subscriber drops the connection.
          if (failure != null && !responding) {
            sent.cancel(true);
          }
        });
  }

  /** Whether the response's headers have come. */
  boolean isResponding() {
    return responding;
  }

  /** Whether the response is a stream of events. */
  boolean isStreaming() {
    return streaming;
  }

  @Override
  public HttpResponse.BodySubscriber<Boolean> apply(HttpResponse.ResponseInfo response) {
    responding = true;
    idle.startWaiting();
    message.deliverHeaders(() -> RpcHeaders.received(response.headers().map()));
    if (willRetry.test(response)) {
      outcome.completeExceptionally(new IOException("HTTP " + response.statusCode()));
    }
    String type = response.headers().firstValue("Content-Type").orElse("");
    streaming = response.statusCode() == 200 && Media.is(type, Media.EVENTS);
    if (streaming) {
      expectHeartbeats(response.headers().firstValue(Media.HEARTBEAT_HEADER).orElse(""));
    }
    return new ResponseSubscriber(
        streaming
            ? new EventBodyReader(message, message.maxResponseSize(limits.maxMessageSize()))
            : new JsonBodyReader(message, response, limits, server),
        outcome,
        idle);
  }

  private void expectHeartbeats(String millis) {
    if (millis.matches("[1-9]\\d{0,9}")) {
      Duration interval = Duration.ofMillis(Long.parseLong(millis));
      idle.limitTo(interval.multipliedBy(MISSED_HEARTBEATS).plus(HEARTBEAT_SLACK));
    }
  }

  private void failAsIdle(Duration limit) {
    outcome.completeExceptionally(
        new RpcTimeoutException(
            "Nothing came from "
                + server
                + " for "
                + limit.toMillis()
                + " ms, not even a heartbeat"));
  }

  /** The JDK shows no body handler the 407 with which a proxy refuses a tunnel. */
  private RpcHttpException proxyWantsLogin(HttpResponse<?> response) {
    return new RpcHttpException(
        response.statusCode(),
        "HTTP "
            + response.statusCode()
            + " from the proxy for "
            + server
            + "; the JDK sends a proxy's Basic login only with"
            + " -Djdk.http.auth.tunneling.disabledSchemes=",
        RpcHeaders.received(response.headers().map()),
        "");
  }
}
