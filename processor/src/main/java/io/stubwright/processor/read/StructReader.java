package io.stubwright.processor.read;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Member;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Reads a record, a bean or an immutable class: finds how it is made, and then its members. */
final class StructReader {
  private final Reading reading;
  private final UserClass type;
  private final Site site;
  private final Collection<Property> properties;
  private final MemberReader members;
  private final String name;

  StructReader(Reading reading, TypeReader types, UserClass type, Site site) {
    this.reading = reading;
    this.type = type;
    this.site = site;
    this.properties = Property.of(reading, type);
    this.members = new MemberReader(reading, types, type, site);
    this.name = Mirrors.name(type.element());
  }

  Optional<Declaration> read(Declaration.Head head, Declaration.@Nullable Tag tag) {
    int findings = reading.findings.size();
    Optional<ExecutableElement> found = creator();
    if (found.isEmpty() || !bind(found.get())) {
      return Optional.empty();
    }
    ExecutableElement creator = found.get();
    reading.use(creator, site);
    List<Member> all = new ArrayList<>();
    Map<Integer, TypeName> ignored = new HashMap<>();
    Set<String> taken = new HashSet<>();
    Scope creatorScope = scopeOf(creator);
    for (Property property : properties) {
      Site here = members.siteOf(property);
      VariableElement parameter = property.parameter;
      Optional<Member> member = members.read(property, creatorScope);
      if (member.isPresent()) {
        reading.claim(taken, member.get().name(), here);
        member.get().aliases().forEach(alias -> reading.claim(taken, alias, here));
        reading.origins.put(here, "member", head.name().canonicalName(), member.get().name());
        all.add(member.get());
      }
      if (members.isWithheld(property)) {
        reading.origins.put(
            here, "withheld", head.name().canonicalName(), members.wireName(property));
      }
      if (parameter != null && member.map(Member::computed).orElse(true)) {
        ignored.put(creator.getParameters().indexOf(parameter), ignoredType(parameter, creator));
      }
    }
    List<Declaration.Assertion> assertions = assertions();
    checkOtherMethods();
    if (all.stream().allMatch(Member::writeOnly)
        && reading.findings.size() == findings
        && properties.stream().anyMatch(members::isUnmarkedField)) {
      String empty = name + " has fields, but would travel as {}";
      String hint = "; make its getters public, or mark them @JsonProperty";
      reading.report(
          Problem.BAD_PROPERTY,
          site,
          properties.stream().anyMatch(members::isWithheld) ? empty + hint : empty);
    }
    Declaration.Creator how = new Declaration.Creator(UserClass.factoryName(creator), ignored);
    return Optional.of(new Declaration.Struct(head, List.copyOf(all), how, tag, assertions));
  }

  /** {@code Object} where a bare null will do, so that its class need not be visible. */
  private TypeName ignoredType(VariableElement parameter, ExecutableElement creator) {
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
        : TypeName.get(reading.compilation.types().erasure(declared));
  }

  /** Those on a property that is read are its own constraints. */
  private List<Declaration.Assertion> assertions() {
    Set<Element> ofMembers = new HashSet<>();
    properties.stream().filter(p -> !p.isDerived()).forEach(p -> ofMembers.addAll(p.elements));
    List<Declaration.Assertion> all = new ArrayList<>();
    for (UserClass.Part part : type.parts()) {
      if (MemberReader.isAssertion(part) && !ofMembers.contains(part.element())) {
        String method = Mirrors.name(part.element());
        Site here = reading.at(site, part.element(), "." + method + "()");
        reading.use(part.element(), here);
        if (reading.throwsChecked(part.element())) {
          reading.report(Problem.BAD_PROPERTY, here, method + " throws a checked exception");
        }
        boolean primitive = Mirrors.valueType(part.element()).getKind().isPrimitive();
        TypeUse truth = TypeUse.of(new WireType.Scalar(ScalarKind.BOOLEAN, primitive));
        all.add(
            new Declaration.Assertion(
                Property.nameOfGetter(method),
                method,
                new ConstraintReader(reading).apply(truth, part.annotations(), here)));
      }
    }
    return all.stream().distinct().toList();
  }

  /** Methods that belong to no property may still carry annotations that expect something. */
  private void checkOtherMethods() {
    Set<Element> known = new HashSet<>();
    properties.forEach(property -> known.addAll(property.elements));
    for (UserClass.Part part : type.parts()) {
      if (!known.contains(part.element())) {
        Site here = reading.at(site, part.element(), "." + Mirrors.name(part.element()) + "()");
        Jackson.check(reading, part.annotations(), false, here);
        members.refuseIdle(
            MemberReader.isAssertion(part)
                ? MemberReader.withoutAssertions(part.annotations())
                : part.annotations(),
            here);
      }
    }
  }

  private Optional<ExecutableElement> creator() {
    List<ExecutableElement> marked = type.markedCreators();
    if (marked.size() > 1) {
      return none(name + " has more than one @JsonCreator");
    }
    if (marked.size() == 1) {
      Optional<Anno> anno = Jackson.find(reading.annotations.on(marked.get(0)), "JsonCreator");
      return anno.filter(a -> a.text("mode", "").equals("DELEGATING")).isPresent()
          ? none(name + " has a delegating @JsonCreator, but no @JsonValue to write")
          : Optional.of(marked.get(0));
    }
    if (type.element().getKind() == ElementKind.RECORD) {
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
            .filter(reading::isVisible)
            .sorted(Comparator.comparingInt(c -> c.getParameters().size()))
            .toList();
    if (visible.isEmpty()) {
      return none(
          name
              + " has no constructor that is visible; a static @JsonCreator may call a private one or a builder");
    }
    // If none will do, the longest is the one whose faults are reported.
    return visible.stream()
        .filter(this::suffices)
        .findFirst()
        .or(() -> Optional.of(visible.get(visible.size() - 1)));
  }

  private Optional<ExecutableElement> none(String found) {
    reading.report(Problem.NO_CREATOR, site, found);
    return Optional.empty();
  }

  /** Whether it takes only properties, and among them all that nothing else can set. */
  private boolean suffices(ExecutableElement creator) {
    List<Property> taken =
        creator.getParameters().stream().flatMap(p -> propertyOf(p, creator).stream()).toList();
    return taken.size() == creator.getParameters().size()
        && properties.stream().filter(members::needsCreator).allMatch(taken::contains);
  }

  /** Gives each parameter to its property. */
  private boolean bind(ExecutableElement creator) {
    Site here = reading.at(site, creator, "");
    if (reading.throwsChecked(creator)) {
      reading.report(Problem.NO_CREATOR, here, "making a " + name + " throws a checked exception");
      return false;
    }
    boolean bound = true;
    for (VariableElement parameter : creator.getParameters()) {
      Optional<Property> property = propertyOf(parameter, creator).filter(p -> p.parameter == null);
      if (property.isPresent()) {
        property.get().parameter = parameter;
        property.get().elements.add(parameter);
      } else if (javaName(parameter, creator).isEmpty()) {
        reading.report(
            Problem.UNKNOWN_PARAMETER_NAME, here, "the creator of " + name + " has no names");
        return false;
      } else {
        String found = name + " is made with " + Mirrors.name(parameter) + ", which has no getter";
        reading.report(Problem.NO_CREATOR, here, found);
        bound = false;
      }
    }
    return bound;
  }

  private Optional<Property> propertyOf(VariableElement parameter, ExecutableElement creator) {
    Optional<String> wireName = Jackson.explicitName(reading.annotations.on(parameter));
    Optional<String> javaName = javaName(parameter, creator);
    return wireName
        .flatMap(
            wire -> properties.stream().filter(p -> members.wireName(p).equals(wire)).findFirst())
        .or(() -> javaName.flatMap(this::named))
        .or(() -> wireName.flatMap(this::named));
  }

  private Optional<Property> named(String javaName) {
    return properties.stream()
        .filter(p -> p.name.equals(javaName) || p.beanName(false).equals(javaName))
        .min(Comparator.comparing(p -> !p.name.equals(javaName)));
  }

  private Optional<String> javaName(VariableElement parameter, ExecutableElement creator) {
    int position = creator.getParameters().indexOf(parameter);
    if (type.element().getKind() == ElementKind.RECORD && type.markedCreators().isEmpty()) {
      return Optional.of(Mirrors.name(type.element().getRecordComponents().get(position)));
    }
    return Anno.find(reading.annotations.on(creator), "java.beans.ConstructorProperties")
        .flatMap(anno -> anno.list("value", String.class).stream().skip(position).findFirst())
        .or(() -> reading.facts.name(parameter));
  }

  /** In {@code static <U> Page<U> of(...)}, U stands for the class's own variable. */
  private Scope scopeOf(ExecutableElement creator) {
    Map<String, Scope.Binding> bindings = new HashMap<>();
    if (Mirrors.has(creator, Modifier.STATIC)) {
      List<? extends TypeMirror> arguments =
          ((DeclaredType) creator.getReturnType()).getTypeArguments();
      List<? extends Element> own = type.element().getTypeParameters();
      for (int i = 0; i < Math.min(arguments.size(), own.size()); i++) {
        if (arguments.get(i).getKind() == TypeKind.TYPEVAR) {
          bindings.put(
              Scope.key(arguments.get(i)),
              new Scope.Binding(own.get(i).asType(), Notes.NONE, Scope.OWN));
        }
      }
    }
    // Any other variable stands for its bound, which must then be one type.
    boolean settled =
        !Mirrors.hasSeveralBounds(creator)
            && (creator.getKind() == ElementKind.CONSTRUCTOR
                || bindings.size() == type.element().getTypeParameters().size());
    if (bindings.size() != creator.getTypeParameters().size() && !settled) {
      reading.report(
          Problem.NO_CREATOR, site, "the creator of " + name + " has free type variables");
    }
    return new Scope(bindings);
  }
}
