package io.stubwright.processor.imports.draft;

import io.stubwright.processor.imports.document.Located;
import io.stubwright.processor.imports.schema.Labels;
import java.util.List;
import java.util.function.Function;

/** What a document tells people of a type, a member or a constant. Text that it lacks is empty. */
public record Notes(String title, String description, boolean isDeprecated) {
  static final Notes NONE = new Notes("", "", false);

  /** The first title and the first description among the schemas. */
  static Notes of(List<Located> schemas) {
    return new Notes(
        first(schemas, schema -> schema.text("title").strip()),
        first(schemas, Labels::description),
        schemas.stream().anyMatch(schema -> schema.is("deprecated")));
  }

  static Notes saying(String description) {
    return new Notes("", description, false);
  }

  private static String first(List<Located> schemas, Function<Located, String> text) {
    return schemas.stream().map(text).filter(one -> !one.isEmpty()).findFirst().orElse("");
  }
}
