package io.stubwright.processor.imports.draft;

import io.stubwright.processor.imports.document.Located;
import io.stubwright.processor.imports.schema.Alternative;
import io.stubwright.processor.imports.schema.JsonType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** Drafts an enum from listed strings or whole numbers, in one schema or in many options. */
final class Enums {
  /** A class's initializer has room for about twice as many. */
  private static final int MOST_CONSTANTS = 1500;

  private final Drafts drafts;

  Enums(Drafts drafts) {
    this.drafts = drafts;
  }

  /** Whether a value can be an enum's or an {@code RpcConstant}'s. */
  static boolean isSimple(JsonNode value) {
    return value.isString()
        ? value.stringValue().length() < 10_000
        : value.isBoolean()
            || value.isNull()
            || (value.isIntegralNumber() && value.bigIntegerValue().bitLength() < 53);
  }

  /** Whether they all list strings, or all whole numbers. */
  static boolean isEnum(List<Alternative> parts) {
    List<JsonNode> values = parts.stream().flatMap(part -> part.values().stream()).toList();
    return parts.stream().noneMatch(part -> part.values().isEmpty())
        && values.size() <= MOST_CONSTANTS
        && values.stream().allMatch(Enums::isSimple)
        && (values.stream().allMatch(JsonNode::isString)
            || values.stream().allMatch(JsonNode::isNumber));
  }

  Draft.Enumeration of(List<Alternative> parts, @Nullable Located origin) {
    Map<JsonNode, Notes> values = new LinkedHashMap<>();
    for (Alternative part : parts) {
      List<JsonNode> own = part.values();
      for (JsonNode value : own) {
        boolean isOwnOption = parts.size() > 1 && own.size() == 1;
        values.putIfAbsent(
            value.isNumber() ? JsonNodeFactory.instance.numberNode(value.longValue()) : value,
            isOwnOption
                ? Notes.of(
                    Stream.concat(part.options().stream(), Stream.ofNullable(part.origin()))
                        .toList())
                : notes(part, value));
      }
    }
    Located keyed = Drafts.keyed(origin);
    Notes notes = Drafts.notes(origin);
    JsonNode otherwise =
        parts.get(0).rules().all("x-enum-default").stream()
            .map(Located::json)
            .filter(value -> value.isString() && values.containsKey(value))
            .findFirst()
            .orElse(null);
    return drafts.get(
        Draft.Enumeration.class,
        keyed != null
            ? keyed
            : List.of(notes.title(), values.keySet(), Optional.ofNullable(otherwise)),
        () -> new Draft.Enumeration(origin, notes, values, otherwise),
        filled -> {});
  }

  /** The enum where a value is used. Servers add values, and an old client must still read them. */
  Draft opened(Draft.Enumeration listed) {
    if (listed.otherwise != null) {
      return listed;
    }
    return drafts.get(
        Draft.Union.class,
        listed,
        () -> new Draft.Union(null, new Notes("", "", listed.notes.isDeprecated()), listed),
        union -> {
          union.add(listed, "");
          addUnlisted(union, listed.json());
        });
  }

  static void addUnlisted(Draft.Union union, JsonType json) {
    Draft.Box unknown =
        Draft.Box.around(
            Use.of(json == JsonType.STRING ? String.class : long.class),
            Notes.saying("A value that the document does not list."),
            json);
    union.add(unknown, "Unknown");
    union.unlisted.add(unknown);
  }

  /** We list descriptions by value, and other tools by position. */
  private static Notes notes(Alternative part, JsonNode value) {
    for (Located schema : part.rules().schemas()) {
      int position = schema.json().path("enum").valueStream().toList().indexOf(value);
      String name = beside(schema, "x-enum-varnames", value, position);
      String description = beside(schema, "x-enum-descriptions", value, position);
      boolean isDeprecated =
          schema.json().path("x-enum-deprecated").valueStream().anyMatch(value::equals);
      if (isDeprecated || !name.isEmpty() || !description.isEmpty()) {
        return new Notes(name, description, isDeprecated);
      }
    }
    return Notes.NONE;
  }

  private static String beside(Located schema, String keyword, JsonNode value, int position) {
    JsonNode texts = schema.json().path(keyword);
    return (texts.isArray() ? texts.path(position) : texts.path(value.asString())).stringValue("");
  }
}
