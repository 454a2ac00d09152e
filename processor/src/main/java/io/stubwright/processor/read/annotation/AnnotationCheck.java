package io.stubwright.processor.read.annotation;

import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import java.util.List;
import java.util.stream.Stream;

/** Reports the annotations that would otherwise be dropped in silence. */
public final class AnnotationCheck {
  private static final List<Honoured> HONOURED =
      Stream.of(HonouredOnObjects.ALL, HonouredOnValues.ALL).flatMap(List::stream).toList();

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

  /** Reports what Jackson would do with a whole class, and generated code does not. */
  public void checkClass(List<AnnotationUse> annotations, Site site) {
    checkJackson(Jackson.nearest(annotations), true, site);
  }

  /** Reports the constraints of a class that does not travel as an object with members. */
  public void refuseConstraints(List<AnnotationUse> annotations, Site site) {
    constraints.refuseAll(annotations, site, "on a class that travels as a single value");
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
      String use = annotation.text("use", "");
      if (name.equals("@JsonTypeInfo") && use.endsWith("CLASS")) {
        findings.report(Problem.CLASS_ON_THE_WIRE, site, "it has @JsonTypeInfo(use = " + use + ")");
        continue;
      }
      List<Honoured> parts =
          HONOURED.stream()
              .filter(part -> part.annotation().equals(annotation.simpleName()))
              .filter(part -> onClass || part.onMembers())
              .toList();
      if (parts.isEmpty()) {
        findings.report(Problem.UNSUPPORTED_JACKSON, site, name + " is not honoured here");
        continue;
      }
      annotation
          .values()
          .forEach(
              (key, value) -> {
                if (parts.stream().noneMatch(part -> part.allows(key, value))) {
                  String found = name + "(" + key + " = " + value + ") is not honoured";
                  findings.report(Problem.UNSUPPORTED_JACKSON, site, found);
                }
              });
    }
  }
}
