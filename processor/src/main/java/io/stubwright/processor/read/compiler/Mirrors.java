package io.stubwright.processor.read.compiler;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;

/** Names and small facts of elements and types, spelled alike on every compiler. */
public final class Mirrors {
  private Mirrors() {}

  public static String name(Element element) {
    return element.getSimpleName().toString();
  }

  public static String qualified(TypeElement type) {
    return type.getQualifiedName().toString();
  }

  public static TypeElement element(TypeMirror declared) {
    return (TypeElement) ((DeclaredType) declared).asElement();
  }

  public static boolean has(Element element, Modifier modifier) {
    return element.getModifiers().contains(modifier);
  }

  public static boolean isAbstract(TypeElement type) {
    return type.getKind().isInterface() || has(type, Modifier.ABSTRACT);
  }

  public static boolean isInner(TypeElement type) {
    return type.getKind() == ElementKind.CLASS
        && type.getNestingKind().isNested()
        && !has(type, Modifier.STATIC);
  }

  /** The type itself, or the one that declares the member or parameter. */
  public static TypeElement owner(Element element) {
    return element instanceof TypeElement type ? type : owner(enclosing(element));
  }

  public static Element enclosing(Element element) {
    Element known = element.getEnclosingElement();
    return known != null ? known : Objects.requireNonNull(ParameterOwners.of(element));
  }

  /** What a field or parameter holds, or a method returns. */
  public static TypeMirror valueType(Element element) {
    return element instanceof ExecutableElement method ? method.getReturnType() : element.asType();
  }

  /** The canonical name of the erasure. */
  public static String erased(TypeMirror type) {
    return switch (type.getKind()) {
      case DECLARED, ERROR -> qualified(element(type));
      case ARRAY -> erased(((ArrayType) type).getComponentType()) + "[]";
      case TYPEVAR -> erased(((TypeVariable) type).getUpperBound());
      case INTERSECTION -> erased(((IntersectionType) type).getBounds().get(0));
      default -> type.getKind().name().toLowerCase(Locale.ROOT);
    };
  }

  public static String signature(String name, List<? extends TypeMirror> parameters) {
    return parameters.stream()
        .map(Mirrors::erased)
        .collect(Collectors.joining(",", name + "(", ")"));
  }

  /** Tells an element from the others of its class; a parameter is its method and position. */
  public static String key(Element element) {
    if (element instanceof ExecutableElement method) {
      return signature(name(method), method.getParameters().stream().map(Element::asType).toList());
    }
    if (element.getKind() == ElementKind.PARAMETER) {
      ExecutableElement method = (ExecutableElement) enclosing(element);
      return key(method) + method.getParameters().indexOf(element);
    }
    return element instanceof TypeElement ? "" : name(element);
  }

  /** The superclass, unless it is none, and then the interfaces. */
  static List<TypeMirror> supertypes(TypeElement type) {
    List<TypeMirror> all = new ArrayList<>();
    if (type.getSuperclass().getKind() != TypeKind.NONE) {
      all.add(type.getSuperclass());
    }
    all.addAll(type.getInterfaces());
    return all;
  }

  /** The class that a type variable erases to, with any type arguments that it is written with. */
  public static TypeMirror bound(Element variable) {
    TypeMirror upper = ((TypeVariable) variable.asType()).getUpperBound();
    if (upper.getKind() == TypeKind.INTERSECTION) {
      upper = ((IntersectionType) upper).getBounds().get(0);
    }
    return upper.getKind() == TypeKind.TYPEVAR ? bound(((TypeVariable) upper).asElement()) : upper;
  }

  /** Whether it is a method or constructor with type variables of its own. */
  public static boolean isGeneric(Element element) {
    return element instanceof ExecutableElement method && !method.getTypeParameters().isEmpty();
  }

  /** Whether it is a method with a variable such as {@code X extends A & B}. */
  public static boolean hasSeveralBounds(Element element) {
    return element instanceof ExecutableElement method
        && method.getTypeParameters().stream().anyMatch(own -> own.getBounds().size() > 1);
  }

  /** Whether it is a type variable that a method or constructor declares, and not a class. */
  public static boolean isMethodVariable(TypeMirror type) {
    return type.getKind() == TypeKind.TYPEVAR
        && ((TypeVariable) type).asElement() instanceof TypeParameterElement variable
        && variable.getGenericElement() instanceof ExecutableElement;
  }

  /** The type, and every type that is written inside it. */
  public static Stream<TypeMirror> withInner(TypeMirror type) {
    Stream<? extends TypeMirror> inner =
        switch (type.getKind()) {
          case DECLARED -> ((DeclaredType) type).getTypeArguments().stream();
          case ARRAY -> Stream.of(((ArrayType) type).getComponentType());
          case WILDCARD ->
              Stream.of(
                  ((WildcardType) type).getExtendsBound(), ((WildcardType) type).getSuperBound());
          default -> Stream.empty();
        };
    return Stream.concat(
        Stream.of(type), inner.filter(Objects::nonNull).flatMap(Mirrors::withInner));
  }

  /** The type variables that a type names, in alphabetical order. */
  public static Map<String, TypeMirror> variables(TypeMirror type) {
    Map<String, TypeMirror> found = new TreeMap<>();
    withInner(type)
        .filter(inner -> inner.getKind() == TypeKind.TYPEVAR)
        .forEach(inner -> found.put(name(((TypeVariable) inner).asElement()), inner));
    return found;
  }

  public static boolean isPlatform(TypeElement type) {
    String name = qualified(type);
    return name.startsWith("java.") || name.startsWith("javax.") || name.startsWith("jdk.");
  }
}
