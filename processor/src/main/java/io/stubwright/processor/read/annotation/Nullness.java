package io.stubwright.processor.read.annotation;

import io.stubwright.processor.read.compiler.AnnotationUse;
import java.util.List;
import java.util.Set;

/** Reads nullness annotations by their simple names, whichever library they are from. */
public final class Nullness {
  private static final Set<String> NULLABLE = Set.of("Nullable", "CheckForNull");
  private static final Set<String> NOT_NULL = Set.of("NotNull", "NonNull", "Nonnull");

  private Nullness() {}

  /** A constraint beats {@code Nullable}: the field may be null in Java, but not on the wire. */
  public static boolean isNullable(List<AnnotationUse> annotations) {
    return !isNotNull(annotations)
        && annotations.stream()
            .anyMatch(
                a ->
                    NULLABLE.contains(a.simpleName())
                        || (ConstraintReader.isBuiltIn(a) && a.simpleName().equals("Null")));
  }

  /** Whether the value may be null in the program, but not on the wire. */
  public static boolean isOverruled(List<AnnotationUse> annotations) {
    return isNotNull(annotations)
        && annotations.stream().anyMatch(a -> NULLABLE.contains(a.simpleName()));
  }

  public static boolean isNotNull(List<AnnotationUse> annotations) {
    return annotations.stream()
        .anyMatch(
            a ->
                NOT_NULL.contains(a.simpleName())
                    || (ConstraintReader.isBuiltIn(a) && a.simpleName().startsWith("Not")));
  }
}
