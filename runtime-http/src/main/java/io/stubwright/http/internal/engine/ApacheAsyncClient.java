package io.stubwright.http.internal.engine;

import io.stubwright.http.internal.client.PostAttempt;
import io.stubwright.http.internal.client.ResponseBody;
import io.stubwright.internal.util.Threads;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import org.apache.hc.client5.http.async.AsyncExecChainHandler;
import org.apache.hc.client5.http.impl.async.CloseableHttpAsyncClient;
import org.apache.hc.client5.http.impl.async.HttpAsyncClients;
import org.apache.hc.client5.http.impl.nio.PoolingAsyncClientConnectionManager;
import org.apache.hc.client5.http.impl.nio.PoolingAsyncClientConnectionManagerBuilder;
import org.apache.hc.core5.concurrent.FutureCallback;
import org.apache.hc.core5.http.EntityDetails;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpResponse;
import org.apache.hc.core5.http.message.BasicHttpRequest;
import org.apache.hc.core5.http.nio.AsyncResponseConsumer;
import org.apache.hc.core5.http.nio.CapacityChannel;
import org.apache.hc.core5.http.nio.entity.BasicAsyncEntityProducer;
import org.apache.hc.core5.http.nio.support.BasicRequestProducer;
import org.apache.hc.core5.http.protocol.HttpContext;
import org.apache.hc.core5.io.CloseMode;
import org.jspecify.annotations.Nullable;

/** Makes the requests that no thread waits for. Thread-safe. */
final class ApacheAsyncClient {
  /** How many more bytes may be read each time that the reader has caught up. */
  private static final int CREDIT = 32_768;

  private static final String ATTEMPT = "io.stubwright.attempt";

  /**
   * Cancelling Apache's future ends a wait for a connection, but leaves one open that came from the
   * pool or has had an error status. One that has gone back to the pool is not touched here.
   */
  private static final AsyncExecChainHandler DROP_ON_ABORT =
      (request, entity, scope, chain, callback) -> {
        chain.proceed(request, entity, scope, callback);
        ((PostAttempt) scope.clientContext.getAttribute(ATTEMPT))
            .onAbort(scope.execRuntime::discardEndpoint);
      };

  private final ApacheSettings settings;
  private final CloseableHttpAsyncClient http;
  private final ApacheIdleSweep sweep;
  private final Executor starting;

  ApacheAsyncClient(ApacheSettings settings) {
    this.settings = settings;
    PoolingAsyncClientConnectionManager connections =
        PoolingAsyncClientConnectionManagerBuilder.create()
            .setTlsStrategy(settings.tls())
            .setMaxConnTotal(Integer.MAX_VALUE)
            .setMaxConnPerRoute(Integer.MAX_VALUE)
            .setDefaultConnectionConfig(settings.connections().build())
            .setDefaultTlsConfig(settings.handshakes())
            .build();
    sweep = new ApacheIdleSweep(connections);
    // Apache looks the host up, and we ask the cookie jar, on the thread that starts a request.
    boolean mayBlock = settings.needsLookUp || settings.given.cookies() != null;
    starting = mayBlock ? Threads.shared() : Runnable::run;
    http =
        HttpAsyncClients.custom()
            .setConnectionManager(connections)
            .setRoutePlanner(ApacheRequest.ROUTES)
            .setHttp1Config(ApacheSettings.HTTP_1)
            .setThreadFactory(Threads.daemons("stubwright-apache"))
            .addExecInterceptorLast("abort", DROP_ON_ABORT)
            .disableAutomaticRetries()
            .disableRedirectHandling()
            .disableCookieManagement()
            .disableAuthCaching()
            .disableConnectionState()
            .build();
    http.start();
  }

  void start(PostAttempt attempt) {
    starting.execute(() -> send(attempt));
  }

  private void send(PostAttempt attempt) {
    if (attempt.isOver()) {
      return;
    }
    try {
      ApacheRequest request = new ApacheRequest(settings.given, attempt);
      BasicHttpRequest post = new BasicHttpRequest("POST", settings.target, settings.pathAndQuery);
      request.addHeadersTo(post);
      request.context.setAttribute(ATTEMPT, attempt);
      Future<Boolean> sent =
          http.execute(
              new BasicRequestProducer(
                  post, new BasicAsyncEntityProducer(attempt.request().body(), null)),
              new Receiver(request, attempt),
              request.context,
              null);
      attempt.onAbort(() -> sent.cancel(true));
      sweep.arm();
    } catch (IOException | RuntimeException | Error unsent) {
      attempt.fail(unsent);
    }
  }

  void close() {
    sweep.stop();
    // Closing at once pulls the selectors from under their threads, which Apache logs as an error.
    http.close(CloseMode.GRACEFUL);
  }

  private static final class Receiver implements AsyncResponseConsumer<Boolean> {
    private final ApacheRequest request;
    private final PostAttempt attempt;
    private volatile @Nullable ResponseBody body;
    private volatile @Nullable FutureCallback<Boolean> done;

    Receiver(ApacheRequest request, PostAttempt attempt) {
      this.request = request;
      this.attempt = attempt;
    }

    @Override
    public void consumeResponse(
        HttpResponse response,
        @Nullable EntityDetails entity,
        HttpContext context,
        FutureCallback<Boolean> callback) {
      done = callback;
      try {
        body = request.respond(response);
      } catch (IOException | RuntimeException | Error failure) {
        // An Error would end the thread that serves all requests.
        attempt.fail(failure);
      }
      if (entity == null) {
        streamEnd(null);
      }
    }

    @Override
    public void consume(ByteBuffer bytes) throws IOException {
      if (body == null || attempt.isOver()) {
        throw new IOException("Nobody waits for this response");
      }
      body.add(List.of(ByteBuffer.allocate(bytes.remaining()).put(bytes).flip()));
    }

    @Override
    public void updateCapacity(CapacityChannel channel) {
      if (body != null) {
        body.whenReady(() -> grant(channel));
      }
    }

    private void grant(CapacityChannel channel) {
      try {
        channel.update(CREDIT);
      } catch (IOException failure) {
        attempt.fail(failure);
      }
    }

    @Override
    public void streamEnd(@Nullable List<? extends Header> trailers) {
      Objects.requireNonNull(done).completed(true);
      if (body != null) {
        body.end();
      }
    }

    @Override
    public void failed(Exception failure) {
      if (body != null) {
        body.fail(failure);
      } else {
        attempt.fail(ApacheRequest.translate(failure));
      }
    }

    @Override
    public void informationResponse(HttpResponse response, HttpContext context) {}

    @Override
    public void releaseResources() {}
  }
}
