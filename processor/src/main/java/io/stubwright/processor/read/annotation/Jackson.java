package io.stubwright.processor.read.annotation;

import io.stubwright.processor.model.Member;
import io.stubwright.processor.read.compiler.AnnotationUse;
import java.util.List;
import java.util.Optional;

/** What Jackson's annotations say. They are known by name, so Jackson 2 and 3 are read alike. */
public final class Jackson {

  private Jackson() {}

  public static Optional<AnnotationUse> find(List<AnnotationUse> annotations, String simpleName) {
    return annotations.stream()
        .filter(a -> a.isJackson() && a.simpleName().equals(simpleName))
        .findFirst();
  }

  /** Whether a marker such as {@code JsonIgnore} is there and not switched off. */
  public static boolean isOn(List<AnnotationUse> annotations, String simpleName) {
    return find(annotations, simpleName)
        .filter(
            annotation ->
                annotation.flag("value", true) && !annotation.text("mode", "").equals("DISABLED"))
        .isPresent();
  }

  /** Whether the annotations make their element a property. */
  public static boolean marksProperty(List<AnnotationUse> annotations) {
    return annotations.stream().anyMatch(Jackson::namesProperty);
  }

  public static Optional<String> explicitName(List<AnnotationUse> annotations) {
    return annotations.stream()
        .filter(Jackson::namesProperty)
        .map(AnnotationUse::value)
        .filter(name -> !name.isEmpty())
        .findFirst();
  }

  private static boolean namesProperty(AnnotationUse annotation) {
    return annotation.isJackson()
        && annotation.simpleName().matches("Json(Property|Getter|Setter)");
  }

  public static List<String> aliases(List<AnnotationUse> annotations) {
    return find(annotations, "JsonAlias").map(a -> a.list("value", String.class)).orElse(List.of());
  }

  public static Optional<Member.Omit> omit(List<AnnotationUse> annotations) {
    return find(annotations, "JsonInclude")
        .map(annotation -> annotation.text("value", "ALWAYS"))
        .filter(value -> !value.equals("USE_DEFAULTS"))
        .map(
            value ->
                switch (value) {
                  case "NON_NULL" -> Member.Omit.NULL;
                  case "NON_ABSENT" -> Member.Omit.ABSENT;
                  case "NON_EMPTY" -> Member.Omit.EMPTY;
                  default -> Member.Omit.NEVER;
                });
  }
}
