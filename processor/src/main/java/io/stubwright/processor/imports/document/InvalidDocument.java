package io.stubwright.processor.imports.document;

/** Ends an import. It becomes the one compile error, which names the file and the place. */
public final class InvalidDocument extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The cause goes on from the place: "is no array". */
  public InvalidDocument(Located place, String cause) {
    super(place + " " + cause);
  }

  /** For a fault that is at no place in a file. */
  public InvalidDocument(String why) {
    super(why);
  }

  InvalidDocument(String why, Throwable failure) {
    super(why, failure);
  }

  public String why() {
    return String.valueOf(getMessage());
  }
}
