package io.stubwright.processor.read;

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
record Notes(Map<String, List<Anno>> byPath) {
  static final Notes NONE = new Notes(Map.of());

  static Notes of(String path, List<Anno> annotations) {
    return annotations.isEmpty() ? NONE : new Notes(Map.of(path, annotations));
  }

  List<Anno> here() {
    return byPath.getOrDefault("", List.of());
  }

  Notes argument(int index) {
    return inside(index + ";");
  }

  Notes inside(String step) {
    Map<String, List<Anno>> inner = new HashMap<>();
    byPath.forEach(
        (path, annotations) -> {
          if (path.startsWith(step)) {
            inner.put(path.substring(step.length()), annotations);
          }
        });
    return new Notes(inner);
  }

  /** Both, these first; an annotation that both have counts once. */
  Notes and(Notes other) {
    Map<String, List<Anno>> both = new HashMap<>(byPath);
    other.byPath.forEach(
        (path, annotations) -> {
          List<Anno> all = new ArrayList<>(both.getOrDefault(path, List.of()));
          all.addAll(annotations);
          both.put(path, all.stream().distinct().toList());
        });
    return new Notes(both);
  }

  Notes without(String path, List<Anno> annotations) {
    Map<String, List<Anno>> rest = new HashMap<>(byPath);
    rest.computeIfPresent(
        path, (unused, all) -> all.stream().filter(a -> !annotations.contains(a)).toList());
    return new Notes(rest);
  }
}
