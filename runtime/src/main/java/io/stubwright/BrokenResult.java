package io.stubwright;

/** A result or item could not be written. It is always an internal error, whatever is mapped. */
final class BrokenResult extends RuntimeException {
  private static final long serialVersionUID = 1L;

  BrokenResult(Throwable cause) {
    super("The result breaks its contract: " + cause.getMessage(), cause);
  }

  BrokenResult(String problem) {
    super("The result breaks its contract: " + problem);
  }
}
