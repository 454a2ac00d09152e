package io.stubwright;

import java.util.concurrent.CompletableFuture;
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
     * Hands over a message of the response, one at a time and in order. Does not block.
     *
     * @return completes when there is room for the next
     * @throws RpcTransportException if it is no JSON-RPC response
     */
    CompletableFuture<@Nullable Void> deliver(byte[] message);
  }
}
