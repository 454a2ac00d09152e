package io.stubwright;

import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * For those who write a transport: the client's side of one on which each message gets a response
 * of its own, as over HTTP. {@link RpcTransports#over(RpcSender, RpcLimits, java.util.List,
 * java.time.Duration)} does the rest. Called from many threads.
 */
@FunctionalInterface
public interface RpcSender {
  /**
   * Starts to send, and does not block.
   *
   * @return completes when the whole response is delivered, or fails, best with an {@link
   *     RpcTransportException}. It is cancelled when nobody waits any more: abort the request then.
   */
  CompletableFuture<@Nullable Void> send(Outgoing message);

  /**
   * The headers of whoever is making a call, such as a token from a thread-local. It is asked once
   * for each call, on the caller's thread, which {@link #send} need not run on. They come back in
   * {@link Outgoing#headers}. What it throws fails the call.
   */
  default RpcHeaders callerHeaders() {
    return RpcHeaders.empty();
  }

  /** The headers with which a call is sent again, given those that it has. On any thread. */
  default RpcHeaders retryHeaders(RpcHeaders headers) {
    return headers;
  }

  /** One request, notification or batch. */
  interface Outgoing {
    /** The message, in UTF-8. */
    byte[] body();

    /** The headers that its calls need, which win over a client's default ones. */
    RpcHeaders headers();

    /** Whether all its calls are {@link RpcReadOnly}, so that it is safe to send again. */
    boolean isReadOnly();

    /** Whether stream items may come ahead of the response, each as a message. */
    boolean expectsItems();

    /**
     * The most bytes that a message of the response may have, given the limit for one. It is more
     * for calls that a batch window has put together, since each has that limit to itself.
     */
    default int maxResponseSize(int maxMessageSize) {
      return maxMessageSize;
    }

    /** Offers the response's headers to interceptors. Few ask, so they are made on demand. */
    default void deliverHeaders(Supplier<RpcHeaders> headers) {}

    /**
     * Hands over a message of the response, one at a time and in order. Does not block.
     *
     * @return completes when there is room for the next
     * @throws RpcTransportException if it is no JSON-RPC response
     */
    CompletableFuture<@Nullable Void> deliver(byte[] message);
  }
}
