package io.stubwright.processor.read.compiler;

import io.stubwright.processor.model.Constraint.Junction;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.util.ElementFilter;

/** Tells which annotations are constraints of the default group, and what they are composed of. */
public final class ConstraintUses {
  public static final String HIBERNATE = "org.hibernate.validator.constraints.";

  /** Lets whoever reads nullness see the {@code NotNull} inside a composed constraint. */
  private static final AnnotationUse NOT_NULL =
      new AnnotationUse("org.jspecify.annotations.NonNull", Map.of());

  private final Symbols symbols;
  private final AnnotationReader annotationReader;
  private final Set<String> skippedGroups = new HashSet<>();

  ConstraintUses(Symbols symbols, AnnotationReader annotationReader) {
    this.symbols = symbols;
    this.annotationReader = annotationReader;
  }

  /** Whether it is this class of Jakarta Validation, or of its forerunner. */
  public static boolean isValidation(String name, String rest) {
    return name.equals("jakarta.validation." + rest) || name.equals("javax.validation." + rest);
  }

  /** One of the standard's own, or Hibernate's older copy of one. */
  public static boolean isBuiltIn(AnnotationUse annotation) {
    return isValidation(annotation.name(), "constraints." + annotation.simpleName())
        || (annotation.name().equals(HIBERNATE + annotation.simpleName())
            && annotation.simpleName().matches("NotBlank|NotEmpty|Email"));
  }

  public boolean isConstraint(AnnotationUse annotation) {
    return isBuiltIn(annotation)
        // By name too, since a model's jar need not bring the validator along.
        || (annotation.name().startsWith(HIBERNATE)
            && !annotation.simpleName().matches("List|ConstraintComposition"))
        || meta(annotation, "Constraint").isPresent();
  }

  /** The annotation of the validation API that stands on this one's declaration. */
  public Optional<AnnotationUse> meta(AnnotationUse annotation, String name) {
    return annotationReader.meta(annotation).stream()
        .filter(meta -> isValidation(meta.name(), name))
        .findFirst();
  }

  /** The groups of the constraints that were left out so far. */
  public Set<String> skippedGroups() {
    return Set.copyOf(skippedGroups);
  }

  public static boolean isDefaultGroup(String group) {
    return isValidation(group, "groups.Default");
  }

  /** Whether it is a constraint, or holds repeated ones. */
  boolean concerns(AnnotationUse annotation) {
    return repeated(annotation).findAny().isPresent();
  }

  /** What a validator that is asked for the default group sees of it. */
  List<AnnotationUse> unpack(AnnotationUse annotation) {
    List<AnnotationUse> active = new ArrayList<>();
    for (AnnotationUse constraint : repeated(annotation).toList()) {
      List<String> groups = constraint.list("groups", String.class);
      if (groups.isEmpty() || groups.stream().anyMatch(ConstraintUses::isDefaultGroup)) {
        active.add(constraint);
        if (!isBuiltIn(constraint) && verdictOnNull(constraint).equals(Optional.of(false))) {
          active.add(NOT_NULL);
        }
      } else {
        skippedGroups.addAll(groups);
      }
    }
    return active;
  }

  private Stream<AnnotationUse> repeated(AnnotationUse annotation) {
    return isConstraint(annotation)
        ? Stream.of(annotation)
        : annotation.list("value", AnnotationUse.class).stream().filter(this::isConstraint);
  }

  /** Whether null is valid; empty if only a validator can say. */
  public Optional<Boolean> verdictOnNull(AnnotationUse constraint) {
    return verdictOnNull(constraint, Set.of());
  }

  private Optional<Boolean> verdictOnNull(AnnotationUse constraint, Set<String> outer) {
    if (isBuiltIn(constraint) || constraint.name().startsWith(HIBERNATE)) {
      return Optional.of(!constraint.simpleName().startsWith("Not"));
    }
    Set<String> open = new HashSet<>(outer);
    if (!open.add(constraint.name())) {
      return Optional.empty();
    }
    List<Optional<Boolean>> verdicts = new ArrayList<>();
    parts(constraint).forEach(part -> verdicts.add(verdictOnNull(part, open)));
    if (!validators(constraint).isEmpty()) {
      verdicts.add(Optional.empty());
    }
    Junction junction = junction(constraint);
    if (verdicts.contains(Optional.of(junction != Junction.ALL))) {
      return Optional.of(junction == Junction.ANY);
    }
    return verdicts.contains(Optional.<Boolean>empty())
        ? Optional.empty()
        : Optional.of(junction != Junction.ANY);
  }

  /** The names of the classes that its declaration gives as {@code validatedBy}. */
  public List<String> validators(AnnotationUse constraint) {
    return meta(constraint, "Constraint")
        .map(meta -> meta.list("validatedBy", String.class))
        .orElse(List.of());
  }

  public Junction junction(AnnotationUse constraint) {
    String type =
        AnnotationUse.find(annotationReader.meta(constraint), HIBERNATE + "ConstraintComposition")
            .map(AnnotationUse::value)
            .orElse("");
    return switch (type) {
      case "OR" -> Junction.ANY;
      case "ALL_FALSE" -> Junction.NONE;
      default -> Junction.ALL;
    };
  }

  /** The constraints on its declaration, with the attributes that it overrides put in. */
  public List<AnnotationUse> parts(AnnotationUse constraint) {
    List<AnnotationUse> parts = new ArrayList<>();
    for (AnnotationUse part :
        annotationReader.meta(constraint).stream().flatMap(this::repeated).toList()) {
      int index = (int) parts.stream().filter(known -> known.name().equals(part.name())).count();
      parts.add(overridden(part, index, constraint));
    }
    return parts;
  }

  private AnnotationUse overridden(AnnotationUse part, int index, AnnotationUse whole) {
    Map<String, Object> given = withDefaults(whole).values();
    Map<String, Object> values = new LinkedHashMap<>(part.values());
    for (ExecutableElement attribute : attributes(whole)) {
      String name = Mirrors.name(attribute);
      Object value = given.get(name);
      if (value == null) {
        continue;
      }
      if (name.matches("groups|payload")) {
        values.put(name, value);
      }
      for (AnnotationUse override : annotationReader.on(attribute)) {
        int target = override.integer("constraintIndex", -1);
        if (isValidation(override.name(), "OverridesAttribute")
            && override.text("constraint", "").equals(part.name())
            && (target < 0 || target == index)) {
          String other = override.text("name", "");
          values.put(other.isEmpty() ? name : other, value);
        }
      }
    }
    return new AnnotationUse(part.name(), values);
  }

  /** The annotation with the attributes that are not written out too. */
  public AnnotationUse withDefaults(AnnotationUse annotation) {
    Map<String, Object> values = new LinkedHashMap<>(annotation.values());
    for (ExecutableElement attribute : attributes(annotation)) {
      AnnotationValue usual = attribute.getDefaultValue();
      if (usual != null) {
        values.putIfAbsent(Mirrors.name(attribute), AnnotationReader.plain(usual));
      }
    }
    return new AnnotationUse(annotation.name(), values);
  }

  /** None if the annotation's class is missing. */
  public List<ExecutableElement> attributes(AnnotationUse annotation) {
    return symbols
        .type(annotation.name())
        .map(type -> ElementFilter.methodsIn(symbols.members(type)))
        .orElse(List.of());
  }
}
