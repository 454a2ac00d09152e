package io.stubwright.processor.read.compiler;

/** Stops the reading of a service that needs what another processor has yet to write. */
public final class NeedsLaterRound extends RuntimeException {
  private static final long serialVersionUID = 1;

  public NeedsLaterRound() {
    super(null, null, false, false);
  }
}
