package io.stubwright.http.internal.engine;

import io.stubwright.http.internal.client.HttpEngine;
import io.stubwright.http.internal.client.PostAttempt;
import io.stubwright.http.internal.common.JdkDefaults;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.Threads;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executor;

/** Sends requests with {@code java.net.http}. */
public final class JdkEngine implements HttpEngine {
  private static final Executor INLINE = Runnable::run;

  private final URI uri;
  private final boolean http2;
  private final HttpClient http;
  private final Executor starting;

  public JdkEngine(Settings settings) {
    JdkDefaults.forClient();
    uri = settings.uri();
    // In cleartext, HTTP/2 means an Upgrade header, on which some servers choke.
    http2 =
        settings.isSecure()
            && Objects.requireNonNullElse(
                settings.http2(), JdkVersions.survivesGoAway(Runtime.version()));
    // The JDK's one selector thread may do all the work, unless that includes code that can block:
    // a trust manager or a cookie jar. It looks the host up for every request, as that starts.
    boolean inline = !settings.isSecure() && settings.cookies() == null;
    starting = inline && settings.needsLookUp() ? Threads.shared() : INLINE;
    HttpClient.Builder builder =
        HttpClient.newBuilder()
            .executor(inline ? INLINE : Threads.shared())
            .connectTimeout(settings.connectTimeout())
            .proxy(settings.proxies());
    Optional.ofNullable(settings.tls()).ifPresent(builder::sslContext);
    Optional.ofNullable(settings.cookies()).ifPresent(builder::cookieHandler);
    http = builder.build();
  }

  @Override
  public void start(PostAttempt attempt) {
    PostAttempt.Request post = attempt.request();
    HttpRequest.Builder builder =
        HttpRequest.newBuilder(uri)
            .version(
                http2 && post.multiplexed()
                    ? HttpClient.Version.HTTP_2
                    : HttpClient.Version.HTTP_1_1)
            .POST(HttpRequest.BodyPublishers.ofByteArray(post.body()));
    post.headers().forEach(builder::header);
    HttpRequest request = builder.build();
    starting.execute(() -> new JdkRequest(attempt).send(http, request));
  }

  @Override
  public void close() {
    if (http instanceof AutoCloseable closeable) {
      // On another thread, since it waits for the requests that were just aborted.
      Threads.shared().execute(() -> closeAndLog(closeable));
    }
  }

  private static void closeAndLog(AutoCloseable client) {
    try {
      client.close();
    } catch (Exception failure) {
      Log.error("Closing an HTTP client failed", failure);
    }
  }
}
