package io.stubwright.servlet.internal.http;

import io.stubwright.RpcHeaders;
import io.stubwright.RpcRemote;
import io.stubwright.http.RpcHttpExchange;
import io.stubwright.http.RpcHttpHandler;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.Threads;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** An asynchronous request. Whichever of the container and the handler ends it tells the other. */
final class AsyncExchange implements RpcHttpExchange {
  private final String method;
  private final String path;
  private final String protocol;
  private final @Nullable String rawQuery;
  private final RpcRemote remote;
  private final AsyncContext async;
  private final AsyncStreams streams;
  private final Executor whenReady;
  private final CompletableFuture<Boolean> endedByContainer = new CompletableFuture<>();

  /**
   * Puts the request into asynchronous mode. It writes to the container's own response, because a
   * filter that buffers would have returned by then, and would never pass the bytes on.
   */
  AsyncExchange(HttpServletRequest request, String path, RpcRemote remote) throws IOException {
    this.method = request.getMethod();
    this.path = path;
    this.protocol = request.getProtocol();
    this.rawQuery = request.getQueryString();
    this.remote = remote;
    // Over HTTP/2, Tomcat's reads and writes block while the shared socket is full.
    whenReady = Responses.isHttp1(protocol) ? Runnable::run : Threads.urgent();
    RequestStream body = new RequestStream(request);
    async = request.startAsync();
    // Calls have deadlines of their own, and a stream may last for days.
    async.setTimeout(0);
    streams = new AsyncStreams(body, (HttpServletResponse) async.getResponse());
    Callbacks callbacks = new Callbacks();
    async.addListener(callbacks);
    async.getResponse().getOutputStream().setWriteListener(callbacks);
    ServletInputStream in = body.containers();
    if (in != null) {
      in.setReadListener(callbacks);
    }
  }

  /** Returns at once, with the future of {@link RpcHttpHandler#handleAsync}. */
  CompletableFuture<?> serve(RpcHttpHandler handler) {
    CompletableFuture<?> ended = handler.handleAsync(this);
    Futures.whenDone(endedByContainer, (result, failure) -> ended.cancel(false));
    Futures.whenDone(
        ended,
        (result, failure) -> Futures.whenDone(streams.dispatched(), (yes, never) -> end(failure)));
    return ended;
  }

  @Override
  public String method() {
    return method;
  }

  @Override
  public String path() {
    return path;
  }

  @Override
  public @Nullable String rawQuery() {
    return rawQuery;
  }

  @Override
  public RpcRemote remote() {
    return remote;
  }

  @Override
  public CompletableFuture<Boolean> read(ByteBuffer into) {
    return streams.read(into);
  }

  @Override
  public void start(int status, RpcHeaders headers, long length) {
    streams.start(status, Responses.fitFor(protocol, headers), length);
  }

  @Override
  public CompletableFuture<?> write(ByteBuffer bytes, boolean last) {
    return streams.write(bytes);
  }

  private void end(@Nullable Throwable failure) {
    if (streams.close(failure)) {
      complete();
    }
  }

  private void complete() {
    try {
      async.complete();
    } catch (IllegalStateException alreadyEnded) {
      Log.debug("The container has already ended an HTTP request: " + alreadyEnded);
    }
  }

  private final class Callbacks implements ReadListener, WriteListener, AsyncListener {
    @Override
    public void onDataAvailable() {
      whenReady.execute(streams::onReadable);
    }

    @Override
    public void onAllDataRead() {
      whenReady.execute(streams::onReadable);
    }

    @Override
    public void onWritePossible() {
      whenReady.execute(streams::onWritable);
    }

    @Override
    public void onError(Throwable failure) {
      abandon(new IOException(failure));
    }

    @Override
    public void onError(AsyncEvent event) {
      abandon(new IOException(event.getThrowable()));
    }

    @Override
    public void onTimeout(AsyncEvent event) {
      abandon(new TimeoutException("the servlet container has timed the request out"));
    }

    @Override
    public void onComplete(AsyncEvent event) {
      streams.close(null);
      endedByContainer.complete(true);
    }

    @Override
    public void onStartAsync(AsyncEvent event) {}

    /** Unless the request is completed in the callback, the container sends its error page. */
    private void abandon(Exception cause) {
      streams.close(cause);
      endedByContainer.complete(true);
      complete();
    }
  }
}
