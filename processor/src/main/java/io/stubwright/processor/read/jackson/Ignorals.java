package io.stubwright.processor.read.jackson;

import io.stubwright.processor.read.annotation.Jackson;
import io.stubwright.processor.read.compiler.AnnotationUse;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The names that {@code JsonIgnoreProperties} and {@code JsonIncludeProperties} leave out.
 *
 * @param included null if there is no such list
 */
public record Ignorals(
    List<String> ignored,
    boolean allowGetters,
    boolean allowSetters,
    @Nullable List<String> included) {

  public static Ignorals of(List<AnnotationUse> annotations) {
    Optional<AnnotationUse> ignoring = Jackson.find(annotations, "JsonIgnoreProperties");
    return new Ignorals(
        ignoring.map(a -> a.list("value", String.class)).orElse(List.of()),
        ignoring.filter(a -> a.flag("allowGetters", false)).isPresent(),
        ignoring.filter(a -> a.flag("allowSetters", false)).isPresent(),
        Jackson.find(annotations, "JsonIncludeProperties")
            .map(a -> a.list("value", String.class))
            .orElse(null));
  }

  public boolean isEmpty() {
    return ignored.isEmpty() && included == null;
  }

  public boolean lets(String name, boolean writing) {
    return (included == null || included.contains(name))
        && (!ignored.contains(name) || (writing ? allowGetters : allowSetters));
  }

  /** The names that are known not to be read. */
  public List<String> unread() {
    return allowSetters ? List.of() : ignored;
  }
}
