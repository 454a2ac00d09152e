package io.stubwright.internal.host;

/** A supplier of channels that implements this can hold calls back while it changes channels. */
public interface SendGate {
  /**
   * Does not block.
   *
   * @return true if it keeps {@code send} and runs it later, in order; false if the caller is to
   *     send now
   */
  boolean defers(Runnable send);
}
