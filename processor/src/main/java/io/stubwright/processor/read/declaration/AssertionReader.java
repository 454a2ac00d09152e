package io.stubwright.processor.read.declaration;

import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import io.stubwright.processor.read.annotation.AnnotationCheck;
import io.stubwright.processor.read.annotation.ConstraintReader;
import io.stubwright.processor.read.annotation.Jackson;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.compiler.Visibility;
import io.stubwright.processor.read.constraint.Subject;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Remark;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.property.BeanNames;
import io.stubwright.processor.read.property.ClassProperties;
import io.stubwright.processor.read.property.Layout;
import io.stubwright.processor.read.property.UserClass;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;

/**
 * Reads the constraints of a whole class, and its methods with {@code AssertTrue} or {@code
 * AssertFalse}.
 */
public final class AssertionReader {
  private final Symbols symbols;
  private final Findings findings;
  private final Visibility visibility;
  private final AnnotationCheck annotationCheck;
  private final ConstraintReader constraints;

  public AssertionReader(
      Symbols symbols,
      Findings findings,
      Visibility visibility,
      AnnotationCheck annotationCheck,
      ConstraintReader constraints) {
    this.symbols = symbols;
    this.findings = findings;
    this.visibility = visibility;
    this.annotationCheck = annotationCheck;
    this.constraints = constraints;
  }

  /**
   * The checks across members. An assertion on a property that is read is that member's own
   * constraint instead.
   */
  List<Declaration.Assertion> read(ClassProperties properties, Site site) {
    Set<Element> ofMembers = new HashSet<>();
    properties.all().stream()
        .filter(p -> !p.isDerived())
        .forEach(p -> ofMembers.addAll(p.elements()));
    List<Declaration.Assertion> all = new ArrayList<>();
    for (UserClass.Part part : properties.owner().parts()) {
      if (isAssertion(part) && !ofMembers.contains(part.element())) {
        String method = Mirrors.name(part.element());
        Site here = site.at(part.element(), "." + method + "()");
        visibility.require(part.element(), here);
        if (symbols.throwsChecked(part.element())) {
          findings.report(Problem.BAD_PROPERTY, here, method + " throws a checked exception");
        }
        boolean primitive = Mirrors.valueType(part.element()).getKind().isPrimitive();
        TypeUse truth = TypeUse.of(new WireType.Scalar(ScalarKind.BOOLEAN, primitive));
        all.add(
            new Declaration.Assertion(
                BeanNames.ofGetter(method),
                method,
                constraints.apply(
                    truth, Mirrors.valueType(part.element()), part.annotations(), here)));
      }
    }
    ofWholeClass(properties, site).ifPresent(all::add);
    return all.stream().distinct().toList();
  }

  private Optional<Declaration.Assertion> ofWholeClass(ClassProperties properties, Site site) {
    TypeElement type = properties.owner().element();
    TypeUse anything = TypeUse.of(new WireType.Scalar(ScalarKind.OBJECT, false));
    Map<String, String> wireNames = new HashMap<>();
    properties.all().forEach(p -> wireNames.put(p.name(), properties.wireName(p)));
    wireNames.entrySet().removeIf(names -> names.getKey().equals(names.getValue()));
    Subject subject = new Subject(anything, type.asType(), Map.copyOf(wireNames), site);
    return Optional.of(constraints.apply(subject, properties.owner().annotations()))
        .filter(checked -> !checked.constraints().isEmpty())
        .map(checked -> new Declaration.Assertion("", "", checked));
  }

  /** Reports every annotation but an assertion on the methods that belong to no property. */
  void checkOtherMethods(ClassProperties properties, Site site) {
    Set<Element> known = new HashSet<>();
    properties.all().forEach(property -> known.addAll(property.elements()));
    for (UserClass.Part part : properties.owner().parts()) {
      if (!known.contains(part.element())) {
        Site here = site.at(part.element(), "." + Mirrors.name(part.element()) + "()");
        annotationCheck.checkJacksonOnMember(part.annotations(), here);
        annotationCheck.refuseOnUnread(
            isAssertion(part) ? withoutAssertions(part.annotations()) : part.annotations(), here);
      }
    }
  }

  /**
   * Warns of the constraints on what Jackson's rules link to no member, such as a field {@code
   * state} behind {@code getOpen()}. An error would keep out a model that Jackson serves.
   */
  void warnOfUnlinked(ClassProperties properties, Layout layout, Site site) {
    Set<Element> settled = new HashSet<>();
    layout.slots().forEach(slot -> settled.addAll(slot.elements()));
    Optional.ofNullable(layout.rest()).ifPresent(slot -> settled.addAll(slot.elements()));
    List<UserClass.Part> parts = properties.owner().parts();
    Set<String> ignored = new HashSet<>(layout.skipped());
    parts.stream()
        .filter(part -> Jackson.isOn(part.annotations(), "JsonIgnore"))
        .forEach(part -> ignored.add(propertyName(part)));
    for (UserClass.Part part : parts) {
      if (!settled.contains(part.element())
          && !isAssertion(part)
          && !ignored.contains(propertyName(part))
          && constraints.areAmong(part.annotations())) {
        Site here = site.at(part.element(), "." + Mirrors.name(part.element()));
        String message =
            "[stubwright] The constraints of %s.%s are not checked, because it belongs to no member of the JSON. Put them on the member's getter, or check them in the implementation."
                .formatted(properties.owner().simpleName(), Mirrors.name(part.element()));
        findings.remark(new Remark(Diagnostic.Kind.WARNING, message, here.element()));
      }
    }
  }

  private static String propertyName(UserClass.Part part) {
    String name = Mirrors.name(part.element());
    return part.isField() ? name : BeanNames.ofGetter(name.replaceFirst("^set", "get"));
  }

  /** Whether it is a boolean method that carries {@code AssertTrue} or {@code AssertFalse}. */
  private static boolean isAssertion(UserClass.Part part) {
    return !part.isField()
        && part.parameterCount() == 0
        && Mirrors.erased(Mirrors.valueType(part.element()))
            .matches("boolean|java\\.lang\\.Boolean")
        && withoutAssertions(part.annotations()).size() < part.annotations().size();
  }

  static List<AnnotationUse> withoutAssertions(List<AnnotationUse> annotations) {
    return annotations.stream()
        .filter(a -> !(ConstraintReader.isBuiltIn(a) && a.simpleName().startsWith("Assert")))
        .toList();
  }
}
