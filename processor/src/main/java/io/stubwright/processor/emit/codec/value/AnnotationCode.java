package io.stubwright.processor.emit.codec.value;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.WildcardTypeName;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.model.AnnotationInstance;
import io.stubwright.processor.model.AnnotationInstance.Attribute;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** An instance of an annotation, as an anonymous class where the JDK would make a proxy. */
final class AnnotationCode {
  private static final ClassName CLASS = ClassName.get(Class.class);

  private AnnotationCode() {}

  static CodeBlock instance(AnnotationInstance annotation) {
    TypeSpec.Builder type = TypeSpec.anonymousClassBuilder("").addSuperinterface(annotation.type());
    List<CodeBlock> same = new ArrayList<>();
    List<CodeBlock> hashes = new ArrayList<>();
    same.add(CodeBlock.of("other instanceof $T that", annotation.type()));
    for (Attribute attribute : annotation.attributes()) {
      String name = attribute.name();
      type.addMethod(getter(name, attribute.type(), value(attribute.value(), attribute.type())));
      same.add(CodeBlock.of("$1T.deepEquals($2L(), that.$2L())", Objects.class, name));
      Class<?> hasher = attribute.type() instanceof ArrayTypeName ? Arrays.class : Objects.class;
      hashes.add(
          CodeBlock.of(
              "(127 * $L.hashCode() ^ $T.hashCode($L()))", Java.string(name), hasher, name));
    }
    TypeName anyAnnotation =
        ParameterizedTypeName.get(CLASS, WildcardTypeName.subtypeOf(Annotation.class));
    CodeBlock hash = hashes.isEmpty() ? Java.name("0") : CodeBlock.join(hashes, "$W+ ");
    return CodeBlock.of(
        "$L",
        type.addMethod(
                getter("annotationType", anyAnnotation, value(annotation.type(), anyAnnotation)))
            .addMethod(
                getter("equals", TypeName.BOOLEAN, CodeBlock.join(same, "$W&& ")).toBuilder()
                    .addParameter(Object.class, "other")
                    .build())
            .addMethod(getter("hashCode", TypeName.INT, hash))
            .addMethod(
                getter("toString", ClassName.get(String.class), Java.string(annotation.text())))
            .build());
  }

  private static MethodSpec getter(String name, TypeName type, CodeBlock value) {
    // Not a statement, since JavaPoet cannot nest those and a value may be a class of its own.
    return Java.override(name).returns(type).addCode("return $L;\n", value).build();
  }

  private static CodeBlock value(Object value, TypeName type) {
    if (value instanceof List<?> elements) {
      TypeName component = ((ArrayTypeName) type).componentType();
      TypeName raw = component instanceof ParameterizedTypeName ? CLASS : component;
      List<CodeBlock> values = elements.stream().map(e -> value(e, component)).toList();
      return CodeBlock.of("new $T[] {$L}", raw, Java.list(values));
    } else if (value instanceof AnnotationInstance nested) {
      return instance(nested);
    } else if (value instanceof AnnotationInstance.EnumConstant constant) {
      return CodeBlock.of("$T.$L", constant.type(), constant.name());
    } else if (value instanceof TypeName literal) {
      return CodeBlock.of("$T.class", literal);
    }
    return constant(value);
  }

  /** A string or a box, as Java spells it. */
  static CodeBlock constant(Object value) {
    if (value instanceof String text) {
      return Java.string(text);
    } else if (value instanceof Character c) {
      boolean plain = c >= ' ' && c <= '~' && c != '\'' && c != '\\';
      return Java.name(plain ? "'" + c + "'" : "(char) " + (int) c);
    } else if (value instanceof Float || value instanceof Double) {
      double number = ((Number) value).doubleValue();
      if (!Double.isFinite(number)) {
        String infinity = number > 0 ? "POSITIVE_INFINITY" : "NEGATIVE_INFINITY";
        return CodeBlock.of("$T.$L", Float.class, Double.isNaN(number) ? "NaN" : infinity);
      }
    }
    return Java.name(value + (value instanceof Long ? "L" : value instanceof Float ? "f" : ""));
  }
}
