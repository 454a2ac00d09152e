package io.stubwright.processor.imports.schema;

import io.stubwright.processor.imports.document.Located;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** The types of JSON Schema. */
public enum JsonType {
  NULL,
  BOOLEAN,
  INTEGER,
  NUMBER,
  STRING,
  ARRAY,
  OBJECT,
  /** No type is stated. */
  ANY;

  public static JsonType of(JsonNode value) {
    return switch (value.getNodeType()) {
      case NULL -> NULL;
      case BOOLEAN -> BOOLEAN;
      case NUMBER -> value.canConvertToExactIntegral() ? INTEGER : NUMBER;
      case STRING -> STRING;
      case ARRAY -> ARRAY;
      default -> OBJECT;
    };
  }

  /** Those that a schema states, or else those of the values that it lists. */
  static Set<JsonType> statedBy(Located schema) {
    JsonNode stated = schema.json().path("type");
    Set<JsonType> types = new LinkedHashSet<>();
    (stated.isArray() ? stated.valueStream() : Stream.of(stated))
        .filter(name -> name.isString() || name.isNull())
        .forEach(name -> types.add(name.isNull() ? NULL : named(name.stringValue())));
    List<JsonType> listed =
        Rules.listedBy(schema).orElse(List.of()).stream().map(JsonType::of).toList();
    if (listed.stream().anyMatch(type -> types.isEmpty() || types.contains(type))) {
      types.removeIf(type -> type != NULL && type != NUMBER && !listed.contains(type));
      listed.stream().filter(type -> !stated.isString() || type == NULL).forEach(types::add);
    }
    if (types.contains(NUMBER)) {
      types.remove(INTEGER);
      // In our Jackson modes a double may also be the text "NaN". That makes it no union.
      if (schema.text("x-format").matches("double|float")) {
        types.remove(STRING);
      }
    }
    if (types.contains(ANY) || types.containsAll(List.of(BOOLEAN, NUMBER, STRING, ARRAY, OBJECT))) {
      types.removeIf(type -> type != NULL);
      types.add(ANY);
    }
    return types;
  }

  /** Documents that are written by hand also use the names of their own language. */
  private static JsonType named(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "null" -> NULL;
      case "boolean", "bool" -> BOOLEAN;
      case "integer", "int" -> INTEGER;
      case "number", "float", "double" -> NUMBER;
      case "string" -> STRING;
      case "array" -> ARRAY;
      case "object" -> OBJECT;
      default -> ANY;
    };
  }

  /** The type of the values that are of both, if there are any. */
  Optional<JsonType> and(JsonType other) {
    if (this == other || other == ANY || (this == INTEGER && other == NUMBER)) {
      return Optional.of(this);
    }
    return this == ANY || (this == NUMBER && other == INTEGER)
        ? Optional.of(other)
        : Optional.empty();
  }

  boolean holds(JsonNode value) {
    return this == of(value) || (this == NUMBER && value.isNumber());
  }
}
