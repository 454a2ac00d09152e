package io.stubwright.processor.read.literal;

import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.TypeUse;
import java.util.List;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** Finds which variant a literal is. It must name its variant, even where there is a default. */
final class UnionLiterals {
  private UnionLiterals() {}

  static Optional<String> fault(LiteralCheck check, JsonNode value, Declaration.Union union) {
    List<String> names = union.variants().stream().map(Declaration.Variant::tag).toList();
    String oneOf = " one of " + String.join(", ", names);
    String tag = union.tagging().member();
    return switch (union.tagging().style()) {
      case PROPERTY -> {
        if (!value.isObject()) {
          yield Optional.of(" must be a JSON object");
        }
        int position =
            value.path(tag).isValueNode() ? names.indexOf(value.path(tag).asString("")) : -1;
        yield position < 0
            ? Optional.of("." + tag + " must be" + oneOf)
            : check.variantFault(value, union.variants().get(position).type(), tag);
      }
      case WRAPPER_OBJECT -> {
        String name = value.size() == 1 ? String.join("", value.propertyNames()) : "";
        yield names.contains(name)
            ? inside(check, value.path(name), union, names.indexOf(name), "." + name)
            : Optional.of(" must be an object whose only member is" + oneOf);
      }
      case WRAPPER_ARRAY -> {
        int position = value.size() == 2 ? names.indexOf(value.path(0).asString("")) : -1;
        yield position < 0
            ? Optional.of(" must be an array of" + oneOf + ", and then its value")
            : inside(check, value.path(1), union, position, "[1]");
      }
      case DEDUCED, UNTAGGED ->
          union.listed().stream()
                  .filter(variant -> variant.role() != Declaration.Role.WRITTEN)
                  .anyMatch(variant -> check.fault(value, TypeUse.of(variant.type())).isEmpty())
              ? Optional.empty()
              : Optional.of(" must be" + oneOf);
    };
  }

  private static Optional<String> inside(
      LiteralCheck check, JsonNode value, Declaration.Union union, int position, String step) {
    return check.fault(value, TypeUse.of(union.variants().get(position).type())).map(step::concat);
  }
}
