package io.stubwright.processor.read.compiler;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The annotations on a type and on the types inside it.
 *
 * @param byPath keyed as class files do: {@code 0;} steps into a type argument, {@code [} into an
 *     array and {@code *} into a wildcard's bound
 */
public record TypeAnnotations(Map<String, List<AnnotationUse>> byPath) {
  public static final TypeAnnotations NONE = new TypeAnnotations(Map.of());

  public static TypeAnnotations of(String path, List<AnnotationUse> annotations) {
    return annotations.isEmpty() ? NONE : new TypeAnnotations(Map.of(path, annotations));
  }

  public List<AnnotationUse> here() {
    return byPath.getOrDefault("", List.of());
  }

  public TypeAnnotations argument(int index) {
    return inside(index + ";");
  }

  /** These annotations, as the type that has this one for an argument sees them. */
  public TypeAnnotations asArgument(int index) {
    Map<String, List<AnnotationUse>> outer = new HashMap<>();
    byPath.forEach((path, annotations) -> outer.put(index + ";" + path, annotations));
    return new TypeAnnotations(outer);
  }

  public TypeAnnotations inside(String step) {
    Map<String, List<AnnotationUse>> inner = new HashMap<>();
    byPath.forEach(
        (path, annotations) -> {
          if (path.startsWith(step)) {
            inner.put(path.substring(step.length()), annotations);
          }
        });
    return new TypeAnnotations(inner);
  }

  /** These annotations and then the others. One that both have counts once. */
  public TypeAnnotations and(TypeAnnotations other) {
    Map<String, List<AnnotationUse>> both = new HashMap<>(byPath);
    other.byPath.forEach(
        (path, annotations) -> {
          List<AnnotationUse> all = new ArrayList<>(both.getOrDefault(path, List.of()));
          all.addAll(annotations);
          both.put(path, all.stream().distinct().toList());
        });
    return new TypeAnnotations(both);
  }

  TypeAnnotations without(String path, List<AnnotationUse> annotations) {
    Map<String, List<AnnotationUse>> rest = new HashMap<>(byPath);
    rest.computeIfPresent(
        path, (unused, all) -> all.stream().filter(a -> !annotations.contains(a)).toList());
    return new TypeAnnotations(rest);
  }
}
