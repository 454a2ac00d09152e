package io.stubwright.processor.read.format;

import io.stubwright.processor.model.Mode;
import io.stubwright.processor.model.Tagging;
import io.stubwright.processor.model.Tagging.Adding;
import io.stubwright.processor.model.Tagging.Style;
import io.stubwright.processor.read.annotation.Jackson;
import io.stubwright.processor.read.compiler.AnnotationUse;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the {@code JsonTypeInfo} or {@code RpcUntagged} of a class says, or the lack of both. */
public final class TypeInfo {
  private static final Set<String> NO_CLASS =
      Set.of("java.lang.Void", "com.fasterxml.jackson.databind.annotation.NoClass");

  private final Mode mode;
  private final boolean isUntagged;
  private final @Nullable AnnotationUse annotation;

  /** Takes the annotations of a class, the nearest first. */
  public TypeInfo(Mode mode, List<AnnotationUse> annotations) {
    this.mode = mode;
    AnnotationUse jacksons = Jackson.find(annotations, "JsonTypeInfo").orElse(null);
    this.isUntagged =
        AnnotationUse.rpc(annotations, "RpcUntagged")
            .filter(
                ours ->
                    jacksons == null || annotations.indexOf(ours) < annotations.indexOf(jacksons))
            .isPresent();
    this.annotation = isUntagged ? null : jacksons;
  }

  private String text(String attribute) {
    return annotation == null ? "" : annotation.text(attribute, "");
  }

  /** Whether the class asks for its variant to be told on the wire. */
  public boolean isGiven() {
    return annotation != null && !text("use").equals("NONE");
  }

  public boolean isDeduced() {
    return text("use").equals("DEDUCTION");
  }

  /** Whether the name of a variant that has none keeps its outer classes, as {@code A$B} does. */
  boolean usesBinaryNames() {
    return text("use").equals("NAME");
  }

  /** The class that an unknown or missing name stands for. */
  public Optional<String> defaultClass() {
    return Optional.of(text("defaultImpl"))
        .filter(name -> isGiven() && !name.isEmpty() && !NO_CLASS.contains(name));
  }

  public Tagging tagging() {
    if (isUntagged) {
      return Tagging.ARMS;
    } else if (annotation == null && !mode.isJackson()) {
      return new Tagging(Style.PROPERTY, "type", Adding.IF_MISSING, true, false);
    } else if (annotation == null || !isGiven()) {
      return Tagging.NONE;
    }
    Style style =
        switch (isDeduced() ? "DEDUCTION" : text("include")) {
          case "DEDUCTION" -> Style.DEDUCED;
          case "WRAPPER_OBJECT" -> Style.WRAPPER_OBJECT;
          case "WRAPPER_ARRAY" -> Style.WRAPPER_ARRAY;
          default -> Style.PROPERTY;
        };
    Adding adding = isExisting() ? Adding.NEVER : Adding.ALWAYS;
    if (style != Style.PROPERTY) {
      adding = Adding.NEVER;
    } else if (!mode.isJackson()) {
      adding = Adding.IF_MISSING;
    }
    return new Tagging(
        style,
        text("property").isEmpty() ? "@type" : text("property"),
        adding,
        annotation.flag("visible", false) || (style == Style.PROPERTY && !mode.isJackson()),
        NO_CLASS.contains(text("defaultImpl")));
  }

  /** Whether the variants write the tag themselves. */
  public boolean isExisting() {
    return text("include").equals("EXISTING_PROPERTY");
  }
}
