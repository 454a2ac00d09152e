package io.stubwright.processor.read;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * An annotation, the same whether the compiler or a class file gave it.
 *
 * @param name the canonical name of its type
 * @param values those that are written out: strings, boxes, annotations and lists of these; an enum
 *     constant is its name, and a class its canonical name
 */
record Anno(String name, Map<String, Object> values) {
  /** Stands for a class literal that the compiler could not resolve. */
  static final String UNRESOLVED = "<error>";

  static Optional<Anno> find(List<Anno> annotations, String name) {
    return annotations.stream().filter(anno -> anno.name.equals(name)).findFirst();
  }

  static Optional<Anno> rpc(List<Anno> annotations, String simpleName) {
    return find(annotations, "io.stubwright." + simpleName);
  }

  String simpleName() {
    return name.substring(name.lastIndexOf('.') + 1);
  }

  boolean isRpc() {
    return name.equals("io.stubwright." + simpleName());
  }

  String text(String key, String otherwise) {
    return String.valueOf(values.getOrDefault(key, otherwise));
  }

  String value() {
    return text("value", "");
  }

  int integer(String key, int otherwise) {
    return values.get(key) instanceof Number number ? number.intValue() : otherwise;
  }

  boolean flag(String key, boolean otherwise) {
    return values.get(key) instanceof Boolean flag ? flag : otherwise;
  }

  <T> List<T> list(String key, Class<T> type) {
    Object value = values.getOrDefault(key, List.of());
    List<?> all = value instanceof List<?> many ? many : List.of(value);
    return all.stream().filter(type::isInstance).map(type::cast).toList();
  }
}
