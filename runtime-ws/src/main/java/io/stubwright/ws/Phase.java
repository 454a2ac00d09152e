package io.stubwright.ws;

import java.nio.ByteBuffer;

/** What a server's socket is used for at present. Called on the I/O thread alone. */
interface Phase {
  /** Takes bytes that have come. What it leaves, having paused the socket, is offered again. */
  void read(ByteBuffer input);

  /** Puts as much as fits of what is to be sent. */
  default void fill(ByteBuffer output) {}

  /** Bytes have come, or a socket that was full has taken more. */
  default void heard() {}

  /** Looks at its clocks. */
  void tick(long now);

  /** The server is closing. */
  void drain();

  /** The socket is closed. */
  default void ended(String why) {}
}
