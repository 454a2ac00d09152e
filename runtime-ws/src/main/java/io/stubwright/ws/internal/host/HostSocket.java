package io.stubwright.ws.internal.host;

import io.stubwright.ws.internal.protocol.CloseStatus;
import java.time.Duration;

/**
 * What a {@link HostedConnection} needs of the host's socket. No method may block. All but {@link
 * #later} are called in the connection's turn, which the host gives to one thread at a time.
 */
public interface HostSocket {
  /** Runs a step in the connection's turn, never before this returns. Thread-safe. */
  void later(Runnable step);

  /** If not, {@link #pause} is never called, and a peer that sends too much is dropped. */
  boolean canPause();

  /** Stops reading. What has been read may still be handed on. */
  void pause();

  void resume();

  /** Sends a ping before the messages that wait. It replaces a ping that still waits. */
  void ping(byte[] payload);

  /**
   * Discards all further input, and sends the messages that wait and then a close frame. Past the
   * time, it waits only for a peer that may still be reading. A second call does nothing.
   */
  void finish(CloseStatus why, Duration within);

  /** Ends the connection at once. */
  void abort(String why);
}
