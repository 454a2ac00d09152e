package io.stubwright.processor.model.arm;

import io.stubwright.processor.model.Constraint;
import io.stubwright.processor.model.ObjectForm;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.ScalarKind.Json;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** The forms of the built-in types that have no parts, and of constants. */
final class ScalarForms {
  static final Constraint.Size ANY_LENGTH = new Constraint.Size(0, Integer.MAX_VALUE);
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  static final Form NULL = new Form.Single(Json.NULL, List.of(), List.of(), Form.Part.ANY.type());

  /** The strings that Jackson writes for a double that JSON has no number for. */
  static final Form.Single NOT_FINITE =
      new Form.Single(
          Json.STRING,
          texts(Stream.of("NaN", "Infinity", "-Infinity")),
          List.of(),
          TypeUse.of(new WireType.Scalar(ScalarKind.DOUBLE, false)));

  private ScalarForms() {}

  static Form ofKind(Json json, TypeUse use, List<String> morePatterns) {
    Stream<String> patterns =
        rules(use, Constraint.Matches.class).flatMap(rule -> rule.portable().stream());
    List<JsonNode> asserted =
        rules(use, Constraint.Plain.class)
            .filter(
                rule ->
                    json == Json.BOOLEAN
                        && (rule == Constraint.Plain.TRUE || rule == Constraint.Plain.FALSE))
            .<JsonNode>map(rule -> NODES.booleanNode(rule == Constraint.Plain.TRUE))
            .toList();
    return switch (json) {
      case NULL -> NULL;
      case ANY -> new Form.Anything();
      case ARRAY -> new Form.Elements(List.of(Form.Part.ANY), ANY_LENGTH, ANY_LENGTH);
      case OBJECT -> new Form.Entries(List.of(), Form.Part.ANY);
      case BOOLEAN, INTEGER, NUMBER, STRING ->
          new Form.Single(
              json, asserted, Stream.concat(patterns, morePatterns.stream()).toList(), use);
    };
  }

  static <T> Stream<T> rules(TypeUse use, Class<T> kind) {
    return use.constraints().stream()
        .map(Constraint::rule)
        .filter(kind::isInstance)
        .map(kind::cast);
  }

  static boolean areConstants(List<JsonNode> values) {
    return !values.isEmpty() && values.stream().allMatch(ObjectForm.Constant::canBe);
  }

  /** A form for each kind among them. */
  static List<Form> constants(List<JsonNode> values) {
    Map<Json, List<JsonNode>> byKind = new EnumMap<>(Json.class);
    for (JsonNode value : values) {
      // Numbers are equal as nodes only if they have one class.
      byKind
          .computeIfAbsent(ObjectForm.Constant.kindOf(value).json(), json -> new ArrayList<>())
          .add(value.isNumber() ? NODES.numberNode(value.longValue()) : value);
    }
    List<Form> forms = new ArrayList<>();
    byKind.forEach(
        (json, own) ->
            forms.add(
                json == Json.NULL
                    ? NULL
                    : new Form.Single(
                        json, own.stream().distinct().toList(), List.of(), Form.Part.ANY.type())));
    return forms;
  }

  static List<JsonNode> texts(Stream<String> texts) {
    return texts.<JsonNode>map(NODES::stringNode).toList();
  }
}
