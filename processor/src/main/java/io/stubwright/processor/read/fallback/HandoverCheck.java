package io.stubwright.processor.read.fallback;

import io.stubwright.processor.model.service.Inspection;
import io.stubwright.processor.read.annotation.Jackson;
import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Remark;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.property.UserClassReader;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.tools.Diagnostic;

/** Says which types went to Jackson, and what in them is unsafe or would be lost. */
public final class HandoverCheck {
  /** A use of a handed class. */
  public record Use(TypeMirror type, Site site) {}

  private final AnnotationReader annotationReader;
  private final Findings findings;
  private final Handover handover;
  private final Symbols symbols;
  private final UserClassReader classes;

  public HandoverCheck(
      Symbols symbols,
      AnnotationReader annotationReader,
      Findings findings,
      UserClassReader classes,
      Handover handover) {
    this.annotationReader = annotationReader;
    this.findings = findings;
    this.handover = handover;
    this.symbols = symbols;
    this.classes = classes;
  }

  /**
   * Checks the uses that generated code makes.
   *
   * @param hasCodec tells the types that have a codec of the service or of their class
   */
  public void check(
      List<Use> uses, Inspection inspection, Predicate<TypeMirror> hasCodec, Site service) {
    HandedPlaces places =
        new HandedPlaces(symbols, annotationReader, classes, inspection.inspected());
    Set<String> unchecked = new LinkedHashSet<>();
    Set<String> uncoded = new LinkedHashSet<>();
    for (Use use : uses) {
      for (HandedPlaces.Place place : places.from(use.type(), use.site())) {
        refuseClassNames(place);
        refuseOwnAnnotations(place);
        Site.Owner owner = place.site().owner();
        String member = place.site().member().isEmpty() ? "" : "." + place.site().member();
        if (owner == null) {
          continue;
        }
        if (place.annotations().stream().anyMatch(this::isConstraint) && !place.isInspected()) {
          unchecked.add(Mirrors.name(owner.type()) + member);
        }
        if (place.types().stream().anyMatch(hasCodec)) {
          uncoded.add(Mirrors.name(owner.type()) + member);
        }
      }
    }
    note(uses, service);
    warn(
        unchecked,
        service,
        "the constraints of %s are not checked, because Jackson binds them. Check them in the implementation.");
    warn(
        uncoded,
        service,
        "Jackson binds %s, and does not know your codecs. Give the fallback's mapper a module that writes the same JSON.");
  }

  private void note(List<Use> uses, Site service) {
    List<String> lines =
        uses.stream()
            .map(use -> Mirrors.element(use.type()))
            .distinct()
            .map(
                (TypeElement type) ->
                    "\n" + Mirrors.qualified(type) + " (" + handover.reason(type) + ")")
            .sorted()
            .toList();
    if (!lines.isEmpty()) {
      String message =
          "[stubwright] %s hands these types to Jackson, which binds them by reflection:";
      findings.remark(
          new Remark(
              Diagnostic.Kind.NOTE,
              message.formatted(service.path()) + String.join("", lines),
              service.element()));
    }
  }

  private void warn(Set<String> members, Site service, String message) {
    if (!members.isEmpty()) {
      String named = String.join(", ", members);
      findings.remark(
          new Remark(
              Diagnostic.Kind.WARNING,
              "[stubwright] " + service.path() + ": " + message.formatted(named),
              service.element()));
    }
  }

  private void refuseClassNames(HandedPlaces.Place place) {
    String id =
        Jackson.find(place.annotations(), "JsonTypeInfo").map(a -> a.text("use", "")).orElse("");
    if (id.endsWith("CLASS")) {
      findings.report(
          Problem.CLASS_ON_THE_WIRE, place.site(), "it has @JsonTypeInfo(use = " + id + ")");
    }
    if (place.types().stream()
        .anyMatch(
            t -> t.getKind() == TypeKind.DECLARED && Mirrors.erased(t).equals("java.lang.Class"))) {
      findings.report(Problem.CLASS_ON_THE_WIRE, place.site(), "it holds a java.lang.Class");
    }
  }

  private void refuseOwnAnnotations(HandedPlaces.Place place) {
    for (AnnotationUse annotation : place.annotations()) {
      String ignored =
          place.site().member().isEmpty()
              ? "Rpc(Untagged|Inline|Tuple|Constant)"
              : "RpcDefault|RpcCodec";
      if (annotation.isRpc() && annotation.simpleName().matches(ignored)) {
        String found =
            "@" + annotation.simpleName() + " has no effect in a type that Jackson binds";
        findings.report(Problem.MISPLACED_ANNOTATION, place.site(), found);
      }
    }
  }

  private boolean isConstraint(AnnotationUse annotation) {
    return annotationReader.meta(annotation).stream()
            .anyMatch(meta -> meta.name().matches("(jakarta|javax)\\.validation\\.Constraint"))
        || annotation.name().matches("(jakarta|javax)\\.validation\\.constraints\\..*");
  }
}
