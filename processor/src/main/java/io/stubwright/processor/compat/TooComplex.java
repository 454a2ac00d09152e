package io.stubwright.processor.compat;

/** Two schemas have more combinations than the check is willing to go through. */
final class TooComplex extends RuntimeException {
  private static final long serialVersionUID = 1;

  TooComplex() {
    super(null, null, false, false);
  }
}
