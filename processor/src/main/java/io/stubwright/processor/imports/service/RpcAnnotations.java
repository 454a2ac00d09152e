package io.stubwright.processor.imports.service;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import io.stubwright.processor.emit.syntax.Java;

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

  static AnnotationSpec.Builder withStructure(
      AnnotationSpec.Builder annotation, boolean byPosition) {
    return annotation.addMember(
        "paramStructure",
        "$T.$L",
        ClassName.get(PACKAGE, "ParamStructure"),
        byPosition ? "BY_POSITION" : "BY_NAME");
  }
}
