package io.stubwright.processor.imports.type;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.imports.draft.Draft;
import io.stubwright.processor.imports.draft.Use;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.lang.model.element.Modifier;

/** Writes a record that travels as one value: that of its component, or a constant. */
final class ValueSource {
  private ValueSource() {}

  static TypeSpec.Builder write(UseSpelling spelling, Draft draft, ClassName name) {
    TypeSpec.Builder type = TypeSpec.recordBuilder(name);
    if (draft instanceof Draft.Literal literal) {
      return type.addAnnotation(Marks.constant(Marks.rpc("RpcConstant"), literal.value).build());
    }
    Draft.Box box = (Draft.Box) draft;
    Use value = box.value();
    boolean hasMany = value.kind() instanceof Use.Elements || value.kind() instanceof Use.Entries;
    type.addAnnotation(Marks.rpc("RpcInline").build())
        .recordConstructor(
            MethodSpec.constructorBuilder()
                .addParameter(spelling.annotated(value, false), hasMany ? "values" : "value")
                .build());
    Optional.ofNullable(value.keywords().get("pattern"))
        .filter(pattern -> box.checksPattern)
        .flatMap(pattern -> Patterns.forJava(pattern.stringValue()))
        .ifPresent(pattern -> check(type, pattern));
    return type;
  }

  private static void check(TypeSpec.Builder type, String pattern) {
    type.addField(
            FieldSpec.builder(
                    Pattern.class, "FORM", Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
                .initializer("$T.compile($L)", Pattern.class, Java.string(pattern))
                .build())
        .addMethod(
            MethodSpec.compactConstructorBuilder()
                .addJavadoc("Refuses text of another form, which is then read as another arm.\n")
                .addModifiers(Modifier.PUBLIC)
                .beginControlFlow("if (!FORM.matcher(value).matches())")
                .addStatement(
                    "throw new $T($S + FORM)", IllegalArgumentException.class, "must match ")
                .endControlFlow()
                .build());
  }
}
