package io.stubwright.processor.read.type;

import io.stubwright.processor.read.compiler.Mirrors;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;

/** Looks inside a type as it is written. */
final class TypeVariables {
  private TypeVariables() {}

  /** The type variables that it names, in alphabetical order. */
  static Map<String, TypeMirror> in(TypeMirror type) {
    Map<String, TypeMirror> found = new TreeMap<>();
    all(type)
        .filter(inner -> inner.getKind() == TypeKind.TYPEVAR)
        .forEach(inner -> found.put(Mirrors.name(((TypeVariable) inner).asElement()), inner));
    return found;
  }

  /** The type, and every type that is written inside it. */
  static Stream<TypeMirror> all(TypeMirror type) {
    List<? extends TypeMirror> inner =
        switch (type.getKind()) {
          case DECLARED -> ((DeclaredType) type).getTypeArguments();
          case ARRAY -> List.of(((ArrayType) type).getComponentType());
          case WILDCARD ->
              Stream.of(
                      ((WildcardType) type).getExtendsBound(),
                      ((WildcardType) type).getSuperBound())
                  .filter(Objects::nonNull)
                  .toList();
          default -> List.of();
        };
    return Stream.concat(Stream.of(type), inner.stream().flatMap(TypeVariables::all));
  }
}
