package io.stubwright.processor.read.annotation;

import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reports the annotations that would otherwise be dropped in silence. */
public final class AnnotationCheck {
  private static final Set<String> ANY = Set.of();

  /**
   * For each of Jackson's annotations, the attributes that are honoured or change nothing, and
   * their allowed values.
   */
  private static final Map<String, Map<String, Set<String>>> UNDERSTOOD =
      Map.ofEntries(
          Map.entry(
              "JsonProperty",
              Map.of(
                  "value", ANY,
                  "required", ANY,
                  "isRequired", ANY,
                  "index", ANY,
                  "defaultValue", ANY,
                  "namespace", ANY,
                  "access", Set.of("AUTO", "READ_WRITE", "READ_ONLY"))),
          Map.entry("JsonGetter", Map.of("value", ANY)),
          Map.entry("JsonSetter", Map.of("value", ANY)),
          Map.entry("JsonAlias", Map.of("value", ANY)),
          Map.entry("JsonIgnore", Map.of("value", ANY)),
          Map.entry("JsonIgnoreProperties", Map.of("value", ANY, "ignoreUnknown", ANY)),
          Map.entry(
              "JsonInclude",
              Map.of(
                  "value", Set.of("ALWAYS", "USE_DEFAULTS", "NON_NULL", "NON_ABSENT", "NON_EMPTY"),
                  "content", Set.of("ALWAYS", "USE_DEFAULTS"))),
          Map.entry("JsonValue", Map.of("value", ANY)),
          Map.entry("JsonCreator", Map.of("mode", ANY)),
          Map.entry("JsonNaming", Map.of("value", ANY)),
          Map.entry(
              "JsonTypeInfo",
              Map.of(
                  "use",
                  Set.of("NAME", "SIMPLE_NAME"),
                  "include",
                  Set.of("PROPERTY", "EXISTING_PROPERTY"),
                  "property",
                  ANY,
                  "visible",
                  ANY)),
          Map.entry("JsonSubTypes", Map.of("value", ANY, "failOnRepeatedNames", ANY)),
          Map.entry("JsonTypeName", Map.of("value", ANY)),
          Map.entry("JsonEnumDefaultValue", Map.of()),
          Map.entry("JsonPropertyOrder", Map.of("value", ANY, "alphabetic", ANY)),
          Map.entry("JsonPropertyDescription", Map.of("value", ANY)),
          Map.entry("JsonClassDescription", Map.of("value", ANY)),
          Map.entry("JsonRootName", Map.of("value", ANY, "namespace", ANY)),
          Map.entry("JsonSerialize", Map.of()),
          Map.entry("JsonDeserialize", Map.of()));

  /** Honoured on a class only, though Jackson also takes them on one property. */
  private static final Set<String> ON_CLASSES =
      Set.of("JsonTypeInfo", "JsonSubTypes", "JsonNaming", "JsonIgnoreProperties");

  private final Findings findings;
  private final ConstraintReader constraints;

  public AnnotationCheck(Findings findings, ConstraintReader constraints) {
    this.findings = findings;
    this.constraints = constraints;
  }

  /** Reports each of our annotations that is not among those that have a meaning here. */
  public void allowOnly(List<AnnotationUse> found, Site site, String where, String... allowed) {
    for (AnnotationUse annotation : found) {
      if (annotation.isRpc() && !List.of(allowed).contains(annotation.simpleName())) {
        findings.report(
            Problem.MISPLACED_ANNOTATION,
            site,
            "@" + annotation.simpleName() + " has no effect " + where);
      }
    }
  }

  /**
   * Reports what Jackson or a validator would do with a whole class, and generated code does not.
   */
  public void checkClass(List<AnnotationUse> annotations, Site site) {
    checkJackson(annotations, true, site);
    constraints.refuseAll(annotations, site, "on a whole class");
  }

  public void checkJacksonOnMember(List<AnnotationUse> annotations, Site site) {
    checkJackson(annotations, false, site);
  }

  /** Reports the constraints and our own annotations, on something that no reader sets. */
  public void refuseOnUnread(List<AnnotationUse> annotations, Site site) {
    String where = "on something that is not read from the wire";
    constraints.refuseAll(annotations, site, where);
    allowOnly(annotations, site, where);
  }

  private void checkJackson(List<AnnotationUse> annotations, boolean onClass, Site site) {
    for (AnnotationUse annotation :
        annotations.stream().filter(AnnotationUse::isJackson).toList()) {
      String name = "@" + annotation.simpleName();
      Map<String, Set<String>> attributes = UNDERSTOOD.get(annotation.simpleName());
      boolean idle = annotation.values().keySet().equals(Set.of("ignoreUnknown"));
      if (attributes == null
          || (!onClass && !idle && ON_CLASSES.contains(annotation.simpleName()))) {
        findings.report(Problem.UNSUPPORTED_JACKSON, site, name + " is not honoured here");
        continue;
      }
      annotation
          .values()
          .forEach(
              (key, value) -> {
                Set<String> allowed = attributes.get(key);
                if (allowed == null
                    || (!allowed.isEmpty() && !allowed.contains(value.toString()))) {
                  String found = name + "(" + key + " = " + value + ") is not honoured";
                  findings.report(Problem.UNSUPPORTED_JACKSON, site, found);
                }
              });
    }
  }
}
