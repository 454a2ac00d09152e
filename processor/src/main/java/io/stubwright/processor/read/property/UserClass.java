package io.stubwright.processor.read.property;

import io.stubwright.processor.read.annotation.Jackson;
import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Language;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.compiler.TypeBindings;
import io.stubwright.processor.read.compiler.Visibility;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** A user's class with all that it inherits from the user's other classes. */
public final class UserClass {
  /** An instance field or method, and what the type variables of its class stand for. */
  public record Part(Element element, List<AnnotationUse> annotations, TypeBindings bindings) {
    public boolean isField() {
      return element.getKind().isField();
    }

    public int parameterCount() {
      return element instanceof ExecutableElement method ? method.getParameters().size() : 0;
    }
  }

  private final Symbols symbols;
  private final AnnotationReader annotationReader;
  private final Visibility visibility;
  private final TypeElement element;
  private final List<TypeElement> lineage;
  private final List<Part> parts;
  private final List<AnnotationUse> annotations;
  private final boolean inheritsPlatformState;
  private List<AnnotationUse> hints = List.of();
  private List<ExecutableElement> setAside = List.of();

  UserClass(
      Symbols symbols,
      AnnotationReader annotationReader,
      Visibility visibility,
      TypeElement element,
      List<TypeElement> lineage,
      List<Part> parts,
      List<AnnotationUse> annotations,
      boolean inheritsPlatformState) {
    this.symbols = symbols;
    this.annotationReader = annotationReader;
    this.visibility = visibility;
    this.element = element;
    this.lineage = lineage;
    this.parts = parts;
    this.annotations = annotations;
    this.inheritsPlatformState = inheritsPlatformState;
  }

  /**
   * The class as one use of it sees it.
   *
   * @param hints annotations of a member, which outweigh the class's own
   * @param creators those that are left out, since another reader has taken them
   */
  public UserClass seenWith(List<AnnotationUse> hints, List<ExecutableElement> creators) {
    // What a member leaves out adds to what the class does, and so does not replace it.
    List<AnnotationUse> all =
        Stream.concat(hints.stream().filter(hint -> !Jackson.leavesOut(hint)), annotations.stream())
            .distinct()
            .toList();
    UserClass seen =
        new UserClass(
            symbols,
            annotationReader,
            visibility,
            element,
            lineage,
            parts,
            all,
            inheritsPlatformState);
    seen.hints = hints;
    seen.setAside = creators;
    return seen;
  }

  public List<AnnotationUse> hints() {
    return hints;
  }

  public static @Nullable String factoryName(ExecutableElement creator) {
    return creator.getKind() == ElementKind.CONSTRUCTOR ? null : Mirrors.name(creator);
  }

  public boolean isRecord() {
    return element.getKind() == ElementKind.RECORD;
  }

  public String simpleName() {
    return Mirrors.name(element);
  }

  public TypeElement element() {
    return element;
  }

  /** Its own annotations, and then those of its supertypes, which Jackson inherits. */
  public List<AnnotationUse> annotations() {
    return annotations;
  }

  /** Its instance fields and methods. Those of supertypes come first, so a later one overrides. */
  public List<Part> parts() {
    return parts;
  }

  /** Whether it is a collection, an exception or such, whose content its properties would miss. */
  public boolean inheritsPlatformState() {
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
  public List<Part> partsNamed(String name) {
    return parts.stream()
        .filter(part -> part.parameterCount() == 0 && Mirrors.name(part.element()).equals(name))
        .toList();
  }

  /** Its field, if it has just one. Of a record in a jar a compiler may show only the accessor. */
  public Optional<Part> onlyField() {
    List<Part> fields =
        isRecord()
            ? ElementFilter.recordComponentsIn(element.getEnclosedElements()).stream()
                .flatMap(
                    component ->
                        partsNamed(Mirrors.name(component)).stream()
                            .reduce((first, next) -> first.isField() ? first : next)
                            .stream())
                .toList()
            : parts.stream()
                .filter(part -> part.isField() && !Mirrors.has(part.element(), Modifier.TRANSIENT))
                .toList();
    return fields.size() == 1 ? Optional.of(fields.get(0)) : Optional.empty();
  }

  /** The part itself if generated code can read it, or else the getter of that field. */
  public Optional<Part> getterFor(Part part) {
    String name = Mirrors.name(part.element());
    return Stream.of(name, "get" + BeanNames.capitalized(name), "is" + BeanNames.capitalized(name))
        .flatMap(candidate -> partsNamed(candidate).stream())
        .filter(candidate -> visibility.isVisible(candidate.element()))
        .findFirst();
  }

  public List<ExecutableElement> constructors() {
    return Mirrors.isAbstract(element)
        ? List.of()
        : ElementFilter.constructorsIn(symbols.members(element)).stream()
            .filter(annotationReader::knows)
            .filter(one -> !setAside.contains(one))
            .toList();
  }

  public Optional<ExecutableElement> defaultConstructor() {
    return constructors().stream().filter(c -> c.getParameters().isEmpty()).findFirst();
  }

  /** That of a record, or the primary one of a Kotlin class. */
  public Optional<ExecutableElement> canonicalConstructor() {
    String key =
        Mirrors.signature(
            "<init>",
            ElementFilter.recordComponentsIn(element.getEnclosedElements()).stream()
                .map(Element::asType)
                .toList());
    return constructors().stream()
        .filter(
            c ->
                isRecord()
                    ? Mirrors.key(c).equals(key)
                    : annotationReader.facts(c).filter(Language.Facts::isPrimary).isPresent())
        .findFirst();
  }

  /** The class and then its supertypes, interfaces before the superclass, as Jackson ranks them. */
  public List<TypeElement> lineage() {
    return lineage;
  }

  public boolean isBelow(TypeElement child, TypeElement parent) {
    return !child.equals(parent) && symbols.isSubtype(child.asType(), parent);
  }

  /** Whether it has type variables of the same names, which are then taken to mean the same. */
  public boolean hasVariablesOf(UserClass other) {
    return element.getTypeParameters().stream()
        .map(Mirrors::name)
        .toList()
        .equals(other.element.getTypeParameters().stream().map(Mirrors::name).toList());
  }

  /** The same for a method and those that it overrides. */
  public String signatureOf(Part part) {
    return part.isField()
        ? Mirrors.name(part.element())
        : Mirrors.signature(
            Mirrors.name(part.element()),
            ((ExecutableType) symbols.asMemberOf(element, part.element())).getParameterTypes());
  }

  /** Whether it is a collection or map of the JDK that elements of its own type can be added to. */
  public boolean isFillable(TypeMirror type) {
    return type.getKind() == TypeKind.DECLARED
        && Mirrors.erased(type).startsWith("java.util.")
        && (symbols.isSubtype(type, "java.util.Collection")
            || symbols.isSubtype(type, "java.util.Map"))
        && !((DeclaredType) type).getTypeArguments().isEmpty()
        && ((DeclaredType) type)
            .getTypeArguments().stream().noneMatch(a -> a.getKind() == TypeKind.WILDCARD);
  }

  /** The constructors and static methods that carry {@code JsonCreator}. */
  public List<ExecutableElement> markedCreators() {
    return Stream.concat(constructors().stream(), factories().stream())
        .filter(creator -> Jackson.isOn(annotationReader.on(creator), "JsonCreator"))
        .toList();
  }

  /** What a field holds, a getter returns or a setter takes, as this class sees it. */
  public TypeMirror typeAsMember(Element member) {
    TypeMirror type = symbols.asMemberOf(element, member);
    if (member instanceof ExecutableElement) {
      var method = (ExecutableType) type;
      return method.getParameterTypes().isEmpty()
          ? method.getReturnType()
          : method.getParameterTypes().get(method.getParameterTypes().size() - 1);
    }
    return type;
  }

  /** Its static methods that give an instance. */
  public List<ExecutableElement> factories() {
    return ElementFilter.methodsIn(symbols.members(element)).stream()
        .filter(method -> Mirrors.has(method, Modifier.STATIC) && !setAside.contains(method))
        .filter(method -> symbols.isSubtype(method.getReturnType(), element))
        .toList();
  }
}
