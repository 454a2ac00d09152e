package io.stubwright.processor.read.annotation;

import io.stubwright.processor.model.Member;
import io.stubwright.processor.read.compiler.AnnotationUse;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What Jackson's annotations say. They are known by name, so Jackson 2 and 3 are read alike. */
public final class Jackson {

  private Jackson() {}

  public static Optional<AnnotationUse> find(List<AnnotationUse> annotations, String simpleName) {
    return annotations.stream()
        .filter(a -> a.isJackson() && a.simpleName().equals(simpleName))
        .findFirst();
  }

  /** Without those of Jackson that an earlier one of the same type overrides. */
  public static List<AnnotationUse> nearest(List<AnnotationUse> annotations) {
    Set<String> seen = new HashSet<>();
    return annotations.stream().filter(a -> !a.isJackson() || seen.add(a.name())).toList();
  }

  /** The value of an attribute, unless it is left at its default. */
  public static Optional<String> attribute(
      List<AnnotationUse> annotations, String simpleName, String key) {
    return find(annotations, simpleName).map(a -> a.text(key, "")).filter(text -> !text.isEmpty());
  }

  /** The class that is made in place of the declared one. */
  public static Optional<String> readAs(List<AnnotationUse> annotations) {
    return attribute(annotations, "JsonDeserialize", "as")
        .or(() -> attribute(annotations, "JsonDeserializeAs", "value"));
  }

  /** The class whose members are written in place of those of the declared one. */
  public static Optional<String> writtenAs(List<AnnotationUse> annotations) {
    return attribute(annotations, "JsonSerialize", "as")
        .or(() -> attribute(annotations, "JsonSerializeAs", "value"));
  }

  public static boolean hasAccess(List<AnnotationUse> annotations, String access) {
    return annotations.stream().anyMatch(a -> a.isJackson() && a.text("access", "").equals(access));
  }

  public static boolean isRequired(List<AnnotationUse> annotations) {
    return annotations.stream()
        .filter(a -> a.isJackson() && a.simpleName().equals("JsonProperty"))
        .anyMatch(a -> a.flag("required", false) || a.text("isRequired", "").equals("TRUE"));
  }

  /** Whether it leaves members of an object out by their names. */
  public static boolean leavesOut(AnnotationUse annotation) {
    return annotation.isJackson()
        && annotation.simpleName().matches("Json(Ignore|Include)Properties")
        && annotation.values().containsKey("value");
  }

  /** Whether a marker such as {@code JsonIgnore} is there and not switched off. */
  public static boolean isOn(List<AnnotationUse> annotations, String simpleName) {
    return find(annotations, simpleName)
        .filter(
            annotation ->
                annotation.flag("value", true)
                    && annotation.flag("enabled", true)
                    && !annotation.text("mode", "").equals("DISABLED"))
        .isPresent();
  }

  /** Whether the annotations make their element a property. */
  public static boolean marksProperty(List<AnnotationUse> annotations) {
    return annotations.stream().anyMatch(Jackson::namesProperty);
  }

  /** As {@link #marksProperty}, but {@code JsonUnwrapped} does not outweigh what leaves it out. */
  public static boolean insistsOnProperty(List<AnnotationUse> annotations) {
    return annotations.stream()
        .anyMatch(a -> namesProperty(a) && !a.simpleName().equals("JsonUnwrapped"));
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
        && annotation.simpleName().matches("Json(Property|Getter|Setter|Unwrapped)");
  }

  public static List<String> aliases(List<AnnotationUse> annotations) {
    return find(annotations, "JsonAlias").map(a -> a.list("value", String.class)).orElse(List.of());
  }

  public static Optional<Member.Omit> omit(List<AnnotationUse> annotations) {
    return omit(annotations, "value");
  }

  /** Which values of a map are left out. */
  public static Optional<Member.Omit> omitContent(List<AnnotationUse> annotations) {
    return omit(annotations, "content");
  }

  private static Optional<Member.Omit> omit(List<AnnotationUse> annotations, String attribute) {
    return find(annotations, "JsonInclude")
        .map(annotation -> annotation.text(attribute, "ALWAYS"))
        .filter(value -> !value.equals("USE_DEFAULTS"))
        .map(
            value ->
                switch (value) {
                  case "NON_NULL" -> Member.Omit.NULL;
                  case "NON_ABSENT" -> Member.Omit.ABSENT;
                  case "NON_EMPTY" -> Member.Omit.EMPTY;
                  case "NON_DEFAULT" -> Member.Omit.DEFAULT;
                  default -> Member.Omit.NEVER;
                });
  }
}
