package io.stubwright.processor.imports;

import io.stubwright.processor.imports.document.InvalidDocument;

/** The annotation asks for what cannot be done. It becomes the import's one compile error. */
public final class BadImport extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public BadImport(String why) {
    super(why);
  }

  /** For a place that the annotation names and the document lacks. */
  BadImport(InvalidDocument noSuchPlace) {
    super(noSuchPlace.why(), noSuchPlace);
  }

  public String why() {
    return String.valueOf(getMessage());
  }
}
