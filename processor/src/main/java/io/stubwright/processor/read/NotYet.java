package io.stubwright.processor.read;

/** Stops the reading of a service that another processor has yet to complete. */
public final class NotYet extends RuntimeException {
  private static final long serialVersionUID = 1;

  NotYet() {
    super(null, null, false, false);
  }
}
