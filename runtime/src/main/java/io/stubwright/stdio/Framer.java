package io.stubwright.stdio;

import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** Marks off the messages in a stream of bytes. It keeps no state. */
interface Framer {
  /**
   * Blocks for the next message.
   *
   * @return null if the input has ended between two messages
   * @throws FramingException if the input breaks the framing or passes the limit
   */
  byte @Nullable [] read(Input in, int maxMessageSize) throws IOException;

  void write(OutputStream out, byte[] message) throws IOException;
}
