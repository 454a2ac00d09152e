package io.stubwright.processor.model.arm;

import io.stubwright.processor.model.CodecLinks;
import io.stubwright.processor.model.ScalarKind.Json;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * The forms of a type with a codec that is not generated. All that is known of it is its schema.
 */
final class SchemaForms {
  private final Function<TypeUse, List<Form>> ofPart;

  SchemaForms(Function<TypeUse, List<Form>> ofPart) {
    this.ofPart = ofPart;
  }

  List<Form> of(JsonNode schema, WireType.Custom custom, TypeUse use) {
    OptionalInt part = CodecLinks.position(schema);
    JsonNode options = schema.has("oneOf") ? schema.path("oneOf") : schema.path("anyOf");
    List<JsonNode> listed =
        schema.has("const")
            ? List.of(schema.path("const"))
            : schema.path("enum").valueStream().toList();
    if (part.isPresent()) {
      return ofPart.apply(custom.links().parts().get(part.getAsInt())).stream()
          .map(form -> outside(form, use))
          .toList();
    } else if (ScalarForms.areConstants(listed)) {
      return ScalarForms.constants(listed);
    } else if (!options.isEmpty()) {
      return options.valueStream().flatMap(option -> of(option, custom, use).stream()).toList();
    }
    JsonNode type = schema.path("type");
    List<String> names =
        (type.isArray() ? type.valueStream() : Stream.of(type))
            .map(name -> name.asString(""))
            .toList();
    List<String> patterns =
        schema.optional("pattern").stream().map(pattern -> pattern.asString("")).toList();
    List<Form.Entry> required =
        schema
            .path("required")
            .valueStream()
            .map(name -> new Form.Entry(List.of(name.asString("")), Form.Part.ANY, true))
            .distinct()
            .toList();
    List<Form> forms =
        Stream.of(Json.values())
            // A user's codec never sees null.
            .filter(
                json -> json != Json.NULL && names.contains(json.name().toLowerCase(Locale.ROOT)))
            .map(
                json ->
                    json == Json.OBJECT
                        ? new Form.Entries(required, Form.Part.ANY)
                        : ScalarForms.ofKind(json, use, patterns))
            .toList();
    return forms.isEmpty()
        ? List.of(ScalarForms.ofKind(custom.hasText() ? Json.STRING : Json.ANY, use, patterns))
        : forms;
  }

  /** Only the codec reads what its schema describes, so no generated one may be tried on that. */
  private static Form outside(Form form, TypeUse custom) {
    UnaryOperator<Form.Part> hide = part -> part.constants().isEmpty() ? Form.Part.ANY : part;
    if (form instanceof Form.Single single && single.json() != Json.NULL) {
      return new Form.Single(single.json(), single.constants(), single.patterns(), custom);
    } else if (form instanceof Form.Elements array) {
      return new Form.Elements(
          array.parts().stream().map(hide).toList(), array.read(), array.written());
    } else if (form instanceof Form.Entries object) {
      return new Form.Entries(
          object.entries().stream()
              .map(e -> new Form.Entry(e.names(), hide.apply(e.part()), e.isRequired()))
              .toList(),
          object.others() == null ? null : Form.Part.ANY);
    }
    return form;
  }
}
