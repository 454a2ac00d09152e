package io.stubwright.processor.imports.schema;

import io.stubwright.processor.imports.document.Located;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Numbers schemas, so that two that differ only in their words for people get one number. */
public final class Fingerprints {
  private static final Set<String> FOR_PEOPLE =
      Set.of("title", "description", "summary", "$comment", "example", "examples", "$schema");
  private static final Set<String> BY_NAME = Set.of("properties", "patternProperties");
  private static final Set<String> VALUES = Set.of("const", "enum", "default");

  private final Map<Located, Binding> bindings;
  private final Map<Located, Integer> byPlace = new HashMap<>();
  private final Map<Object, Integer> byContent = new HashMap<>();

  public Fingerprints(Map<Located, Binding> bindings) {
    this.bindings = bindings;
  }

  public int of(Located schema) {
    Integer number = byPlace.get(schema);
    if (number == null) {
      Object content = bindings.containsKey(schema) ? schema : content(schema);
      number = byContent.computeIfAbsent(content, unused -> byContent.size());
      byPlace.put(schema, number);
    }
    return number;
  }

  private Object content(Located schema) {
    if (schema.json().isArray()) {
      return schema.elements().stream().map(this::of).toList();
    } else if (!schema.json().isObject()) {
      return schema.json();
    }
    Map<String, Object> keywords = new HashMap<>();
    schema
        .members()
        .forEach(
            (name, given) -> {
              if (!FOR_PEOPLE.contains(name)) {
                keywords.put(name, keyword(name, given));
              }
            });
    return keywords;
  }

  private Object keyword(String name, Located given) {
    if (BY_NAME.contains(name)) {
      Map<String, Integer> members = new HashMap<>();
      given.members().forEach((member, schema) -> members.put(member, of(schema)));
      return members;
    } else if (name.equals("required") && given.json().isArray()) {
      return Set.copyOf(given.json().values());
    } else if (name.equals("$ref")) {
      // Any other reference may lead to a different place from each schema that has it.
      String text = given.json().asString("");
      return text.contains("#/components/") ? List.of(given.file(), text) : given;
    }
    return VALUES.contains(name) ? given.json() : of(given);
  }
}
