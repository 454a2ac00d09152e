package io.stubwright.processor.read.declaration;

import io.stubwright.processor.read.annotation.Jackson;
import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.SourceFacts;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.compiler.Visibility;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.property.ClassProperties;
import io.stubwright.processor.read.property.Obstacles;
import io.stubwright.processor.read.property.Property;
import io.stubwright.processor.read.property.UserClass;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;

/**
 * Chooses the constructor or static method that makes a class, and matches its parameters to
 * properties.
 */
public final class CreatorReader {
  private final Symbols symbols;
  private final AnnotationReader annotationReader;
  private final SourceFacts facts;
  private final Visibility visibility;

  public CreatorReader(
      Symbols symbols,
      AnnotationReader annotationReader,
      SourceFacts facts,
      Visibility visibility) {
    this.symbols = symbols;
    this.annotationReader = annotationReader;
    this.facts = facts;
    this.visibility = visibility;
  }

  /** Binds the properties that the creator sets. Empty once an obstacle has been noted. */
  Optional<ExecutableElement> read(ClassProperties properties, Obstacles obstacles, Site site) {
    Optional<ExecutableElement> found = choose(properties, obstacles, site);
    if (found.isEmpty() || !bind(found.get(), properties, obstacles, site)) {
      return Optional.empty();
    }
    if (visibility.isVisible(found.get())) {
      visibility.require(found.get(), site);
    } else {
      obstacles.add(Problem.INACCESSIBLE, site, Mirrors.name(found.get()) + " is not visible");
    }
    return found;
  }

  private Optional<ExecutableElement> choose(
      ClassProperties properties, Obstacles obstacles, Site site) {
    UserClass type = properties.owner();
    String name = type.simpleName();
    List<ExecutableElement> marked = type.markedCreators();
    if (marked.size() > 1) {
      return none(obstacles, site, name + " has more than one @JsonCreator");
    }
    if (marked.size() == 1) {
      Optional<AnnotationUse> annotation =
          Jackson.find(annotationReader.on(marked.get(0)), "JsonCreator");
      return annotation.filter(a -> a.text("mode", "").equals("DELEGATING")).isPresent()
          ? none(
              obstacles, site, name + " has a delegating @JsonCreator, but no @JsonValue to write")
          : Optional.of(marked.get(0));
    }
    if (type.isRecord()) {
      return type.canonicalConstructor();
    }
    if (Mirrors.isAbstract(type.element())) {
      String found =
          Mirrors.qualified(type.element())
              + " is abstract; seal it, or list its variants with @JsonSubTypes";
      obstacles.add(Problem.UNSUPPORTED_TYPE, site, found);
      return Optional.empty();
    }
    List<ExecutableElement> visible =
        type.constructors().stream()
            .filter(visibility::isVisible)
            .sorted(Comparator.comparingInt(c -> c.getParameters().size()))
            .toList();
    if (visible.isEmpty()) {
      return none(
          obstacles,
          site,
          name
              + " has no constructor that is visible; a static @JsonCreator may call a private one or a builder");
    }
    // If none will do, the longest is the one whose faults are reported.
    return Stream.of(false, true)
        .flatMap(fills -> visible.stream().filter(creator -> suffices(creator, properties, fills)))
        .findFirst()
        .or(() -> Optional.of(visible.get(visible.size() - 1)));
  }

  private Optional<ExecutableElement> none(Obstacles obstacles, Site site, String found) {
    obstacles.add(Problem.NO_CREATOR, site, found);
    return Optional.empty();
  }

  /**
   * Whether each parameter is a property, and each property that has no setter is a parameter or,
   * if {@code fills}, a collection.
   */
  private boolean suffices(ExecutableElement creator, ClassProperties properties, boolean fills) {
    List<Property> taken =
        creator.getParameters().stream()
            .flatMap(p -> propertyOf(p, creator, properties).stream())
            .toList();
    return taken.size() == creator.getParameters().size()
        && properties.all().stream()
            .filter(properties::needsCreator)
            .allMatch(p -> taken.contains(p) || (fills && properties.isFillable(p)));
  }

  /** Gives each parameter to its property. */
  private boolean bind(
      ExecutableElement creator, ClassProperties properties, Obstacles obstacles, Site site) {
    String name = properties.owner().simpleName();
    Site here = site.at(creator, "");
    if (symbols.throwsChecked(creator)) {
      obstacles.add(Problem.NO_CREATOR, here, "making a " + name + " throws a checked exception");
      return false;
    }
    boolean bound = true;
    for (VariableElement parameter : creator.getParameters()) {
      Optional<Property> property =
          propertyOf(parameter, creator, properties).filter(p -> p.parameter().isEmpty());
      if (property.isPresent()) {
        property.get().bind(parameter);
      } else if (javaName(parameter, creator, properties.owner()).isEmpty()) {
        obstacles.add(
            Problem.UNKNOWN_PARAMETER_NAME, here, "the creator of " + name + " has no names");
        return false;
      } else {
        String found = name + " is made with " + Mirrors.name(parameter) + ", which has no getter";
        obstacles.add(Problem.NO_CREATOR, here, found);
        bound = false;
      }
    }
    return bound;
  }

  private Optional<Property> propertyOf(
      VariableElement parameter, ExecutableElement creator, ClassProperties properties) {
    Optional<String> wireName = Jackson.explicitName(annotationReader.on(parameter));
    Optional<String> javaName = javaName(parameter, creator, properties.owner());
    return wireName
        .flatMap(
            wire ->
                properties.all().stream()
                    .filter(p -> properties.wireName(p).equals(wire))
                    .findFirst())
        .or(() -> javaName.flatMap(properties::named))
        .or(() -> wireName.flatMap(properties::named));
  }

  private Optional<String> javaName(
      VariableElement parameter, ExecutableElement creator, UserClass type) {
    int position = creator.getParameters().indexOf(parameter);
    if (type.isRecord() && type.markedCreators().isEmpty()) {
      return Optional.of(Mirrors.name(type.element().getRecordComponents().get(position)));
    }
    return AnnotationUse.find(annotationReader.on(creator), "java.beans.ConstructorProperties")
        .flatMap(
            annotation ->
                annotation.list("value", String.class).stream().skip(position).findFirst())
        .or(() -> facts.name(parameter));
  }
}
