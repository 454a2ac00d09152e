package io.stubwright.http.internal.server;

import io.stubwright.RpcHeaders;
import io.stubwright.RpcRemote;
import io.stubwright.http.RpcHttpExchange;
import io.stubwright.internal.util.ByteBuffers;
import io.stubwright.internal.util.Failures;
import io.stubwright.internal.util.Log;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** A request and a response on blocking streams. Each read and write is complete on return. */
public final class BlockingExchange implements RpcHttpExchange {
  private final String method;
  private final String path;
  private final @Nullable String rawQuery;
  private final RpcRemote remote;
  private final InputStream body;
  private final ResponseSink response;
  private @Nullable OutputStream out;

  public BlockingExchange(
      String method,
      String path,
      @Nullable String rawQuery,
      RpcRemote remote,
      InputStream body,
      ResponseSink response) {
    this.method = method;
    this.path = path;
    this.rawQuery = rawQuery;
    this.remote = remote;
    this.body = body;
    this.response = response;
  }

  /** Blocks until a response has ended, and throws what it failed with. */
  static void await(CompletableFuture<?> ended) throws IOException {
    try {
      ended.join();
    } catch (CompletionException failed) {
      throw Failures.rethrow(Failures.unwrap(failed));
    }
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
    try {
      return CompletableFuture.completedFuture(ByteBuffers.fill(into, body) >= 0);
    } catch (IOException broken) {
      return CompletableFuture.failedFuture(broken);
    }
  }

  @Override
  public void start(int status, RpcHeaders headers, long length) throws IOException {
    try {
      out = response.start(status, headers, length);
    } catch (RuntimeException unchecked) {
      throw notSent(unchecked);
    }
  }

  @Override
  public CompletableFuture<?> write(ByteBuffer bytes, boolean last) {
    OutputStream started = Objects.requireNonNull(out);
    try {
      ByteBuffers.drain(bytes, started);
      if (last) {
        started.close();
      } else {
        started.flush();
      }
      return CompletableFuture.completedFuture(true);
    } catch (IOException broken) {
      return CompletableFuture.failedFuture(broken);
    } catch (RuntimeException unchecked) {
      return CompletableFuture.failedFuture(notSent(unchecked));
    }
  }

  /** Some servers report a broken connection unchecked, and callers are promised an IOException. */
  private static IOException notSent(RuntimeException cause) {
    Log.error("Sending a reply failed", cause);
    return new IOException("The response could not be sent", cause);
  }
}
