package io.stubwright.processor.imports.service;

import io.stubwright.processor.imports.document.InvalidDocument;
import io.stubwright.processor.imports.document.Located;
import java.util.stream.Stream;

/**
 * A content descriptor: a parameter, a header or a result.
 *
 * @param listed where the method has it; what stands there beside a reference counts first
 */
record Descriptor(Located listed, Located resolved) {
  static Descriptor of(Located listed) {
    Located resolved = listed.resolved();
    if (!resolved.json().isObject()) {
      throw new InvalidDocument(resolved, "is no content descriptor: it is not an object");
    }
    return new Descriptor(listed, resolved);
  }

  /** Whether an object has a keyword that only a schema would. */
  static boolean looksLikeSchema(Located node) {
    return node.isReference()
        || node.text("type").matches("object|array|string|integer|number|boolean|null")
        || node.json().path("properties").isObject()
        || Stream.of("type", "oneOf", "anyOf", "allOf", "enum")
            .anyMatch(keyword -> node.json().path(keyword).isArray());
  }

  Located get(String member) {
    return (listed.has(member) ? listed : resolved).get(member);
  }

  /** It need not exist. Some documents put the schema in its descriptor's place. */
  Located schema() {
    return isBareSchema() ? listed : get("schema");
  }

  String name() {
    Located name = get("name");
    if (name.json().isString()) {
      return name.json().stringValue();
    } else if (listed.isReference()) {
      return resolved.key();
    }
    throw new InvalidDocument(name, "is missing or no string: a parameter needs a name");
  }

  boolean isRequired() {
    return get("required").json().asBoolean(false);
  }

  /** Results seldom say, and one that does not is there. */
  boolean isSaidToBeOptional() {
    return !get("required").json().asBoolean(true);
  }

  boolean isDeprecated() {
    return get("deprecated").json().asBoolean(false);
  }

  String description() {
    return Stream.of(get("description"), get("summary"), schema().get("description"))
        .flatMap(text -> text.json().stringValueOpt().stream())
        .filter(text -> !text.isBlank())
        .findFirst()
        .orElse("");
  }

  private boolean isBareSchema() {
    return !get("schema").exists() && looksLikeSchema(resolved);
  }
}
