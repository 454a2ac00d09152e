package io.stubwright.netty.internal.socket;

/** What a socket speaks at the moment. Its methods are called on the socket's event loop. */
public interface Protocol {
  /** Checks the time limits. {@code now} is by {@link System#nanoTime}. */
  void tick(long now);

  /** The server starts to close, and gives calls their grace. */
  default void drain() {}

  /** The grace is over: sends what is left to send, and closes. */
  void shutDown();
}
