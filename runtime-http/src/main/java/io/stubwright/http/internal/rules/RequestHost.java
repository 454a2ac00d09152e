package io.stubwright.http.internal.rules;

import java.io.IOException;

/** A server's hold on one request. The defaults are for a server that keeps its own bounds. */
public interface RequestHost {
  RequestHost OPEN = new RequestHost() {};

  /**
   * The request has arrived whole, and asks to be served.
   *
   * @throws HttpFault if there is no room for it
   */
  default void admit() throws IOException {}

  /** Says how to cancel the request's calls, should the server close before they end. */
  default void onClose(Runnable cancel) {}

  /** Whether the server is closing. */
  default boolean isDraining() {
    return false;
  }

  /** This thread is about to write to the socket. */
  default void beginWrite() throws IOException {}

  /** The write has ended, well or not. */
  default void endWrite() {}

  /** The whole response is written. */
  default void answered() {}
}
