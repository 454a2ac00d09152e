package io.stubwright.processor.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.AnnotatedConstruct;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.WildcardType;

/** Gathers annotations by name, from declarations, from types and from class files. */
final class Annotations {
  private static final String BUNDLE = "com.fasterxml.jackson.annotation.JacksonAnnotationsInside";

  private final Compilation compilation;
  private final Map<String, List<Anno>> metaAnnotations = new HashMap<>();

  Annotations(Compilation compilation) {
    this.compilation = compilation;
  }

  /** Those written on it, with repeated ones and Jackson's bundles unpacked. */
  List<Anno> on(AnnotatedConstruct construct) {
    return unpack(written(construct));
  }

  /** Those on the annotation's own declaration. */
  List<Anno> meta(Anno anno) {
    return metaAnnotations.computeIfAbsent(
        anno.name(), name -> compilation.type(name).map(Annotations::written).orElse(List.of()));
  }

  /** Those of a field, parameter or method, and of the type that it holds or returns. */
  Notes of(Element element) {
    TypeMirror type = Mirrors.valueType(element);
    List<Anno> declared = on(element);
    Notes typed = ofType(type, Mirrors.owner(element), Mirrors.key(element));
    // In "@Size(max = 3) String[] a" Java puts the annotation on both a and String.
    String innermost = "";
    while (type.getKind() == TypeKind.ARRAY) {
      innermost += "[";
      type = ((ArrayType) type).getComponentType();
    }
    return Notes.of("", declared).and(typed.without(innermost, declared));
  }

  /**
   * Those in a type that {@code owner} writes at the place that its class file calls {@code key}.
   */
  Notes ofType(TypeMirror type, TypeElement owner, String key) {
    Map<String, List<Anno>> compiled = new HashMap<>();
    compilation.classFile(owner).notes(key).byPath().forEach((p, a) -> compiled.put(p, unpack(a)));
    return compiled.isEmpty() ? walk(type, "") : new Notes(compiled);
  }

  List<Anno> unpack(List<Anno> annotations) {
    List<Anno> all = new ArrayList<>();
    annotations.forEach(anno -> unpack(anno, all));
    return all;
  }

  private void unpack(Anno anno, List<Anno> all) {
    List<Anno> repeated = anno.list("value", Anno.class);
    if (anno.simpleName().equals("List") && !repeated.isEmpty()) {
      all.addAll(repeated);
    } else if (!all.contains(anno)) {
      all.add(anno);
      if (!Jackson.owns(anno) && Anno.find(meta(anno), BUNDLE).isPresent()) {
        meta(anno).stream().filter(a -> !a.name().equals(BUNDLE)).forEach(a -> unpack(a, all));
      }
    }
  }

  private Notes walk(TypeMirror type, String path) {
    Notes notes = Notes.of(path, on(type));
    if (type.getKind() == TypeKind.ARRAY) {
      return notes.and(walk(((ArrayType) type).getComponentType(), path + "["));
    }
    if (type.getKind() == TypeKind.WILDCARD) {
      TypeMirror bound = ((WildcardType) type).getExtendsBound();
      return bound == null ? notes : notes.and(walk(bound, path + "*"));
    }
    if (type.getKind() == TypeKind.DECLARED) {
      List<? extends TypeMirror> arguments = ((DeclaredType) type).getTypeArguments();
      for (int i = 0; i < arguments.size(); i++) {
        notes = notes.and(walk(arguments.get(i), path + i + ";"));
      }
    }
    return notes;
  }

  private static List<Anno> written(AnnotatedConstruct construct) {
    return construct.getAnnotationMirrors().stream().map(Annotations::convert).toList();
  }

  private static Anno convert(AnnotationMirror mirror) {
    Map<String, Object> values = new LinkedHashMap<>();
    mirror.getElementValues().forEach((key, value) -> values.put(Mirrors.name(key), plain(value)));
    return new Anno(Mirrors.erased(mirror.getAnnotationType()), values);
  }

  private static Object plain(AnnotationValue wrapped) {
    Object value = wrapped.getValue();
    if (value instanceof List<?> elements) {
      return elements.stream().map(element -> plain((AnnotationValue) element)).toList();
    } else if (value instanceof AnnotationMirror nested) {
      return convert(nested);
    } else if (value instanceof VariableElement constant) {
      return Mirrors.name(constant);
    } else if (value instanceof TypeMirror type) {
      return Mirrors.erased(type);
    }
    return value == null ? Anno.UNRESOLVED : value;
  }
}
