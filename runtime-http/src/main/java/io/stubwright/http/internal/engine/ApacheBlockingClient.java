package io.stubwright.http.internal.engine;

import io.stubwright.http.internal.client.PostAttempt;
import io.stubwright.http.internal.client.ResponseBody;
import io.stubwright.internal.util.Threads;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.List;
import org.apache.hc.client5.http.DnsResolver;
import org.apache.hc.client5.http.classic.methods.HttpPost;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.DefaultHttpClientConnectionOperator;
import org.apache.hc.client5.http.impl.io.ManagedHttpClientConnectionFactory;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManager;
import org.apache.hc.client5.http.ssl.TlsSocketStrategy;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.config.Lookup;
import org.apache.hc.core5.http.io.SocketConfig;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.apache.hc.core5.io.CloseMode;
import org.apache.hc.core5.pool.PoolConcurrencyPolicy;
import org.apache.hc.core5.pool.PoolReusePolicy;
import org.apache.hc.core5.util.TimeValue;
import org.apache.hc.core5.util.Timeout;
import org.jspecify.annotations.Nullable;

/** Makes a request from start to end on the thread that waits for it. Thread-safe. */
final class ApacheBlockingClient {
  private static final int LARGEST_PIECE = 65_536;
  private static final int USUAL_PIECE = 8192;

  private final ApacheSettings settings;
  private final ApacheLookUp lookUp = new ApacheLookUp();
  private final Connections connections;
  private final ApacheIdleSweep sweep;

  /** It does less for each request than the other, and knows no proxies. */
  private final CloseableHttpClient direct;

  private final CloseableHttpClient proxied;

  ApacheBlockingClient(ApacheSettings settings) {
    this.settings = settings;
    connections = new Connections(settings, lookUp);
    sweep = new ApacheIdleSweep(connections);
    direct = HttpClients.createMinimal(connections);
    proxied =
        HttpClients.custom()
            .setConnectionManager(connections)
            .setRoutePlanner(ApacheRequest.ROUTES)
            .disableAutomaticRetries()
            .disableRedirectHandling()
            .disableContentCompression()
            .disableCookieManagement()
            .disableAuthCaching()
            .disableConnectionState()
            .build();
  }

  void exchange(PostAttempt attempt) {
    HttpPost post = new HttpPost(settings.uri);
    attempt.onAbort(post::cancel);
    lookUp.serve(attempt);
    try {
      ApacheRequest request = new ApacheRequest(settings.given, attempt);
      request.addHeadersTo(post);
      post.setEntity(new ByteArrayEntity(attempt.request().body(), null));
      ClassicHttpResponse response =
          (request.isProxied() ? proxied : direct)
              .executeOpen(settings.target, post, request.context);
      ResponseBody body = request.respond(response);
      if (body != null && attempt.isStreaming()) {
        // Events may go on after the reply, and the caller should not wait for their end.
        Threads.shared().execute(() -> read(response.getEntity(), body, attempt));
      } else if (body != null) {
        read(response.getEntity(), body, attempt);
      }
    } catch (IOException | RuntimeException | Error failure) {
      if (!isInterrupted()) {
        attempt.fail(ApacheRequest.translate(failure));
      }
    } finally {
      lookUp.serve(null);
      sweep.arm();
    }
  }

  /** Reading to the end frees the connection. An abort drops it. */
  private static void read(@Nullable HttpEntity entity, ResponseBody body, PostAttempt attempt) {
    try {
      if (entity != null) {
        InputStream in = entity.getContent();
        long length = entity.getContentLength();
        // One more, so that the end is seen with no second buffer.
        int size = length < 0 ? USUAL_PIECE : (int) Math.min(length, LARGEST_PIECE - 1) + 1;
        ByteBuffer space = ByteBuffer.allocate(size);
        for (int count; !attempt.isOver() && (count = fill(space, in)) >= 0; ) {
          body.add(List.of(space.slice(space.position() - count, count)));
          space = space.hasRemaining() ? space : ByteBuffer.allocate(size);
        }
      }
      body.end();
    } catch (IOException | RuntimeException | Error failure) {
      if (!isInterrupted()) {
        body.fail(failure);
      }
    }
  }

  private static int fill(ByteBuffer space, InputStream in) throws IOException {
    int count = in.read(space.array(), space.arrayOffset() + space.position(), space.remaining());
    space.position(space.position() + Math.max(0, count));
    return count;
  }

  /** The caller then gives the call up, which also tells the server. */
  private static boolean isInterrupted() {
    return Thread.currentThread().isInterrupted();
  }

  void close() {
    sweep.stop();
    connections.closeForGood();
  }

  private static final class Connections extends PoolingHttpClientConnectionManager {
    Connections(ApacheSettings settings, DnsResolver lookUp) {
      super(
          // An interrupt ends a read on a channel's socket, and not on a plain one.
          new DefaultHttpClientConnectionOperator(
              proxy -> SocketChannel.open().socket(), null, lookUp, tlsByScheme(settings)),
          PoolConcurrencyPolicy.STRICT,
          PoolReusePolicy.LIFO,
          TimeValue.NEG_ONE_MILLISECOND,
          new ManagedHttpClientConnectionFactory(ApacheSettings.HTTP_1, null, null));
      // The limit on calls in flight bounds them.
      setMaxTotal(Integer.MAX_VALUE);
      setDefaultMaxPerRoute(Integer.MAX_VALUE);
      setDefaultSocketConfig(SocketConfig.custom().setSoTimeout(Timeout.DISABLED).build());
      setDefaultConnectionConfig(settings.blockingConnections());
      setDefaultTlsConfig(settings.handshakes());
    }

    private static Lookup<TlsSocketStrategy> tlsByScheme(ApacheSettings settings) {
      TlsSocketStrategy tls = settings.given.isSecure() ? settings.tls() : null;
      return scheme -> "https".equalsIgnoreCase(scheme) ? tls : null;
    }

    /** Apache closes the pool after any {@code Error} in any request. */
    @Override
    public void close(CloseMode mode) {}

    void closeForGood() {
      super.close(CloseMode.IMMEDIATE);
    }
  }
}
