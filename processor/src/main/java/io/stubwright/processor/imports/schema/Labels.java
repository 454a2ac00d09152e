package io.stubwright.processor.imports.schema;

import io.stubwright.processor.imports.document.Located;
import java.util.Optional;
import java.util.Set;

/** What a document calls its schemas. */
public final class Labels {
  private static final Set<String> DIRECTORIES = Set.of("schemas", "definitions", "$defs");

  private static final Set<String> ELEMENTS = Set.of("items", "additionalProperties");

  private Labels() {}

  /** The name under which a schema is listed, or that of the file which it fills. */
  public static Optional<String> key(Located schema) {
    Located holder = schema.parent().orElse(null);
    if (holder == null) {
      return Optional.of(schema.file().replaceAll(".*/|(\\.schema)?\\.json$", ""));
    }
    boolean isListed =
        holder
            .parent()
            .map(outer -> DIRECTORIES.contains(holder.key()) && !outer.key().equals("properties"))
            // A file beside the document may be nothing but a list of schemas.
            .orElseGet(() -> !holder.has("type") && !holder.has("items") && !holder.has("openrpc"));
    return isListed ? Optional.of(schema.key()) : Optional.empty();
  }

  /** The key of the list or map that has the schema as its element, however deep. */
  public static Optional<String> keyAround(Located element) {
    boolean isElement = ELEMENTS.contains(element.key());
    return element
        .parent()
        .flatMap(
            holder ->
                holder.key().equals("patternProperties")
                    ? holder.parent()
                    : Optional.of(holder)
                        .filter(one -> isElement && !one.key().equals("properties")))
        .flatMap(container -> key(container).or(() -> keyAround(container)));
  }

  /** Its description. Some documents have a summary in its place. */
  public static String description(Located schema) {
    return (schema.has("description") ? schema.text("description") : schema.text("summary"))
        .strip();
  }
}
