package io.stubwright.http.internal.engine;

import io.stubwright.RpcClosedException;
import io.stubwright.http.internal.client.HttpEngine;
import io.stubwright.http.internal.client.PostAttempt;
import io.stubwright.internal.client.BlockedCaller;
import io.stubwright.internal.util.Threads;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Sends requests with Apache HttpClient. A blocked caller does its own I/O with the classic client.
 * Futures and streams share the threads of the asynchronous one, which starts when it is needed.
 */
public final class ApacheEngine implements HttpEngine {
  private final ApacheSettings settings;
  private final ApacheBlockingClient blocking;
  private volatile @Nullable ApacheAsyncClient async;
  private boolean closed;

  private ApacheEngine(ApacheSettings settings) {
    this.settings = settings;
    this.blocking = new ApacheBlockingClient(settings);
  }

  /**
   * Connects to nothing yet.
   *
   * @throws IllegalArgumentException if HTTP/2 was asked for
   */
  public static HttpEngine open(Settings settings) {
    if (Objects.equals(settings.http2(), true)) {
      throw new IllegalArgumentException(
          "RpcHttpEngine.apache() speaks HTTP/1.1; for http2(true) use the default engine");
    }
    return new ApacheEngine(new ApacheSettings(settings));
  }

  @Override
  public void start(PostAttempt attempt) {
    BlockedCaller caller = attempt.caller();
    if (caller != null) {
      caller.executeBlocking(() -> blocking.exchange(attempt));
    } else {
      ApacheAsyncClient started = async;
      (started != null ? started : startAsync()).start(attempt);
    }
  }

  private synchronized ApacheAsyncClient startAsync() {
    if (closed) {
      throw RpcClosedException.notSent("The client is closed");
    } else if (async == null) {
      async = new ApacheAsyncClient(settings);
    }
    return async;
  }

  @Override
  public synchronized void close() {
    closed = true;
    Threads.shared().execute(blocking::close);
    if (async != null) {
      Threads.shared().execute(async::close);
    }
  }
}
