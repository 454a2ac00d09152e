package io.stubwright.processor.imports.type;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.imports.type.StructSource.Part;
import io.stubwright.processor.imports.type.StructSource.Start;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.lang.model.element.Modifier;

/** Writes the builder of a record that has many optional members. */
final class BuilderSource {
  private BuilderSource() {}

  static void addTo(TypeSpec.Builder type, ClassName record, ClassName name, List<Part> parts) {
    TypeSpec.Builder builder =
        TypeSpec.classBuilder(name)
            .addJavadoc("Makes the record from the members that are set.\n")
            .addModifiers(Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
            .addMethod(MethodSpec.constructorBuilder().addModifiers(Modifier.PRIVATE).build());
    MethodSpec.Builder copy =
        MethodSpec.methodBuilder("toBuilder")
            .addJavadoc("A builder that starts with these members.\n")
            .addModifiers(Modifier.PUBLIC)
            .returns(name)
            .addStatement("$1T builder = new $1T()", name);
    for (Part part : parts) {
      builder.addField(field(part)).addMethod(setter(name, part));
      copy.addStatement("builder.$1L = $1L", part.name());
    }
    builder.addMethod(
        MethodSpec.methodBuilder("build")
            .addJavadoc(
                "Throws {@link $T} if a required member is not set.\n", NullPointerException.class)
            .addModifiers(Modifier.PUBLIC)
            .returns(record)
            .addStatement(
                "return new $T(\n$L)",
                record,
                parts.stream().map(BuilderSource::argument).collect(CodeBlock.joining(",\n")))
            .build());
    type.addMethod(
            MethodSpec.methodBuilder("builder")
                .addJavadoc("A builder with no member set.\n")
                .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
                .returns(name)
                .addStatement("return new $T()", name)
                .build())
        .addMethod(copy.addStatement("return builder").build())
        .addType(builder.build());
  }

  private static FieldSpec field(Part part) {
    TypeName type =
        part.start() == Start.REQUIRED ? part.bare().box().annotated(Marks.NULLABLE) : part.bare();
    FieldSpec.Builder field = FieldSpec.builder(type, part.name(), Modifier.PRIVATE);
    return (part.start() == Start.EMPTY_MAP ? field.initializer("$T.of()", Map.class) : field)
        .build();
  }

  private static MethodSpec setter(ClassName builder, Part part) {
    MethodSpec.Builder setter =
        MethodSpec.methodBuilder(part.name())
            .addJavadoc(part.declared().javadoc())
            .addModifiers(Modifier.PUBLIC)
            .returns(builder)
            .addParameter(part.bare(), part.name())
            .addStatement("this.$1L = $1L", part.name())
            .addStatement("return this");
    return (part.isDeprecated() ? setter.addAnnotation(Deprecated.class) : setter).build();
  }

  private static CodeBlock argument(Part part) {
    return part.start() == Start.REQUIRED
        ? CodeBlock.of(
            "$T.requireNonNull($L, $S)", Objects.class, part.name(), part.name() + " is required")
        : Java.name(part.name());
  }
}
