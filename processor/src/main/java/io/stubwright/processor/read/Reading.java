package io.stubwright.processor.read;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Doc;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** What the readers of one service share. Reporting a mistake does not stop the reading. */
final class Reading {
  private static final Set<Problem> LEAVE_TYPES_WHOLE =
      Set.of(
          Problem.DUPLICATE_METHOD,
          Problem.RESERVED_NAME,
          Problem.ILLEGAL_NAME,
          Problem.HIDES_CLIENT_METHOD,
          Problem.NOTIFICATION_RESULT,
          Problem.MISPLACED_ANNOTATION,
          Problem.BAD_POLICY,
          Problem.UNDECLARED_EXCEPTION,
          Problem.RESERVED_ERROR_CODE,
          Problem.DUPLICATE_ERROR_CODE);

  final Compilation compilation;
  final Annotations annotations;
  final SourceFacts facts;
  final Origins origins;
  final List<Finding> findings = new ArrayList<>();
  final Set<String> suppressions = new TreeSet<>();
  final Map<ClassName, Declaration> declarations = new LinkedHashMap<>();

  /** Checks that need every declaration, and so wait until all are read and found sound. */
  final List<Consumer<Catalog>> lateChecks = new ArrayList<>();

  private final PackageElement home;

  Reading(Compilation compilation, TypeElement service, Origins origins) {
    this.compilation = compilation;
    this.annotations = new Annotations(compilation);
    this.facts = new SourceFacts(compilation);
    this.origins = origins;
    this.home = compilation.elements().getPackageOf(service);
  }

  void report(Problem problem, Site site, String found) {
    findings.add(new Finding(problem, site.path() + ": " + found, site.element()));
  }

  /** Whether every type was read, so that the late checks can follow them. */
  boolean isWhole() {
    return findings.stream().map(Finding::problem).allMatch(LEAVE_TYPES_WHOLE::contains);
  }

  /** Moves to an element, unless it has no line to report at. */
  Site at(Site from, Element element, String step) {
    return new Site(compilation.isSource(element) ? element : from.element(), from.path() + step);
  }

  /** Waits for a later round, and in the last one reports the type. */
  void unresolved(Site site, String name) {
    if (!compilation.isLastRound()) {
      throw new NotYet();
    }
    report(Problem.UNRESOLVED_TYPE, site, name + " cannot be found");
  }

  Optional<TypeElement> type(String name, Site site) {
    Optional<TypeElement> type =
        name.equals(Anno.UNRESOLVED) ? Optional.empty() : compilation.type(name);
    if (type.isEmpty()) {
      unresolved(site, name.equals(Anno.UNRESOLVED) ? "a class in the annotation" : name);
    }
    return type;
  }

  /** The direct supertypes that exist. */
  List<TypeMirror> supertypes(TypeElement type, Site site) {
    List<TypeMirror> found = new ArrayList<>();
    for (TypeMirror supertype : Mirrors.supertypes(type)) {
      if (supertype.getKind() == TypeKind.ERROR) {
        unresolved(site, Mirrors.erased(supertype));
      } else {
        found.add(supertype);
      }
    }
    return found;
  }

  /** Lombok, listed after this processor, adds its members only once the round has passed us. */
  void awaitLombok(TypeElement type) {
    if (compilation.isNew(type)
        && (isLombok(type) || type.getEnclosedElements().stream().anyMatch(this::isLombok))) {
      throw new NotYet();
    }
  }

  private boolean isLombok(Element element) {
    return annotations.on(element).stream().anyMatch(anno -> anno.name().startsWith("lombok."));
  }

  boolean isSubtype(TypeMirror type, String className) {
    return compilation.type(className).filter(parent -> isSubtype(type, parent)).isPresent();
  }

  boolean isSubtype(TypeMirror type, TypeElement parent) {
    var types = compilation.types();
    return types.isSubtype(types.erasure(type), types.erasure(parent.asType()));
  }

  boolean isChecked(TypeMirror exception) {
    return !isSubtype(exception, "java.lang.RuntimeException")
        && !isSubtype(exception, "java.lang.Error");
  }

  boolean throwsChecked(Element element) {
    return element instanceof ExecutableElement method
        && method.getThrownTypes().stream().anyMatch(this::isChecked);
  }

  /** Whether generated code may name the member, given that it may name its class. */
  boolean isVisible(Element element) {
    return Mirrors.has(element, Modifier.PUBLIC)
        || (!Mirrors.has(element, Modifier.PRIVATE)
            && compilation.elements().getPackageOf(element).equals(home));
  }

  /** Its Javadoc, or the text of that annotation of Jackson's. */
  Doc doc(Element element, String jacksonDescription) {
    Doc doc = facts.javadoc(element).doc(isDeprecated(element));
    return Jackson.find(annotations.on(element), jacksonDescription)
        .map(anno -> Javadoc.doc(anno.value(), doc.deprecated(), doc.deprecation()))
        .orElse(doc);
  }

  boolean isDeprecated(Element element) {
    return compilation.elements().isDeprecated(element);
  }

  /** Notes that generated code names the element, and reports it if that cannot be done. */
  boolean use(Element element, Site site) {
    if (isDeprecated(element)) {
      suppressions.addAll(List.of("deprecation", "removal"));
    }
    if (!isVisible(element)) {
      report(Problem.INACCESSIBLE, site, Mirrors.name(element) + " is not visible");
      return false;
    }
    return !(element instanceof TypeElement
            && element.getEnclosingElement() instanceof TypeElement outer)
        || use(outer, site);
  }

  /** Reports each of our annotations that is not among those that have a meaning here. */
  void allowOnly(List<Anno> found, Site site, String where, String... allowed) {
    for (Anno anno : found) {
      if (anno.isRpc() && !List.of(allowed).contains(anno.simpleName())) {
        report(
            Problem.MISPLACED_ANNOTATION,
            site,
            "@" + anno.simpleName() + " has no effect " + where);
      }
    }
  }

  /** Reports a wire name that {@code taken} already has, and else adds it. */
  void claim(Set<String> taken, String name, Site site) {
    if (!taken.add(name)) {
      report(Problem.DUPLICATE_NAME, site, "the name \"" + name + "\" is used twice");
    }
  }
}
