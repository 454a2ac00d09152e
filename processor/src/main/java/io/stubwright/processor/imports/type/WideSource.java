package io.stubwright.processor.imports.type;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.imports.type.StructSource.Part;
import io.stubwright.processor.imports.type.StructSource.Start;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import javax.lang.model.element.Modifier;

/** Writes a class with public fields, for an object that has more members than a record can. */
final class WideSource {
  private static final AnnotationSpec NON_NULL =
      AnnotationSpec.builder(ClassName.get("org.jspecify.annotations", "NonNull")).build();

  private WideSource() {}

  /** {@code inside} is how its own code must spell its name. */
  static TypeSpec.Builder write(ClassName name, ClassName inside, List<Part> parts) {
    TypeSpec.Builder type =
        TypeSpec.classBuilder(name)
            .addModifiers(Modifier.FINAL)
            .addMethod(
                MethodSpec.constructorBuilder()
                    .addJavadoc("Makes one with no member set.\n")
                    .addModifiers(Modifier.PUBLIC)
                    .build());
    parts.forEach(part -> type.addField(field(part)));
    return type.addMethod(
            MethodSpec.methodBuilder("members")
                .addModifiers(Modifier.PRIVATE)
                .returns(Object[].class)
                .addStatement(
                    "return new $T[] {$L}",
                    Object.class,
                    Java.list(parts.stream().map(part -> Java.name(part.name())).toList()))
                .build())
        .addMethod(
            Java.override("equals")
                .returns(boolean.class)
                .addParameter(TypeName.get(Object.class).annotated(Marks.NULLABLE), "other")
                .addStatement(
                    "return other instanceof $T that && $T.deepEquals(members(), that.members())",
                    inside,
                    Arrays.class)
                .build())
        .addMethod(
            Java.override("hashCode")
                .returns(int.class)
                .addStatement("return $T.deepHashCode(members())", Arrays.class)
                .build())
        .addMethod(
            Java.override("toString")
                .returns(String.class)
                .addStatement(
                    "return $S + $T.deepToString(members())", name.simpleName(), Arrays.class)
                .build());
  }

  /** A field may be null unless it is marked. */
  private static FieldSpec field(Part part) {
    TypeName declared = part.declared().type();
    boolean refusesNull = part.start() == Start.REQUIRED && !declared.isPrimitive();
    FieldSpec.Builder field =
        FieldSpec.builder(
                refusesNull ? declared.annotated(NON_NULL) : declared, part.name(), Modifier.PUBLIC)
            .addJavadoc(part.declared().javadoc())
            .addAnnotations(part.declared().annotations());
    return (part.start() == Start.EMPTY_MAP
            ? field.initializer("new $T<>()", LinkedHashMap.class)
            : field)
        .build();
  }
}
