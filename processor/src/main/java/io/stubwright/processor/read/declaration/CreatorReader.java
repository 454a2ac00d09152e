package io.stubwright.processor.read.declaration;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import io.stubwright.processor.read.annotation.Jackson;
import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.SourceFacts;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.compiler.TypeAnnotations;
import io.stubwright.processor.read.compiler.TypeBindings;
import io.stubwright.processor.read.compiler.Visibility;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.property.ClassProperties;
import io.stubwright.processor.read.property.Property;
import io.stubwright.processor.read.property.UserClass;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/**
 * Chooses the constructor or static method that makes a class, and matches its parameters to
 * properties.
 */
public final class CreatorReader {
  /** A creator, and what its own type variables stand for. */
  record Choice(ExecutableElement creator, TypeBindings bindings) {}

  private final Symbols symbols;
  private final AnnotationReader annotationReader;
  private final SourceFacts facts;
  private final Findings findings;
  private final Visibility visibility;

  public CreatorReader(
      Symbols symbols,
      AnnotationReader annotationReader,
      SourceFacts facts,
      Findings findings,
      Visibility visibility) {
    this.symbols = symbols;
    this.annotationReader = annotationReader;
    this.facts = facts;
    this.findings = findings;
    this.visibility = visibility;
  }

  /** Binds the properties that the creator sets. Empty once a mistake has been reported. */
  Optional<Choice> read(ClassProperties properties, Site site) {
    Optional<ExecutableElement> found = choose(properties, site);
    if (found.isEmpty() || !bind(found.get(), properties, site)) {
      return Optional.empty();
    }
    visibility.require(found.get(), site);
    return Optional.of(new Choice(found.get(), bindingsOf(found.get(), properties.owner(), site)));
  }

  private Optional<ExecutableElement> choose(ClassProperties properties, Site site) {
    UserClass type = properties.owner();
    String name = type.simpleName();
    List<ExecutableElement> marked = type.markedCreators();
    if (marked.size() > 1) {
      return none(site, name + " has more than one @JsonCreator");
    }
    if (marked.size() == 1) {
      Optional<AnnotationUse> annotation =
          Jackson.find(annotationReader.on(marked.get(0)), "JsonCreator");
      return annotation.filter(a -> a.text("mode", "").equals("DELEGATING")).isPresent()
          ? none(site, name + " has a delegating @JsonCreator, but no @JsonValue to write")
          : Optional.of(marked.get(0));
    }
    if (type.isRecord()) {
      String canonical =
          Mirrors.signature(
              "<init>",
              ElementFilter.recordComponentsIn(type.element().getEnclosedElements()).stream()
                  .map(Element::asType)
                  .toList());
      return type.constructors().stream().filter(c -> Mirrors.key(c).equals(canonical)).findFirst();
    }
    List<ExecutableElement> visible =
        type.constructors().stream()
            .filter(visibility::isVisible)
            .sorted(Comparator.comparingInt(c -> c.getParameters().size()))
            .toList();
    if (visible.isEmpty()) {
      return none(
          site,
          name
              + " has no constructor that is visible; a static @JsonCreator may call a private one or a builder");
    }
    // If none will do, the longest is the one whose faults are reported.
    return visible.stream()
        .filter(creator -> suffices(creator, properties))
        .findFirst()
        .or(() -> Optional.of(visible.get(visible.size() - 1)));
  }

  private Optional<ExecutableElement> none(Site site, String found) {
    findings.report(Problem.NO_CREATOR, site, found);
    return Optional.empty();
  }

  /** Whether each parameter is a property, and each property that has no setter is a parameter. */
  private boolean suffices(ExecutableElement creator, ClassProperties properties) {
    List<Property> taken =
        creator.getParameters().stream()
            .flatMap(p -> propertyOf(p, creator, properties).stream())
            .toList();
    return taken.size() == creator.getParameters().size()
        && properties.all().stream().filter(properties::needsCreator).allMatch(taken::contains);
  }

  /** Gives each parameter to its property. */
  private boolean bind(ExecutableElement creator, ClassProperties properties, Site site) {
    String name = properties.owner().simpleName();
    Site here = site.at(creator, "");
    if (symbols.throwsChecked(creator)) {
      findings.report(Problem.NO_CREATOR, here, "making a " + name + " throws a checked exception");
      return false;
    }
    boolean bound = true;
    for (VariableElement parameter : creator.getParameters()) {
      Optional<Property> property =
          propertyOf(parameter, creator, properties).filter(p -> p.parameter().isEmpty());
      if (property.isPresent()) {
        property.get().bind(parameter);
      } else if (javaName(parameter, creator, properties.owner()).isEmpty()) {
        findings.report(
            Problem.UNKNOWN_PARAMETER_NAME, here, "the creator of " + name + " has no names");
        return false;
      } else {
        String found = name + " is made with " + Mirrors.name(parameter) + ", which has no getter";
        findings.report(Problem.NO_CREATOR, here, found);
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

  /** In {@code static <U> Page<U> of(...)}, U stands for the class's own variable. */
  private TypeBindings bindingsOf(ExecutableElement creator, UserClass type, Site site) {
    Map<String, TypeBindings.Binding> bindings = new HashMap<>();
    if (Mirrors.has(creator, Modifier.STATIC)) {
      List<? extends TypeMirror> arguments =
          ((DeclaredType) creator.getReturnType()).getTypeArguments();
      List<? extends Element> own = type.element().getTypeParameters();
      for (int i = 0; i < Math.min(arguments.size(), own.size()); i++) {
        if (arguments.get(i).getKind() == TypeKind.TYPEVAR) {
          bindings.put(
              TypeBindings.key(arguments.get(i)),
              new TypeBindings.Binding(
                  own.get(i).asType(), TypeAnnotations.NONE, TypeBindings.OWN));
        }
      }
    }
    // Any other variable stands for its bound, which must then be one type.
    boolean settled =
        !Mirrors.hasSeveralBounds(creator)
            && (creator.getKind() == ElementKind.CONSTRUCTOR
                || bindings.size() == type.element().getTypeParameters().size());
    if (bindings.size() != creator.getTypeParameters().size() && !settled) {
      findings.report(
          Problem.NO_CREATOR,
          site,
          "the creator of " + type.simpleName() + " has free type variables");
    }
    return new TypeBindings(bindings);
  }

  /**
   * The type to cast to when a parameter gets no value. It is {@code Object} where a bare null will
   * do, so that the parameter's class need not be visible.
   */
  TypeName ignoredType(VariableElement parameter, ExecutableElement creator, UserClass type) {
    TypeMirror declared = parameter.asType();
    boolean overloaded =
        Mirrors.enclosing(creator).getEnclosedElements().stream()
            .filter(
                other ->
                    !other.equals(creator) && Mirrors.name(other).equals(Mirrors.name(creator)))
            .anyMatch(
                other ->
                    other instanceof ExecutableElement rival
                        && rival.getParameters().size() == creator.getParameters().size());
    if (!declared.getKind().isPrimitive() && !overloaded) {
      return ClassName.OBJECT;
    }
    TypeName written = TypeName.get(declared);
    return type.element().getTypeParameters().isEmpty() && !Mirrors.isGeneric(creator)
        ? written
        : TypeName.get(symbols.types().erasure(declared));
  }
}
