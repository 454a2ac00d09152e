package io.stubwright.processor.read.type;

import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.compiler.TypeBindings.Binding;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.PrimitiveType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;
import tools.jackson.databind.JsonNode;

/**
 * A user's codec.
 *
 * @param target the type that it is for, which may name the codec's type variables
 * @param parts the parameters of its constructor, each a {@code Codec}
 */
record CodecClass(
    TypeElement element,
    TypeMirror target,
    JsonNode schema,
    List<? extends VariableElement> parts) {

  boolean isGeneric() {
    return !element.getTypeParameters().isEmpty();
  }

  /** What each of its type variables stands for in this use; empty if it is for another type. */
  Optional<Map<String, Binding>> match(Binding use, Symbols symbols) {
    TypeMirror type = use.type();
    if (type.getKind().isPrimitive()) {
      type = symbols.types().boxedClass((PrimitiveType) type).asType();
    }
    Map<String, Binding> found = new HashMap<>();
    boolean fits =
        isGeneric() ? unify(target, use, found, symbols) : symbols.types().isSameType(target, type);
    return fits ? Optional.of(found) : Optional.empty();
  }

  private static boolean unify(
      TypeMirror pattern, Binding written, Map<String, Binding> found, Symbols symbols) {
    Binding use = written.bindings().resolve(written.type(), written.typeAnnotations());
    TypeMirror type = use.type();
    if (pattern.getKind() == TypeKind.TYPEVAR) {
      TypeVariable variable = (TypeVariable) pattern;
      Binding before = found.putIfAbsent(Mirrors.name(variable.asElement()), use);
      return (before == null || symbols.types().isSameType(before.type(), type))
          && isWithin(type, variable, symbols);
    }
    if (pattern.getKind() != type.getKind()) {
      return false;
    }
    if (type.getKind() == TypeKind.ARRAY) {
      Binding element =
          new Binding(
              ((ArrayType) type).getComponentType(),
              use.typeAnnotations().inside("["),
              use.bindings());
      return unify(((ArrayType) pattern).getComponentType(), element, found, symbols);
    }
    if (type.getKind() != TypeKind.DECLARED) {
      return symbols.types().isSameType(pattern, type);
    }
    List<? extends TypeMirror> patterns = ((DeclaredType) pattern).getTypeArguments();
    List<? extends TypeMirror> arguments = ((DeclaredType) type).getTypeArguments();
    return Mirrors.erased(pattern).equals(Mirrors.erased(type))
        && patterns.size() == arguments.size()
        && IntStream.range(0, patterns.size())
            .allMatch(
                i ->
                    unify(
                        patterns.get(i),
                        new Binding(
                            arguments.get(i), use.typeAnnotations().argument(i), use.bindings()),
                        found,
                        symbols));
  }

  private static boolean isWithin(TypeMirror type, TypeVariable variable, Symbols symbols) {
    String bound = Mirrors.erased(variable);
    TypeMirror upper =
        type.getKind() == TypeKind.WILDCARD ? ((WildcardType) type).getExtendsBound() : type;
    return !type.getKind().isPrimitive()
        && (bound.equals("java.lang.Object") || (upper != null && symbols.isSubtype(upper, bound)));
  }
}
