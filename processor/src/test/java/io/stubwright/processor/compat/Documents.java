package io.stubwright.processor.compat;

import java.util.List;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** Documents of one method, {@code m}, written with single quotes. {@code @A} is a reference. */
final class Documents {
  private static final JsonMapper JSON =
      JsonMapper.builder().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS).build();

  private Documents() {}

  static Document ofMethod(String members, String schemas) {
    String text =
        "{'openrpc': '1.3.2', 'methods': [{'name': 'm', %s}], 'components': {'schemas': {%s}}}"
            .formatted(members, schemas)
            .replaceAll("@(\\w+)", "{'\\$ref': '#/components/schemas/$1'}");
    try {
      return Document.of("document", JSON.readTree(text.replace('\'', '"')));
    } catch (UnreadableDocument unreadable) {
      throw new AssertionError(unreadable);
    }
  }

  /** A method that returns the schema named {@code T0}. */
  static Document returning(String schemas) {
    return ofMethod("'params': [], 'result': {'schema': @T0}", schemas);
  }

  /** A method that takes the schema named {@code T0}. */
  static Document taking(String schemas) {
    return ofMethod("'params': [{'name': 'p', 'schema': @T0}]", schemas);
  }

  static List<String> breaks(Document before, Document after) {
    return new Compatibility("").compare(before, after).stream().map(Break::change).toList();
  }
}
