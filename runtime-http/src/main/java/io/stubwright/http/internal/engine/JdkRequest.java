package io.stubwright.http.internal.engine;

import io.stubwright.RpcHeaders;
import io.stubwright.http.internal.client.PostAttempt;
import io.stubwright.http.internal.client.ResponseBody;
import io.stubwright.http.internal.client.ResponseHead;
import io.stubwright.internal.util.Futures;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import org.jspecify.annotations.Nullable;

/** One request on the JDK's client, and the subscriber to its response. */
final class JdkRequest implements HttpResponse.BodySubscriber<Boolean> {
  private record Head(int status, HttpHeaders all) implements ResponseHead {
    @Override
    public @Nullable String header(String name) {
      return all.firstValue(name).orElse(null);
    }

    @Override
    public RpcHeaders headers() {
      return RpcHeaders.received(all.map());
    }
  }

  private final PostAttempt attempt;

  /** The JDK's future, which a quick response can be ahead of. */
  private final CompletableFuture<CompletableFuture<?>> sent = new CompletableFuture<>();

  /** Never fails. A failure goes to the body, which first hands over all that came before it. */
  private final CompletableFuture<Boolean> received = new CompletableFuture<>();

  private volatile @Nullable ResponseBody body;
  private volatile Flow.@Nullable Subscription source;

  JdkRequest(PostAttempt attempt) {
    this.attempt = attempt;
  }

  void send(HttpClient http, HttpRequest request) {
    if (attempt.isOver()) {
      return;
    }
    CompletableFuture<HttpResponse<Boolean>> future;
    try {
      future = http.sendAsync(request, this::respond);
    } catch (RuntimeException | Error unsent) {
      attempt.fail(unsent);
      return;
    }
    sent.complete(future);
    Futures.whenDone(future, this::ended);
    attempt.onAbort(
        () -> {
          // Once the response has begun, its subscription drops the connection.
          if (!attempt.isResponding()) {
            future.cancel(true);
          }
        });
  }

  private void ended(@Nullable HttpResponse<Boolean> response, @Nullable Throwable failure) {
    if (failure != null && !attempt.isStreaming()) {
      attempt.fail(failure);
    } else if (response != null && !attempt.isResponding()) {
      // The JDK shows no body handler the 407 with which a proxy refuses a tunnel.
      attempt.failAsRefusedByProxy(
          new Head(response.statusCode(), response.headers()),
          "; the JDK sends a proxy's Basic login only with"
              + " -Djdk.http.auth.tunneling.disabledSchemes=");
    }
  }

  private JdkRequest respond(HttpResponse.ResponseInfo response) {
    body = attempt.respond(new Head(response.statusCode(), response.headers()));
    return this;
  }

  @Override
  public CompletionStage<Boolean> getBody() {
    return received;
  }

  @Override
  public void onSubscribe(Flow.Subscription subscription) {
    source = subscription;
    attempt.onAbort(
        () -> {
          if (!received.isDone()) {
            finish(subscription::cancel);
          }
        });
    // The reader of one message takes all, up to its limit, and then aborts.
    subscription.request(attempt.isStreaming() ? 1 : Long.MAX_VALUE);
  }

  @Override
  public void onNext(List<ByteBuffer> pieces) {
    body().add(pieces);
    if (attempt.isStreaming()) {
      body().whenReady(() -> Objects.requireNonNull(source).request(1));
    }
  }

  @Override
  public void onError(Throwable failure) {
    finish(() -> body().fail(failure));
  }

  @Override
  public void onComplete() {
    finish(body()::end);
  }

  /**
   * The JDK completes its future on the common pool, which on two cores before Java 25 is a new
   * thread each time. It leaves that out if the future is complete already.
   */
  private void finish(Runnable lastStep) {
    Futures.whenDone(
        sent,
        (future, unused) -> {
          Objects.requireNonNull(future).complete(null);
          received.complete(true);
          lastStep.run();
        });
  }

  private ResponseBody body() {
    return Objects.requireNonNull(body);
  }
}
