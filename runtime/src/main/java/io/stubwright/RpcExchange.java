package io.stubwright;

import java.io.IOException;

/**
 * For those who write a transport: the server's side of one message that gets a response of its
 * own, as over HTTP. Made by {@link RpcEndpoint#exchange}. Thread-safe.
 */
public interface RpcExchange {
  /** The header in which a caller sends how many milliseconds it will wait. */
  String TIMEOUT_HEADER = "Rpc-Timeout-Ms";

  /**
   * The header with a caller's secret, by which a {@code $/cancelRequest} in one exchange finds a
   * call of the same caller in another.
   */
  String CANCEL_KEY_HEADER = "Rpc-Cancel-Key";

  /**
   * Authenticates and serves the message, once. Unless the endpoint has an executor, methods run on
   * this thread, so it blocks while they do; the responder may be called before it returns or
   * later, on any thread. Does not throw.
   */
  void run(byte[] message);

  /** Cancels its calls, because the caller has gone. The responder still gets its reply. */
  void cancel();

  /** Where the response goes. Its methods may block, and are never called at the same time. */
  interface Responder {
    /**
     * Whether stream items can be sent as they come; if not, they are gathered in the result. It is
     * asked only for streams, first as one starts, and for progress that the caller has asked for.
     */
    boolean acceptsItems();

    /**
     * Sends an item or a report of progress, and blocks while the caller does not read. Throwing
     * cancels the exchange.
     *
     * @param headers the response's headers so far
     */
    void item(byte[] message, RpcHeaders headers) throws IOException;

    /**
     * Ends the response; called exactly once.
     *
     * @param reply empty if none is due
     * @param failed whether any call ended in an error
     */
    void reply(byte[] reply, RpcHeaders headers, boolean failed);
  }
}
