package io.stubwright.processor.read.kotlin;

import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.compiler.TypeAnnotations;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.Types;
import kotlin.metadata.Attributes;
import kotlin.metadata.KmClass;
import kotlin.metadata.KmClassifier;
import kotlin.metadata.KmType;
import kotlin.metadata.KmTypeProjection;
import kotlin.metadata.KmVariance;
import kotlin.metadata.jvm.JvmExtensionsKt;
import org.objectweb.asm.Type;

/** The Java types, and the nullness, of the Kotlin types that one class names. */
final class KotlinTypes {
  private static final AnnotationUse NULLABLE =
      new AnnotationUse("org.jetbrains.annotations.Nullable", Map.of());
  private static final AnnotationUse NOT_NULL =
      new AnnotationUse("org.jetbrains.annotations.NotNull", Map.of());

  private static final String PRIMITIVES = "Boolean|Byte|Char|Short|Int|Long|Float|Double";

  private final Symbols symbols;
  private final Types types;
  private final TypeElement owner;
  private final KmClass kotlin;

  KotlinTypes(Symbols symbols, TypeElement owner, KmClass kotlin) {
    this.symbols = symbols;
    this.types = symbols.types();
    this.owner = owner;
    this.kotlin = kotlin;
  }

  /** Empty for a type parameter. */
  static String nameOf(KmType type) {
    return type.getClassifier() instanceof KmClassifier.Class named ? named.getName() : "";
  }

  /** The class that the JVM has for one of Kotlin's. */
  static String javaName(String name) {
    if (name.matches("kotlin/collections/(Mutable)?(Iterable|Collection|List|Set|Map.*)")) {
      String simple = name.substring(name.lastIndexOf('/') + 1).replace("Mutable", "");
      return (simple.equals("Iterable") ? "java.lang." : "java.util.") + simple;
    }
    return switch (name) {
      case "kotlin/Any" -> "java.lang.Object";
      case "kotlin/Int" -> "java.lang.Integer";
      case "kotlin/Char" -> "java.lang.Character";
      case "kotlin/Nothing" -> "java.lang.Void";
      default ->
          KotlinMetadata.canonical(
              name.replaceFirst(
                      "^kotlin/(?=("
                          + PRIMITIVES
                          + "|String|CharSequence|Number|Comparable|Enum|Throwable)$)",
                      "java/lang/")
                  .replaceFirst("^kotlin/(?=Function\\d+$)", "kotlin/jvm/functions/"));
    };
  }

  /** The value class that the type is, where the JVM has only the value in it. */
  Optional<TypeElement> unboxed(KmType type, Type onJvm) {
    return element(type)
        .filter(e -> !symbols.elements().getBinaryName(e).contentEquals(onJvm.getClassName()))
        .filter(e -> KotlinMetadata.of(e).filter(Attributes::isValue).isPresent());
  }

  /** Whether it is a value class whose value may be null. */
  boolean wrapsNull(KmType type) {
    return element(type)
        .flatMap(KotlinMetadata::of)
        .map(KmClass::getInlineClassUnderlyingType)
        .filter(inner -> Attributes.isNullable(inner) || wrapsNull(inner))
        .isPresent();
  }

  private Optional<TypeElement> element(KmType type) {
    return nameOf(type).isEmpty() ? Optional.empty() : symbols.type(javaName(nameOf(type)));
  }

  /** As Java would declare it, with a value class as itself. */
  TypeMirror mirror(KmType type, Type onJvm) {
    return onJvm.getSort() < Type.ARRAY && nameOf(type).matches("kotlin/(" + PRIMITIVES + ")")
        ? primitive(onJvm.getClassName())
        : mirror(type);
  }

  private TypeMirror mirror(KmType type) {
    if (type.getClassifier() instanceof KmClassifier.TypeParameter variable) {
      List<Integer> ids = kotlin.getTypeParameters().stream().map(p -> p.getId()).toList();
      int index = ids.indexOf(variable.getId());
      return index < 0 ? object() : owner.getTypeParameters().get(index).asType();
    }
    String name = nameOf(type);
    if (name.equals("kotlin/Array")) {
      KmType element = type.getArguments().get(0).getType();
      return types.getArrayType(element == null ? object() : mirror(element));
    } else if (name.matches("kotlin/(" + PRIMITIVES + ")Array")) {
      return types.getArrayType(primitive(name.replaceAll("^kotlin/|Array$", "")));
    }
    TypeElement element = element(type).orElse(null);
    if (element == null) {
      // No type can travel that Java does not know, and an error follows if this one must.
      return symbols
          .type("java.lang.Class")
          .map(TypeElement::asType)
          .map(types::erasure)
          .orElseThrow();
    }
    return element.getTypeParameters().size() == type.getArguments().size()
            && !Mirrors.isInner(element)
        ? types.getDeclaredType(
            element, type.getArguments().stream().map(this::mirror).toArray(TypeMirror[]::new))
        : types.erasure(element.asType());
  }

  private TypeMirror mirror(KmTypeProjection argument) {
    KmType type = argument.getType();
    if (type == null || argument.getVariance() == KmVariance.IN) {
      return types.getWildcardType(null, type == null ? null : mirror(type));
    }
    return argument.getVariance() == KmVariance.OUT
        ? types.getWildcardType(mirror(type), null)
        : mirror(type);
  }

  private TypeMirror primitive(String name) {
    return types.getPrimitiveType(TypeKind.valueOf(name.toUpperCase(Locale.ROOT)));
  }

  private TypeMirror object() {
    return symbols.type("java.lang.Object").orElseThrow().asType();
  }

  /** The nullness and annotations of each part of the type, at its path in the Java type. */
  static TypeAnnotations annotations(KmType type, TypeMirror java) {
    return annotations(type, java, "");
  }

  private static TypeAnnotations annotations(KmType type, TypeMirror java, String path) {
    if (java.getKind() == TypeKind.WILDCARD) {
      TypeMirror bound = ((WildcardType) java).getExtendsBound();
      // Kotlin writes an Any that may be a subclass as a bare wildcard.
      return bound == null ? TypeAnnotations.NONE : annotations(type, bound, path + "*");
    }
    List<AnnotationUse> here =
        new ArrayList<>(KotlinMetadata.uses(JvmExtensionsKt.getAnnotations(type)));
    // A null inside free-form JSON is part of that JSON, and a type parameter's argument decides.
    boolean isOpen =
        nameOf(type).isEmpty()
            || (!path.isEmpty() && nameOf(type).equals("kotlin/Any"))
            || type.getFlexibleTypeUpperBound() != null;
    if (Attributes.isNullable(type)) {
      here.add(NULLABLE);
    } else if (!isOpen && !java.getKind().isPrimitive() && java.getKind() != TypeKind.VOID) {
      here.add(NOT_NULL);
    }
    TypeAnnotations all = TypeAnnotations.of(path, here);
    List<? extends TypeMirror> parts =
        java.getKind() == TypeKind.ARRAY
            ? List.of(((ArrayType) java).getComponentType())
            : java.getKind() == TypeKind.DECLARED
                ? ((DeclaredType) java).getTypeArguments()
                : List.of();
    for (int i = 0; i < Math.min(parts.size(), type.getArguments().size()); i++) {
      KmType argument = type.getArguments().get(i).getType();
      String step = java.getKind() == TypeKind.ARRAY ? "[" : i + ";";
      all = argument == null ? all : all.and(annotations(argument, parts.get(i), path + step));
    }
    return all;
  }
}
