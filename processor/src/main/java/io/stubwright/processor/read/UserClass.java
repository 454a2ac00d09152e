package io.stubwright.processor.read;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** A user's class with all that it inherits from the user's other classes. */
final class UserClass {
  /** An instance field or method, and what the type variables of its class stand for. */
  record Part(Element element, List<Anno> annotations, Scope scope) {
    boolean isField() {
      return element.getKind().isField();
    }

    int parameterCount() {
      return element instanceof ExecutableElement method ? method.getParameters().size() : 0;
    }
  }

  private final Reading reading;
  private final TypeElement element;
  private final List<Part> parts = new ArrayList<>();
  private final List<Anno> annotations = new ArrayList<>();
  private final Set<String> visited = new HashSet<>();
  private boolean inheritsPlatformState;

  private UserClass(Reading reading, TypeElement element) {
    this.reading = reading;
    this.element = element;
  }

  static UserClass of(Reading reading, TypeElement element, Site site) {
    UserClass type = new UserClass(reading, element);
    type.visit(element, Scope.OWN, site);
    return type;
  }

  static @Nullable String factoryName(ExecutableElement creator) {
    return creator.getKind() == ElementKind.CONSTRUCTOR ? null : Mirrors.name(creator);
  }

  TypeElement element() {
    return element;
  }

  /** Its own annotations, and then those of its supertypes, which Jackson inherits. */
  List<Anno> annotations() {
    return annotations;
  }

  /** Supertypes' first, so that a later method overrides an earlier one. */
  List<Part> parts() {
    return parts;
  }

  /** Whether it is a collection, an exception or such, whose content its properties would miss. */
  boolean inheritsPlatformState() {
    return inheritsPlatformState;
  }

  /**
   * Whether the member is as open as its class. A class that is not public has no use for public
   * members, so there package-private ones count too.
   */
  boolean publishes(Element member) {
    return Mirrors.has(member, Modifier.PUBLIC)
        || !(isPublic(element) || isPublic(Mirrors.owner(member)));
  }

  /** A member of an interface is public whether its author wants that or not. */
  private static boolean isPublic(TypeElement type) {
    if (type.getEnclosingElement() instanceof TypeElement outer && outer.getKind().isInterface()) {
      return isPublic(outer);
    }
    return Mirrors.has(type, Modifier.PUBLIC);
  }

  /** The field and the methods of no arguments that have this name. */
  List<Part> partsNamed(String name) {
    return parts.stream()
        .filter(part -> part.parameterCount() == 0 && Mirrors.name(part.element()).equals(name))
        .toList();
  }

  /** The part itself if generated code can read it, or else the getter of that field. */
  Optional<Part> getterFor(Part part) {
    String name = Mirrors.name(part.element());
    return Stream.of(name, "get" + Property.capitalized(name), "is" + Property.capitalized(name))
        .flatMap(candidate -> partsNamed(candidate).stream())
        .filter(candidate -> reading.isVisible(candidate.element()))
        .findFirst();
  }

  List<ExecutableElement> constructors() {
    return Mirrors.isAbstract(element)
        ? List.of()
        : ElementFilter.constructorsIn(reading.compilation.members(element));
  }

  /** The constructors and static methods that carry {@code JsonCreator}. */
  List<ExecutableElement> markedCreators() {
    return Stream.concat(constructors().stream(), factories().stream())
        .filter(creator -> Jackson.isOn(reading.annotations.on(creator), "JsonCreator"))
        .toList();
  }

  /** What makes an instance from the value that {@code getter} gives. */
  Optional<ExecutableElement> delegatingCreator(Element getter, boolean onlyMarked) {
    List<ExecutableElement> candidates = new ArrayList<>(markedCreators());
    if (candidates.isEmpty() && !onlyMarked) {
      candidates.addAll(constructors());
      factories().stream()
          .filter(factory -> Mirrors.name(factory).matches("valueOf|fromString|of"))
          .forEach(candidates::add);
      candidates.removeIf(candidate -> !reading.isVisible(candidate));
    }
    var types = reading.compilation.types();
    TypeMirror value = types.erasure(typeAsMember(getter));
    return candidates.stream()
        .filter(creator -> creator.getParameters().size() == 1 && !reading.throwsChecked(creator))
        .filter(creator -> !Mirrors.hasSeveralBounds(creator))
        .filter(c -> types.isAssignable(value, types.erasure(c.getParameters().get(0).asType())))
        .findFirst();
  }

  /** What a field holds, a getter returns or a setter takes, as this class sees it. */
  TypeMirror typeAsMember(Element member) {
    TypeMirror type =
        reading.compilation.types().asMemberOf((DeclaredType) element.asType(), member);
    if (member instanceof ExecutableElement) {
      var method = (ExecutableType) type;
      return method.getParameterTypes().isEmpty()
          ? method.getReturnType()
          : method.getParameterTypes().get(0);
    }
    return type;
  }

  private List<ExecutableElement> factories() {
    return ElementFilter.methodsIn(reading.compilation.members(element)).stream()
        .filter(method -> Mirrors.has(method, Modifier.STATIC))
        .filter(method -> reading.isSubtype(method.getReturnType(), element))
        .toList();
  }

  private void visit(TypeElement type, Scope scope, Site site) {
    String name = Mirrors.qualified(type);
    if (Mirrors.isPlatform(type)) {
      inheritsPlatformState |=
          type.getKind().isClass()
              ? !name.matches("java\\.lang\\.(Object|Record|Enum)")
              : reading.isSubtype(type.asType(), "java.util.Collection")
                  || reading.isSubtype(type.asType(), "java.util.Map");
      return;
    }
    if (!visited.add(name)) {
      return;
    }
    reading.awaitLombok(type);
    annotations.addAll(reading.annotations.on(type));
    for (TypeMirror supertype : reading.supertypes(type, site)) {
      visit(Mirrors.element(supertype), scope.enter(type, supertype, reading.annotations), site);
    }
    for (Element member : reading.compilation.members(type)) {
      boolean isPart =
          member.getKind() == ElementKind.FIELD || member.getKind() == ElementKind.METHOD;
      if (isPart && !Mirrors.has(member, Modifier.STATIC)) {
        parts.add(new Part(member, reading.annotations.on(member), scope));
      }
    }
  }
}
