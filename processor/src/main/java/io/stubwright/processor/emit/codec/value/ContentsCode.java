package io.stubwright.processor.emit.codec.value;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import io.stubwright.processor.emit.syntax.JavaTypes;
import io.stubwright.processor.emit.syntax.SpiTypes;
import io.stubwright.processor.model.Conversion;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Member;
import io.stubwright.processor.model.WireType;
import java.util.AbstractMap;
import java.util.Collections;
import java.util.Optional;

/** Turns the collections that are read through a plain list or map into that, and back. */
public final class ContentsCode {
  private static final String GUAVA = "com.google.common.collect";

  private ContentsCode() {}

  /** An expression for the plain list or map. */
  static CodeBlock of(Conversion.Contents contents, CodeBlock object) {
    return switch (contents) {
      case COLLECTION, MAP -> object;
      case PROPERTIES -> CodeBlock.of("$T.texts($L)", SpiTypes.COERCIONS, object);
      case ENTRY ->
          CodeBlock.of("$1T.singletonMap($2L.getKey(), $2L.getValue())", Collections.class, object);
      case LIST_MULTIMAP -> CodeBlock.of("$L.asMap()", object);
      case SET_MULTIMAP -> CodeBlock.of("$T.asMap($L)", ClassName.get(GUAVA, "Multimaps"), object);
    };
  }

  /** Statements that return the value, given the variable {@code inner}. */
  public static CodeBlock make(Conversion.Contents contents, JavaTypes types, WireType.Named type) {
    TypeName made = types.made(type);
    ClassName raw = types.className(type.name());
    CodeBlock.Builder code = CodeBlock.builder();
    return switch (contents) {
      case COLLECTION, MAP, PROPERTIES ->
          code.addStatement("$1T value = new $1T()", made)
              .addStatement(
                  "value.$L(inner)",
                  contents == Conversion.Contents.COLLECTION ? "addAll" : "putAll")
              .addStatement("return value")
              .build();
      case ENTRY ->
          code.beginControlFlow("if (inner.size() != 1)")
              .addStatement(
                  "throw new $T($S)", IllegalArgumentException.class, "must have one member")
              .endControlFlow()
              .addStatement(
                  "return new $T<>(inner.entrySet().iterator().next())",
                  AbstractMap.SimpleEntry.class)
              .build();

      case LIST_MULTIMAP -> multimap(raw, made, "ListMultimap", "arrayListValues");
      case SET_MULTIMAP -> multimap(raw, made, "SetMultimap", "linkedHashSetValues");
    };
  }

  /** It is built on the JDK's maps and sets, which stay fast where hash codes collide. */
  private static CodeBlock multimap(ClassName raw, TypeName made, String kind, String values) {
    TypeName built =
        ParameterizedTypeName.get(
            ClassName.get(GUAVA, kind),
            ((ParameterizedTypeName) made).typeArguments().toArray(TypeName[]::new));
    boolean isInterface = raw.simpleName().equals("Multimap") || raw.simpleName().equals(kind);
    String copy = raw.simpleName().startsWith("Immutable") ? "copyOf" : "create";
    return CodeBlock.builder()
        .addStatement(
            "$T value = $T.linkedHashKeys().$L().build()",
            built,
            ClassName.get(GUAVA, "MultimapBuilder"),
            values)
        .addStatement("inner.forEach(value::putAll)")
        .addStatement(
            isInterface
                ? CodeBlock.of("return value")
                : CodeBlock.of("return $T.$L(value)", raw, copy))
        .build();
  }

  /** An expression for what the object travels as, unless it is never written. */
  public static Optional<CodeBlock> unwrapped(Declaration.Wrapper wrapper, CodeBlock object) {
    if (wrapper.conversion() instanceof Conversion.Contents contents) {
      return Optional.of(of(contents, object));
    }
    Member.Accessor getter = wrapper.getter();
    if (getter == null) {
      return wrapper.conversion() instanceof Conversion.Call
          ? Optional.empty()
          : Optional.of(object);
    }
    return Optional.of(CodeBlock.of(getter.isField() ? "$L.$L" : "$L.$L()", object, getter.name()));
  }
}
