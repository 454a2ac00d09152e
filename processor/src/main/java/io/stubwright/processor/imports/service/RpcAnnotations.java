package io.stubwright.processor.imports.service;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import io.stubwright.processor.emit.syntax.Java;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The runtime's annotations, whose classes the processor does not have. */
final class RpcAnnotations {
  private static final String PACKAGE = "io.stubwright";

  private RpcAnnotations() {}

  static AnnotationSpec.Builder named(String name) {
    return AnnotationSpec.builder(ClassName.get(PACKAGE, name));
  }

  static AnnotationSpec.Builder withValue(String name, String value) {
    return named(name).addMember("value", Java.string(value));
  }

  /** The annotation that holds a JSON value, or none for null. */
  static List<AnnotationSpec> literal(String name, @Nullable JsonNode value) {
    return value == null ? List.of() : List.of(withValue(name, value.toString()).build());
  }

  static AnnotationSpec.Builder withStructure(
      AnnotationSpec.Builder annotation, boolean byPosition) {
    return annotation.addMember(
        "paramStructure",
        "$T.$L",
        ClassName.get(PACKAGE, "ParamStructure"),
        byPosition ? "BY_POSITION" : "BY_NAME");
  }
}
