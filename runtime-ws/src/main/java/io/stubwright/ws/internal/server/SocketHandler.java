package io.stubwright.ws.internal.server;

import java.nio.ByteBuffer;

/** Uses a server's socket: first for the handshake, then for messages. For the I/O thread alone. */
interface SocketHandler {
  /** Takes bytes that have come. What it leaves, having paused the socket, is offered again. */
  void read(ByteBuffer input);

  /** Whether memory is short, so that little should be read at a time. */
  default boolean isShortOfRoom() {
    return false;
  }

  /** Copies as much as fits of what is to be sent, from the first byte that is not yet sent. */
  void fill(ByteBuffer output);

  /** The socket has taken so many of the bytes of the last {@link #fill}. */
  void markSent(int bytes);

  /** Bytes have come, or a socket that was full has taken more. */
  default void heard() {}

  /** Checks its time limits. */
  void tick(long now);

  /** The server is closing. */
  void drain();

  /** The socket is closed. */
  default void ended(String why) {}
}
