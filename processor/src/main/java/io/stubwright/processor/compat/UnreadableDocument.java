package io.stubwright.processor.compat;

/** A document cannot be compared. */
public final class UnreadableDocument extends Exception {
  private static final long serialVersionUID = 1L;

  UnreadableDocument(Object file, String cause) {
    super(file + " " + cause);
  }

  UnreadableDocument(Object file, String cause, Throwable failure) {
    super(file + " " + cause, failure);
  }

  /** The file and the cause. */
  public String why() {
    return String.valueOf(getMessage());
  }
}
