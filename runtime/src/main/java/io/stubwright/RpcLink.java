package io.stubwright;

/**
 * For those who write a transport: the sending half of a connection, which only moves whole
 * messages. An {@link RpcChannel} calls it from many threads, and no method may block.
 */
public interface RpcLink {
  /** Why a channel ends its connection. */
  enum CloseReason {
    /** The application closed it. */
    NORMAL,
    /** This side is shutting down, or the connection is too old; the peer may come back. */
    GOING_AWAY,
    /** The peer passed a limit. */
    LIMIT,
    /** The peer does not read, so what is queued for it need not be sent. */
    TOO_SLOW,
    /** A newer session has taken the id; coming back would throw that one out. */
    REPLACED,
    /** A hook or message format failed. */
    FAILURE
  }

  /**
   * Queues a message behind those before it. The array may be shared, and must not be changed.
   * After the connection has ended this does nothing.
   */
  void send(byte[] message);

  /** How many bytes wait to be written. When it has fallen, call {@link RpcChannel#written}. */
  long queuedBytes();

  /**
   * Writes what is queued, within a bounded time, and ends the connection. Called at most once, and
   * not after {@link RpcChannel#ended}.
   */
  void close(CloseReason reason, String detail);
}
