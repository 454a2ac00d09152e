package io.stubwright.processor.read.annotation;

import io.stubwright.processor.read.compiler.AnnotationUse;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What Swagger's {@code Schema}, or its older {@code ApiModel} and {@code ApiModelProperty}, say.
 */
public final class Swagger {
  private static final List<String> NAMES =
      List.of(
          "io.swagger.v3.oas.annotations.media.Schema",
          "io.swagger.annotations.ApiModelProperty",
          "io.swagger.annotations.ApiModel");

  private Swagger() {}

  public static Optional<String> description(List<AnnotationUse> annotations) {
    return first(
        all(annotations)
            .map(
                a ->
                    a.simpleName().equals("ApiModelProperty")
                        ? a.value()
                        : a.text("description", "")));
  }

  public static Optional<String> example(List<AnnotationUse> annotations) {
    return first(
        all(annotations)
            .flatMap(
                a ->
                    Stream.concat(
                        Stream.of(a.text("example", "")),
                        a.list("examples", String.class).stream())));
  }

  /** Whether the member's own annotations, or those of its class, say that it is required. */
  public static boolean isRequired(
      String name, List<AnnotationUse> annotations, List<AnnotationUse> ofClass) {
    return all(annotations)
            .anyMatch(
                a -> {
                  String mode = a.text("requiredMode", "AUTO");
                  return mode.equals("AUTO") ? a.flag("required", false) : mode.equals("REQUIRED");
                })
        || all(ofClass).anyMatch(a -> a.list("requiredProperties", String.class).contains(name));
  }

  private static Stream<AnnotationUse> all(List<AnnotationUse> annotations) {
    return annotations.stream().filter(annotation -> NAMES.contains(annotation.name()));
  }

  private static Optional<String> first(Stream<String> texts) {
    return texts.filter(text -> !text.isBlank()).findFirst();
  }
}
