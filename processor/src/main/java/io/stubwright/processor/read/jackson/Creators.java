package io.stubwright.processor.read.jackson;

import io.stubwright.processor.model.Mode;
import io.stubwright.processor.read.annotation.Jackson;
import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.MethodBodies;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.SourceFacts;
import io.stubwright.processor.read.property.UserClass;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;

/** Chooses the constructor or static method that Jackson would give a JSON object to. */
final class Creators {
  private final UserClass type;
  private final Mode mode;
  private final Detection detection;
  private final AnnotationReader annotations;
  private final MethodBodies bodies;
  private final SourceFacts facts;

  /** Those that take the members of the object. Jackson refuses a class with several. */
  final List<ExecutableElement> byProperties = new ArrayList<>();

  /** Those that take the whole value as one argument. */
  final List<ExecutableElement> delegating = new ArrayList<>();

  Creators(UserClass type, Mode mode, Detection detection, Introspection tools) {
    this.type = type;
    this.mode = mode;
    this.detection = detection;
    this.annotations = tools.annotations();
    this.bodies = tools.bodies();
    this.facts = tools.facts();
  }

  /** Takes a test for the names of visible properties, which decides for one-argument creators. */
  void choose(Predicate<String> isProperty) {
    List<ExecutableElement> constructors =
        type.constructors().stream().filter(c -> !modeOf(c).equals("DISABLED")).toList();
    addMarked(constructors.stream().filter(c -> !c.getParameters().isEmpty()).toList(), isProperty);
    addMarked(type.factories(), isProperty);
    addMarked(constructors.stream().filter(c -> c.getParameters().isEmpty()).toList(), isProperty);
    if (!byProperties.isEmpty()) {
      return;
    }
    List<ExecutableElement> others =
        constructors.stream()
            .filter(c -> modeOf(c).isEmpty() && !c.getParameters().isEmpty())
            .toList();
    Optional<ExecutableElement> canonical =
        type.canonicalConstructor().filter(c -> modeOf(c).isEmpty());
    List<ExecutableElement> named = others.stream().filter(this::hasExplicitName).toList();
    if (canonical.isPresent() && (named.isEmpty() || named.contains(canonical.get()))) {
      byProperties.add(canonical.get());
    } else if (!named.isEmpty()) {
      byProperties.addAll(named);
    } else if (delegating.isEmpty() && others.size() == 1 && isImplied(others.get(0), isProperty)) {
      byProperties.add(others.get(0));
    }
  }

  /** The creator for an object: one that takes properties, or else the one that takes nothing. */
  Optional<ExecutableElement> chosen() {
    return byProperties.stream().findFirst().or(type::defaultConstructor);
  }

  /** The name that reflection would give the parameter. */
  Optional<String> implicitName(VariableElement parameter) {
    ExecutableElement creator = (ExecutableElement) Mirrors.enclosing(parameter);
    int position = creator.getParameters().indexOf(parameter);
    if (annotations.facts(parameter).isPresent()) {
      return facts.name(parameter);
    }
    if (type.canonicalConstructor().filter(creator::equals).isPresent()) {
      return Optional.of(Mirrors.name(type.element().getRecordComponents().get(position)));
    }
    return AnnotationUse.find(annotations.on(creator), "java.beans.ConstructorProperties")
        .flatMap(names -> names.list("value", String.class).stream().skip(position).findFirst())
        .or(() -> bodies.namesParameters(creator) ? facts.name(parameter) : Optional.empty());
  }

  private void addMarked(List<ExecutableElement> creators, Predicate<String> isProperty) {
    boolean settled = !byProperties.isEmpty();
    for (ExecutableElement creator : creators) {
      String said = modeOf(creator);
      if (said.equals("PROPERTIES")
          || (said.equals("DEFAULT") && takesProperties(creator, isProperty))) {
        if (!settled) {
          byProperties.add(creator);
        }
      } else if (said.equals("DELEGATING") || said.equals("DEFAULT")) {
        delegating.add(creator);
      }
    }
  }

  private boolean takesProperties(ExecutableElement creator, Predicate<String> isProperty) {
    return creator.getParameters().size() != 1
        || hasExplicitName(creator)
        || implicitName(creator.getParameters().get(0)).filter(isProperty).isPresent();
  }

  /** Jackson 2 uses a constructor that is not marked only where there is no default one. */
  private boolean isImplied(ExecutableElement constructor, Predicate<String> isProperty) {
    return (mode == Mode.JACKSON_3 || type.defaultConstructor().isEmpty())
        && detection.seesCreator(constructor)
        && constructor.getParameters().stream().allMatch(p -> implicitName(p).isPresent())
        && takesProperties(constructor, isProperty);
  }

  private boolean hasExplicitName(ExecutableElement creator) {
    return creator.getParameters().stream()
        .anyMatch(p -> !Candidate.explicitName(annotations.on(p), false).isEmpty());
  }

  /** Empty if it is not marked. */
  private String modeOf(ExecutableElement creator) {
    List<AnnotationUse> all = annotations.on(creator);
    String said = Jackson.find(all, "JsonCreator").map(a -> a.text("mode", "DEFAULT")).orElse("");
    boolean listsNames = AnnotationUse.find(all, "java.beans.ConstructorProperties").isPresent();
    return listsNames && said.matches("|DEFAULT") ? "PROPERTIES" : said;
  }
}
