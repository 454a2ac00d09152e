package io.stubwright.processor.read.annotation;

import io.stubwright.processor.model.Constraint;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.ConstraintUses;
import io.stubwright.processor.read.constraint.RuleReader;
import io.stubwright.processor.read.constraint.Subject;
import io.stubwright.processor.read.constraint.Unenforceable;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.LateChecks;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import javax.lang.model.type.TypeMirror;

/** Puts validation constraints on the types that they stand on, or reports why it cannot. */
public final class ConstraintReader {
  private final ConstraintUses uses;
  private final RuleReader rules;
  private final Findings findings;
  private final LateChecks lateChecks;

  public ConstraintReader(
      AnnotationReader annotations, RuleReader rules, Findings findings, LateChecks lateChecks) {
    this.uses = annotations.constraints();
    this.rules = rules;
    this.findings = findings;
    this.lateChecks = lateChecks;
  }

  public static boolean isBuiltIn(AnnotationUse annotation) {
    return ConstraintUses.isBuiltIn(annotation);
  }

  public boolean areAmong(List<AnnotationUse> annotations) {
    return annotations.stream().anyMatch(uses::isConstraint);
  }

  /** Reports every constraint in a place where no value is checked. */
  public void refuseAll(List<AnnotationUse> annotations, Site site, String where) {
    for (AnnotationUse annotation : annotations) {
      if (uses.isConstraint(annotation)) {
        refuse(annotation, site, "stands " + where);
      }
    }
  }

  /** Adds the constraints among the annotations; on an {@code Optional}, to its value. */
  public TypeUse apply(TypeUse use, TypeMirror type, List<AnnotationUse> annotations, Site site) {
    if (use.type().equals(Findings.BROKEN_TYPE)) {
      return use;
    }
    if (use.type() instanceof WireType.Maybe maybe) {
      TypeUse value = apply(maybe.value(), rules.heldBy(type), annotations, site);
      return use.withType(maybe.map(unused -> value));
    }
    return apply(new Subject(use, type, Map.of(), site), annotations);
  }

  /** The subject's type with the constraints among the annotations. */
  public TypeUse apply(Subject subject, List<AnnotationUse> annotations) {
    List<Constraint> all = new ArrayList<>(subject.use().constraints());
    for (AnnotationUse annotation : annotations) {
      try {
        if (uses.isConstraint(annotation)) {
          all.addAll(rules.read(annotation, subject));
        } else {
          checkGroups(annotation, subject.site());
        }
      } catch (Unenforceable e) {
        refuse(annotation, subject.site(), String.valueOf(e.getMessage()));
      }
    }
    return subject.use().withConstraints(all.stream().distinct().toList());
  }

  /** Reports what would have a validator check a group whose constraints were left out. */
  private void checkGroups(AnnotationUse annotation, Site site) {
    String name = annotation.name();
    if (ConstraintUses.isValidation(name, "GroupSequence")
        || name.equals("org.springframework.validation.annotation.Validated")) {
      refuseIfSkipped(annotation, annotation.list("value", String.class)::contains, site);
    } else if (ConstraintUses.isValidation(name, "groups.ConvertGroup")) {
      if (ConstraintUses.isDefaultGroup(
          annotation.text("from", "javax.validation.groups.Default"))) {
        refuse(annotation, site, "puts another group in place of the default one");
      }
    } else if (name.equals("org.hibernate.validator.group.GroupSequenceProvider")) {
      refuseIfSkipped(annotation, group -> true, site);
    }
  }

  private void refuseIfSkipped(AnnotationUse annotation, Predicate<String> asksFor, Site site) {
    lateChecks.add(
        catalog -> {
          if (uses.skippedGroups().stream().anyMatch(asksFor)) {
            refuse(annotation, site, "asks for a group other than the default one");
          }
        });
  }

  private void refuse(AnnotationUse annotation, Site site, String why) {
    findings.report(
        Problem.UNENFORCEABLE_CONSTRAINT, site, "@" + annotation.simpleName() + " " + why);
  }
}
