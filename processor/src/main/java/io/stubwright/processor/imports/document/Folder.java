package io.stubwright.processor.imports.document;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/** Where a document and the files beside it lie. */
@FunctionalInterface
public interface Folder {
  /** Opens a file, if it exists. The path is relative, has slashes, and never leads upwards. */
  Optional<InputStream> open(String path) throws IOException;
}
