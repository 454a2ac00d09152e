package io.stubwright.http.internal.server;

import io.stubwright.RpcHeaders;
import io.stubwright.RpcRemote;
import io.stubwright.http.RpcHttpExchange;
import io.stubwright.http.internal.rules.HttpFault;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.Timers;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Bounds how long the reads and writes of a non-blocking host may stay pending. */
final class TimedExchange implements RpcHttpExchange {
  private final RpcHttpExchange host;
  private final RequestLimits limits;
  private final long arrivedNanos = System.nanoTime();
  private volatile boolean bodyGivenUp;
  private volatile boolean ended;
  private volatile @Nullable Future<?> timer;

  TimedExchange(RpcHttpExchange host, RequestLimits limits) {
    this.host = host;
    this.limits = limits;
  }

  @Override
  public String method() {
    return host.method();
  }

  @Override
  public String path() {
    return host.path();
  }

  @Override
  public @Nullable String rawQuery() {
    return host.rawQuery();
  }

  @Override
  public RpcRemote remote() {
    return host.remote();
  }

  @Override
  public CompletableFuture<Boolean> read(ByteBuffer into) {
    if (bodyGivenUp) {
      return CompletableFuture.completedFuture(false);
    }
    long left = limits.readTimeout().toNanos() - (System.nanoTime() - arrivedNanos);
    return within(left, host.read(into), this::giveUpBody);
  }

  private HttpFault giveUpBody() {
    bodyGivenUp = true;
    return HttpFault.tooSlow(limits.readTimeout());
  }

  @Override
  public void start(int status, RpcHeaders headers, long length) throws IOException {
    host.start(status, headers, length);
  }

  @Override
  public CompletableFuture<?> write(ByteBuffer bytes, boolean last) {
    if (bytes.remaining() <= RequestLimits.PIECE_BYTES) {
      return writePiece(bytes, last);
    }
    CompletableFuture<Boolean> written = new CompletableFuture<>();
    writePieces(bytes, last, written);
    return written;
  }

  private void writePieces(ByteBuffer bytes, boolean last, CompletableFuture<Boolean> written) {
    CompletableFuture<?> piece;
    do {
      int size = Math.min(RequestLimits.PIECE_BYTES, bytes.remaining());
      ByteBuffer next = bytes.slice(bytes.position(), size);
      bytes.position(bytes.position() + size);
      piece = writePiece(next, last && !bytes.hasRemaining());
    } while (bytes.hasRemaining() && piece.isDone() && !piece.isCompletedExceptionally());
    Futures.whenDone(
        piece,
        (result, failure) -> {
          if (failure == null && bytes.hasRemaining()) {
            writePieces(bytes, last, written);
          } else {
            Futures.settle(written, true, failure);
          }
        });
  }

  private CompletableFuture<?> writePiece(ByteBuffer bytes, boolean last) {
    if (ended) {
      return CompletableFuture.failedFuture(new IOException("The request has ended"));
    }
    try {
      return within(
          limits.writeTimeout().toNanos(),
          host.write(bytes, last),
          () -> new InterruptedIOException("The caller has not read within writeTimeout"));
    } catch (RuntimeException | Error failure) {
      // A later piece is written in a callback, from which nobody would hear of it.
      return CompletableFuture.failedFuture(failure);
    }
  }

  /** Stops writing and timing, since a host need not complete what is pending at the end. */
  void end() {
    ended = true;
    Future<?> running = timer;
    if (running != null) {
      running.cancel(false);
    }
  }

  private <T> CompletableFuture<T> within(
      long nanos, CompletableFuture<T> pending, Supplier<Exception> late) {
    if (pending.isDone()) {
      return pending;
    }
    CompletableFuture<T> bounded = new CompletableFuture<>();
    AtomicBoolean decided = new AtomicBoolean();
    Future<?> limit =
        Timers.after(
            nanos,
            () -> {
              if (!decided.getAndSet(true)) {
                bounded.completeExceptionally(late.get());
              }
            });
    timer = limit;
    if (ended) {
      limit.cancel(false);
    }
    Futures.whenDone(
        pending,
        (result, failure) -> {
          if (!decided.getAndSet(true)) {
            limit.cancel(false);
            Futures.settle(bounded, result, failure);
          }
        });
    return bounded;
  }
}
