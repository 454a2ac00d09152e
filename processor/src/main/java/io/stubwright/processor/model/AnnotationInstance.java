package io.stubwright.processor.model;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** An annotation with every attribute, from which generated code can make an instance. */
public record AnnotationInstance(ClassName type, List<Attribute> attributes) {
  private static final Set<String> NO_PART_OF_THE_RULE = Set.of("message", "groups", "payload");

  /**
   * One attribute.
   *
   * @param value a string, a box, a {@link TypeName} for a class literal, an {@link EnumConstant},
   *     an annotation, or a list of these
   */
  public record Attribute(String name, TypeName type, Object value) {}

  /** A constant of an enum. */
  public record EnumConstant(ClassName type, String name) {}

  /** Such as {@code @Multiple(of = 5)}. */
  public String text() {
    String values =
        attributes.stream()
            .filter(attribute -> !NO_PART_OF_THE_RULE.contains(attribute.name()))
            .map(attribute -> attribute.name() + " = " + text(attribute.value()))
            .sorted()
            .collect(Collectors.joining(", "));
    return "@" + type.simpleName() + (values.isEmpty() ? "" : "(" + values + ")");
  }

  private static String text(Object value) {
    if (value instanceof List<?> values) {
      return values.stream().map(v -> text(v)).collect(Collectors.joining(", ", "[", "]"));
    } else if (value instanceof EnumConstant constant) {
      return constant.name();
    } else if (value instanceof AnnotationInstance nested) {
      return nested.text();
    }
    return value instanceof ClassName name ? name.simpleName() : value.toString();
  }
}
