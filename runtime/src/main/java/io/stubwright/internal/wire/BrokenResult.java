package io.stubwright.internal.wire;

/** A result or item could not be written. It is always an internal error, whatever is mapped. */
public final class BrokenResult extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public BrokenResult(Throwable cause) {
    super("The result breaks its contract: " + cause.getMessage(), cause);
  }

  public BrokenResult(String problem) {
    super("The result breaks its contract: " + problem);
  }
}
