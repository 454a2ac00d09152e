package io.stubwright.servlet.internal.http;

import io.stubwright.RpcHeaders;
import io.stubwright.internal.util.ByteBuffers;
import io.stubwright.internal.util.Log;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Turns a container's non-blocking streams into futures. Thread-safe.
 *
 * <p>It touches the response only between the container's first call of {@link #onWritable} and
 * {@link #close}. Before that the application's filters may still be setting headers, and
 * afterwards the container gives the same objects to another request.
 */
final class AsyncStreams {
  /** One read or write. */
  @FunctionalInterface
  private interface Attempt {
    /** The result, or null if the container is not ready and will call back. */
    @Nullable Boolean make() throws IOException;
  }

  private record Pending(Attempt attempt, CompletableFuture<Boolean> result) {}

  private record Head(int status, RpcHeaders headers, long length) {}

  private final RequestStream body;
  private final HttpServletResponse response;
  private final ServletOutputStream out;
  private final ReentrantLock lock = new ReentrantLock();
  private final CompletableFuture<Boolean> dispatched = new CompletableFuture<>();
  private @Nullable Pending read;
  private @Nullable Pending write;
  private volatile @Nullable Head head;
  private boolean started;
  private boolean unflushed;
  private boolean closed;

  AsyncStreams(RequestStream body, HttpServletResponse response) throws IOException {
    this.body = body;
    this.response = response;
    this.out = response.getOutputStream();
  }

  CompletableFuture<Boolean> read(ByteBuffer into) {
    return body.containers() == null ? readFromFilter(into) : begin(() -> tryRead(into), true);
  }

  /** A filter's stream may block, and is of use only while the filter is running. */
  private CompletableFuture<Boolean> readFromFilter(ByteBuffer into) {
    try {
      return CompletableFuture.completedFuture(
          !dispatched.isDone() && ByteBuffers.fill(into, body) >= 0);
    } catch (IOException broken) {
      return CompletableFuture.failedFuture(broken);
    }
  }

  void start(int status, RpcHeaders headers, long length) {
    head = new Head(status, headers, length);
  }

  CompletableFuture<Boolean> write(ByteBuffer bytes) {
    return begin(() -> tryWrite(bytes), false);
  }

  void onReadable() {
    advance(true);
  }

  void onWritable() {
    dispatched.complete(true);
    advance(false);
    advance(true);
  }

  /** Completes when the response may be used. */
  CompletableFuture<?> dispatched() {
    return dispatched;
  }

  /**
   * Ends all use of the streams, once a read or write under way has returned.
   *
   * @param failure is explained to the caller, if it is not too late for that
   * @return whether this was the first call
   */
  boolean close(@Nullable Throwable failure) {
    boolean first = false;
    lock.lock();
    try {
      first = !closed;
      closed = true;
      if (first && failure != null && !started) {
        response.setStatus(500);
        if (out.isReady()) {
          Responses.explain(response, failure);
        }
      }
    } catch (IOException | IllegalStateException gone) {
      Log.debug("A failed HTTP request could not be answered: " + gone);
    } finally {
      lock.unlock();
    }
    return first;
  }

  private CompletableFuture<Boolean> begin(Attempt attempt, boolean reading) {
    Pending pending = new Pending(attempt, new CompletableFuture<>());
    lock.lock();
    try {
      set(reading, pending);
    } finally {
      lock.unlock();
    }
    advance(reading);
    return pending.result();
  }

  /** The future completes outside the lock, because the next step of the request runs in it. */
  private void advance(boolean reading) {
    Pending pending;
    Boolean result = null;
    IOException failure = null;
    lock.lock();
    try {
      pending = reading ? read : write;
      if (pending == null || !dispatched.isDone()) {
        return;
      }
      try {
        result = attempt(pending);
        if (result == null) {
          return;
        }
      } catch (IOException broken) {
        failure = broken;
      }
      set(reading, null);
    } finally {
      lock.unlock();
    }
    if (failure == null) {
      pending.result().complete(result);
    } else {
      pending.result().completeExceptionally(failure);
    }
  }

  private @Nullable Boolean attempt(Pending pending) throws IOException {
    if (closed) {
      throw new IOException("The request has ended");
    }
    try {
      return pending.attempt().make();
    } catch (RuntimeException ended) {
      // Containers throw these, of several kinds, on a request that they have given up.
      throw new IOException(ended);
    }
  }

  private void set(boolean reading, @Nullable Pending pending) {
    if (reading) {
      read = pending;
    } else {
      write = pending;
    }
  }

  private @Nullable Boolean tryRead(ByteBuffer into) throws IOException {
    while (body.isReadable()) {
      int count = ByteBuffers.fill(into, body);
      if (count != 0) {
        return count > 0;
      }
    }
    return null;
  }

  private @Nullable Boolean tryWrite(ByteBuffer bytes) throws IOException {
    Head given = head;
    if (!started && given != null) {
      started = true;
      Responses.start(response, given.status(), given.headers(), given.length());
    }
    while (out.isReady()) {
      if (bytes.hasRemaining()) {
        unflushed = true;
        ByteBuffers.drain(bytes, out);
      } else if (unflushed) {
        unflushed = false;
        out.flush();
      } else {
        return true;
      }
    }
    return null;
  }
}
