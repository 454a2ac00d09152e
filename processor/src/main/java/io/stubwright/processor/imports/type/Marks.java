package io.stubwright.processor.imports.type;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import io.stubwright.processor.emit.syntax.Java;
import tools.jackson.databind.JsonNode;

/** The annotations that imported types have. */
final class Marks {
  static final AnnotationSpec NULLABLE =
      AnnotationSpec.builder(ClassName.get("org.jspecify.annotations", "Nullable")).build();

  private Marks() {}

  static AnnotationSpec.Builder rpc(String name) {
    return AnnotationSpec.builder(ClassName.get("io.stubwright", name));
  }

  /** They come with Jackson 3, which the runtime needs. */
  static ClassName jacksonType(String name, String... nested) {
    return ClassName.get("com.fasterxml.jackson.annotation", name, nested);
  }

  static AnnotationSpec.Builder jackson(String name) {
    return AnnotationSpec.builder(jacksonType(name));
  }

  static AnnotationSpec.Builder jakarta(String name) {
    return AnnotationSpec.builder(ClassName.get("jakarta.validation.constraints", name));
  }

  static AnnotationSpec.Builder text(AnnotationSpec.Builder mark, String attribute, String text) {
    return mark.addMember(attribute, Java.string(text));
  }

  /** Text is bare, unless it could be taken for other JSON. */
  static AnnotationSpec.Builder constant(AnnotationSpec.Builder mark, JsonNode value) {
    boolean isBare =
        value.isString()
            && value.stringValue().matches("(?!true$|false$|null$)([A-Za-z_$@]|0x)[\\w./:-]*");
    return text(mark, "value", isBare ? value.stringValue() : value.toString());
  }
}
