package io.stubwright.processor.imports.schema;

import io.stubwright.processor.imports.document.Located;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * Schemas that all hold of one value. Only their own keywords count, and not their combinations.
 */
public record Rules(List<Located> schemas) {
  static final Rules NONE = new Rules(List.of());

  private static final List<String> OF_OBJECTS =
      List.of(
          "properties", "required", "additionalProperties", "patternProperties", "propertyNames");
  private static final List<String> OF_ARRAYS = List.of("items", "prefixItems");
  private static final List<String> OF_STRINGS =
      List.of("pattern", "minLength", "maxLength", "contentEncoding");
  private static final List<String> OF_NUMBERS =
      List.of("minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "multipleOf");
  private static final List<String> OTHERS =
      List.of(
          "enum",
          "const",
          "format",
          "minItems",
          "maxItems",
          "uniqueItems",
          "minProperties",
          "maxProperties",
          "then",
          "else",
          "dependencies",
          "dependentSchemas",
          "unevaluatedProperties",
          "x-format",
          "x-unit",
          "x-time-pattern");

  /** The schema's own rules. There are none if it only states a type, combines or describes. */
  static Rules of(Located schema) {
    boolean hasAny =
        Stream.of(OF_OBJECTS, OF_ARRAYS, OF_STRINGS, OF_NUMBERS, OTHERS)
            .flatMap(List::stream)
            .anyMatch(keyword -> schema.has(keyword) && !schema.get(keyword).json().isBoolean());
    boolean hasFlags =
        schema.has("const")
            || schema.is("additionalProperties")
            || schema.is("unevaluatedProperties")
            || (schema.has("type")
                && Stream.of("additionalProperties", "uniqueItems", "x-constraints")
                    .anyMatch(schema::has));
    return hasAny || hasFlags ? new Rules(List.of(schema)) : NONE;
  }

  Rules and(Rules other) {
    return new Rules(Stream.concat(schemas.stream(), other.schemas.stream()).distinct().toList());
  }

  /** What each schema that has the keyword gives for it. */
  public List<Located> all(String keyword) {
    return schemas.stream().filter(one -> one.has(keyword)).map(one -> one.get(keyword)).toList();
  }

  public boolean has(String keyword) {
    return schemas.stream().anyMatch(schema -> schema.has(keyword));
  }

  /** The last text that is given for the keyword, or empty text. */
  public String text(String keyword) {
    return schemas.stream()
        .map(schema -> schema.text(keyword))
        .reduce("", (earlier, later) -> later.isEmpty() ? earlier : later);
  }

  /** Whether any schema gives the keyword this value. */
  public boolean says(String keyword, boolean flag) {
    return all(keyword).stream().anyMatch(given -> given.json().booleanValue(!flag) == flag);
  }

  /** The members of the objects that are given for a keyword, each with all its schemas. */
  public Map<String, List<Located>> byName(String keyword) {
    Map<String, List<Located>> found = new LinkedHashMap<>();
    for (Located object : all(keyword)) {
      object
          .members()
          .forEach((name, one) -> found.computeIfAbsent(name, k -> new ArrayList<>()).add(one));
    }
    return found;
  }

  /** Draft 3 has a flag on the member, and people still write that. */
  public Set<String> required() {
    Set<String> names = new LinkedHashSet<>();
    all("required").stream()
        .flatMap(list -> list.json().valueStream())
        .forEach(name -> name.stringValueOpt().ifPresent(names::add));
    all("properties").stream()
        .flatMap(members -> members.members().values().stream())
        .filter(member -> member.is("required"))
        .forEach(member -> names.add(member.key()));
    return names;
  }

  /** The values of this type that all list. Where lists contradict each other, the later counts. */
  List<JsonNode> values(JsonType type) {
    List<JsonNode> values = List.of();
    for (Located schema : schemas) {
      List<JsonNode> own =
          listedBy(schema).orElse(List.of()).stream().filter(type::holds).distinct().toList();
      List<JsonNode> common = own.stream().filter(new HashSet<>(values)::contains).toList();
      values = own.isEmpty() ? values : common.isEmpty() ? own : common;
    }
    return values;
  }

  /** The type that the keywords are for, where none is stated. */
  JsonType impliedType() {
    if (OF_OBJECTS.stream().anyMatch(this::has) && !has("items")) {
      return JsonType.OBJECT;
    } else if (OF_ARRAYS.stream().anyMatch(this::has)) {
      return JsonType.ARRAY;
    } else if (OF_STRINGS.stream().anyMatch(this::has)) {
      return JsonType.STRING;
    }
    return OF_NUMBERS.stream().anyMatch(this::has) ? JsonType.NUMBER : JsonType.ANY;
  }

  static Optional<List<JsonNode>> listedBy(Located schema) {
    if (schema.has("const")) {
      return Optional.of(List.of(schema.json().path("const")));
    }
    return schema.json().optional("enum").map(values -> values.valueStream().toList());
  }
}
