package io.stubwright.processor.read.compiler;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One annotation with its values, in the same form whether it came from source or a class file.
 *
 * @param name the canonical name of its type
 * @param values those that are written out: strings, boxes, annotations and lists of these; an enum
 *     constant is its name, and a class its canonical name
 */
public record AnnotationUse(String name, Map<String, Object> values) {
  /** Stands for a class literal that the compiler could not resolve. */
  public static final String UNRESOLVED = "<error>";

  public static Optional<AnnotationUse> find(List<AnnotationUse> annotations, String name) {
    return annotations.stream().filter(annotation -> annotation.name.equals(name)).findFirst();
  }

  public static Optional<AnnotationUse> rpc(List<AnnotationUse> annotations, String simpleName) {
    return find(annotations, "io.stubwright." + simpleName);
  }

  public String simpleName() {
    return name.substring(name.lastIndexOf('.') + 1);
  }

  public boolean isRpc() {
    return name.equals("io.stubwright." + simpleName());
  }

  /** Whether it is one of Jackson 2 or 3 that speaks of JSON. */
  public boolean isJackson() {
    return (name.startsWith("com.fasterxml.jackson.") || name.startsWith("tools.jackson."))
        && !name.contains(".dataformat.");
  }

  public String text(String key, String otherwise) {
    return String.valueOf(values.getOrDefault(key, otherwise));
  }

  public String value() {
    return text("value", "");
  }

  public int integer(String key, int otherwise) {
    return values.get(key) instanceof Number number ? number.intValue() : otherwise;
  }

  public boolean flag(String key, boolean otherwise) {
    return values.get(key) instanceof Boolean flag ? flag : otherwise;
  }

  public <T> List<T> list(String key, Class<T> type) {
    Object value = values.getOrDefault(key, List.of());
    List<?> all = value instanceof List<?> many ? many : List.of(value);
    return all.stream().filter(type::isInstance).map(type::cast).toList();
  }
}
