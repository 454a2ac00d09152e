package io.stubwright.http.internal.server;

import java.io.IOException;

/** Hears of the writes of one response, so that it can drop a caller that does not read. */
public interface WriteWatch {
  /** For a server that has time-outs of its own. */
  WriteWatch NONE = new WriteWatch() {};

  /** This thread is about to write to the socket. */
  default void beginWrite() throws IOException {}

  /** The write has ended, well or not. */
  default void endWrite() {}

  /** The whole response is written. */
  default void answered() {}

  /** Whether the server is closing, so that the connection is not to be used again. */
  default boolean isDraining() {
    return false;
  }
}
