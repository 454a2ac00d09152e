package io.stubwright.processor.typescript;

import io.stubwright.processor.model.CodecLinks;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import io.stubwright.processor.typescript.Types.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;

/** The TypeScript form of a type with a codec that is not generated, from its schema. */
final class CustomForms {
  private final WireType.Custom custom;
  private final Function<TypeUse, Form> ofPart;

  private CustomForms(WireType.Custom custom, Function<TypeUse, Form> ofPart) {
    this.custom = custom;
    this.ofPart = ofPart;
  }

  static Form of(WireType.Custom custom, Function<TypeUse, Form> ofPart) {
    return new CustomForms(custom, ofPart).form(custom.schema());
  }

  /** The parts that its form names. */
  static List<TypeUse> named(WireType.Custom custom) {
    List<TypeUse> parts = new ArrayList<>();
    of(
        custom,
        part -> {
          parts.add(part);
          return Types.JSON;
        });
    return parts;
  }

  /** A schema does not say how precise a user's codec is, so its numbers keep all their digits. */
  private Form form(JsonNode schema) {
    OptionalInt part = CodecLinks.position(schema);
    if (part.isPresent()) {
      return ofPart.apply(custom.links().parts().get(part.getAsInt()));
    }
    return switch (schema.path("type").asString("")) {
      case "string" -> Types.scalar(ScalarKind.STRING);
      case "boolean" -> Types.scalar(ScalarKind.BOOLEAN);
      case "integer" -> new Form("number | bigint", Types.JSON.codec());
      case "number" -> new Form("number | bigint | rpc.ExactNumber", Types.JSON.codec());
      case "object" -> object(schema);
      case "array" -> array(schema.path("items"));
      default -> Types.JSON;
    };
  }

  private Form array(JsonNode items) {
    if (!hasPart(items)) {
      return Types.scalar(ScalarKind.ARRAY_NODE);
    }
    Form element = form(items);
    String type = element.type().contains(" | ") ? "(" + element.type() + ")" : element.type();
    return new Form(type + "[]", "rpc.array(" + element.codec() + ")");
  }

  private Form object(JsonNode schema) {
    JsonNode rest = schema.path("additionalProperties");
    if (hasPart(rest) && !schema.has("properties")) {
      Form value = form(rest);
      return new Form("{ [key: string]: " + value.type() + " }", "rpc.map(" + value.codec() + ")");
    }
    if (!hasPart(schema.path("properties")) || rest.isObject() || rest.asBoolean(false)) {
      return Types.scalar(ScalarKind.OBJECT_NODE);
    }
    List<String> required = schema.path("required").valueStream().map(n -> n.asString("")).toList();
    List<String> types = new ArrayList<>();
    List<String> codecs = new ArrayList<>();
    for (Map.Entry<String, JsonNode> member : schema.path("properties").properties()) {
      Form value = form(member.getValue());
      boolean optional = !required.contains(member.getKey());
      types.add(SourceText.key(member.getKey()) + (optional ? "?: " : ": ") + value.type());
      codecs.add(
          "{ name: %s, codec: %s%s }"
              .formatted(
                  SourceText.literal(member.getKey()),
                  value.codec(),
                  optional ? ", optional: true" : ""));
    }
    return new Form(
        "{ " + String.join("; ", types) + " }",
        "rpc.struct(() => [" + String.join(", ", codecs) + "])");
  }

  private static boolean hasPart(JsonNode schema) {
    return CodecLinks.position(schema).isPresent()
        || schema.valueStream().anyMatch(CustomForms::hasPart);
  }
}
