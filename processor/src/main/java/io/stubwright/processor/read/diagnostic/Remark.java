package io.stubwright.processor.read.diagnostic;

import javax.lang.model.element.Element;
import javax.tools.Diagnostic;

/**
 * Something that a user should know of, and that does not keep a service from being generated. On
 * source that a release took it must be a note, since {@code -Werror} makes an error of a warning.
 */
public record Remark(Diagnostic.Kind kind, String message, Element element) {
  /** For a property that takes a value and is never written. */
  public static Remark unsent(Site site, boolean isField) {
    String message =
        "[stubwright] %s is never sent, by servers or by Java clients, because its %s"
            .formatted(site.path(), isField ? "field is not public" : "getter is hidden");
    String fix = ". Mark it @JsonProperty to send it, or @JsonIgnore to leave it out.";
    return new Remark(Diagnostic.Kind.NOTE, message + fix, site.element());
  }

  /** No error, since the method works when the value is given, and not every compile can tell. */
  public static Remark unlistedDefault(Site site, String fault) {
    String message =
        "[stubwright] %s: %s. A call that needs this default will fail."
            .formatted(site.path(), fault);
    return new Remark(Diagnostic.Kind.NOTE, message, site.element());
  }

  /** For objects with ids that are each handed to Jackson alone. */
  public static Remark idsApart(Site site) {
    String message =
        "[stubwright] %s: Jackson gets each element alone, so an object id counts only inside its element."
            .formatted(site.path());
    String fix = " To share objects between elements, put the container in a class of your own.";
    return new Remark(Diagnostic.Kind.NOTE, message + fix, site.element());
  }

  /** For a class that is only a result, and that generated code cannot make. */
  public static Remark unreadable(Site site, String reason) {
    String message =
        "[stubwright] %s is written, but Java clients cannot read it: %s."
            .formatted(site.path(), reason);
    return new Remark(Diagnostic.Kind.NOTE, message, site.element());
  }
}
