package io.stubwright.http;

import io.stubwright.RpcHeaders;
import io.stubwright.RpcRemote;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * For those who adapt a non-blocking server to {@link RpcHttpHandler#handleAsync}: one request and
 * its response.
 *
 * <p>Its methods are called on any thread, and should not block. A read or a write starts only when
 * the one before it has completed, except that a read which has timed out is left pending. Their
 * futures may complete on any thread, and fail with an {@link IOException} if the connection is
 * broken. The buffers are backed by arrays.
 */
public interface RpcHttpExchange {
  /** Such as {@code POST}. */
  String method();

  /** The decoded path, without any prefix under which the server has put the handler. */
  String path();

  /** The query as it was sent, without the question mark; null if there is none. */
  @Nullable String rawQuery();

  /** The headers, and where they are known the address and the certificates. */
  RpcRemote remote();

  /**
   * Puts the next bytes of the body, less any transfer coding, into the buffer.
   *
   * @return true once at least one byte is put; false at the end of the body, however often asked
   */
  CompletableFuture<Boolean> read(ByteBuffer into);

  /**
   * Gives the head of the response, which may wait for the first write. Called once.
   *
   * @param headers may hold {@code Connection: close}, which a server of HTTP/2 must leave out
   * @param length of the body in bytes, or -1 if it is a stream of events. For {@code HEAD} it is
   *     the length that {@code GET} would have, and no bytes follow.
   */
  void start(int status, RpcHeaders headers, long length) throws IOException;

  /**
   * Sends bytes of the body, possibly none, and flushes them.
   *
   * @param last whether they end the response
   * @return completes when the server can take more, which is how a slow reader paces a stream
   */
  CompletableFuture<?> write(ByteBuffer bytes, boolean last);
}
