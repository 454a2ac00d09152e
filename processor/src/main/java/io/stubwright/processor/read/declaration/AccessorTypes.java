package io.stubwright.processor.read.declaration;

import io.stubwright.processor.model.Container;
import io.stubwright.processor.read.annotation.Jackson;
import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.compiler.TypeAnnotations;
import io.stubwright.processor.read.property.Slot;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;

/**
 * What the Java types of a property's accessors and their annotations say, before they are read.
 */
final class AccessorTypes {
  static final String OPTIONAL = "java.util.Optional";

  private final Symbols symbols;
  private final AnnotationReader annotationReader;

  AccessorTypes(Symbols symbols, AnnotationReader annotationReader) {
    this.symbols = symbols;
    this.annotationReader = annotationReader;
  }

  /** Whether it is marked {@code JsonIgnoreType}, or inherits that. */
  boolean isIgnored(TypeMirror type) {
    if (type.getKind() != TypeKind.DECLARED) {
      return false;
    }
    return Jackson.find(annotationReader.on(Mirrors.element(type)), "JsonIgnoreType")
        .map(annotation -> annotation.flag("value", true))
        .orElseGet(() -> symbols.types().directSupertypes(type).stream().anyMatch(this::isIgnored));
  }

  /** Whether the type has the accessor from a generic class that it extends as a raw type. */
  boolean inheritsRaw(TypeMirror type, Element accessor) {
    TypeElement owner = Mirrors.owner(accessor);
    return !owner.getTypeParameters().isEmpty()
        && symbols.types().directSupertypes(type).stream()
            .filter(above -> above.getKind() == TypeKind.DECLARED)
            .anyMatch(
                above ->
                    Mirrors.element(above).equals(owner)
                        ? ((DeclaredType) above).getTypeArguments().isEmpty()
                        : inheritsRaw(above, accessor));
  }

  TypeAnnotations annotationsOf(Slot slot, boolean memberIsOptional) {
    TypeAnnotations all = TypeAnnotations.NONE;
    for (Element element : slot.elements()) {
      all = all.and(annotationsOf(element, memberIsOptional));
    }
    return all;
  }

  /**
   * The annotations of one element. If only it or only the member is an Optional, they are moved to
   * fit the member's type.
   */
  private TypeAnnotations annotationsOf(Element element, boolean memberIsOptional) {
    if (element instanceof ExecutableElement setter && !setter.getParameters().isEmpty()) {
      return TypeAnnotations.of("", annotationReader.on(setter))
          .and(annotationReader.of(setter.getParameters().get(setter.getParameters().size() - 1)));
    }
    TypeAnnotations typeAnnotations = annotationReader.of(element);
    boolean isOptional = is(OPTIONAL, Mirrors.valueType(element));
    if (isOptional == memberIsOptional) {
      return typeAnnotations;
    }
    TypeAnnotations declared = TypeAnnotations.of("", typeAnnotations.here());
    return isOptional ? declared.and(typeAnnotations.argument(0)) : declared;
  }

  /**
   * Whether the getter says more than the setter, as a covariant one does. A collection that is
   * taken stays as it is, since its getter may give a class that only a library can make.
   */
  static boolean narrows(TypeMirror given, TypeMirror taken) {
    return !given.getKind().isPrimitive()
        && !taken.getKind().isPrimitive()
        && !Mirrors.erased(given).equals(Mirrors.erased(taken))
        && Container.named(Mirrors.erased(taken)).isEmpty();
  }

  boolean fits(TypeMirror given, TypeMirror taken, boolean erased) {
    Types util = symbols.types();
    return given.getKind() == TypeKind.ERROR
        || (erased
            ? util.isAssignable(util.erasure(given), util.erasure(taken))
            : util.isAssignable(given, taken));
  }

  static boolean is(String holder, TypeMirror type) {
    return type.getKind() == TypeKind.DECLARED
        && Mirrors.erased(type).equals(holder)
        && !((DeclaredType) type).getTypeArguments().isEmpty();
  }
}
