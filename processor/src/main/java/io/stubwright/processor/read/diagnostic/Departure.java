package io.stubwright.processor.read.diagnostic;

import javax.tools.Diagnostic;

/**
 * A way in which generated code binds a class otherwise than Jackson does. A fallback is handed the
 * class; without one the compile says so.
 */
public record Departure(Site site, String how) {
  public Remark remark() {
    String message =
        "[stubwright] %s is not bound quite as Jackson would: %s. A service with a fallback hands it to Jackson."
            .formatted(site.path(), how);
    return new Remark(Diagnostic.Kind.NOTE, message, site.element());
  }
}
