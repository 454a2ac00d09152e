package io.stubwright.processor.read.declaration;

import io.stubwright.processor.model.Container;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.compiler.TypeAnnotations;
import io.stubwright.processor.read.compiler.TypeBindings;
import io.stubwright.processor.read.compiler.Visibility;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.property.Property;
import io.stubwright.processor.read.property.UserClass;
import io.stubwright.processor.read.type.TypeReader;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** Finds the one type that a property is got and set as. */
public final class MemberTypeReader {
  /**
   * The type of a member.
   *
   * @param getterWraps whether the getter returns an {@code Optional} of it
   * @param annotations those of all the property's elements
   */
  record MemberType(TypeUse use, boolean getterWraps, List<AnnotationUse> annotations) {}

  private static final String OPTIONAL = "java.util.Optional";

  /**
   * Where a value comes out of an object or goes into it.
   *
   * @param holder the element that declares the type: for a setter, its parameter
   * @param type as the class being read sees it
   */
  private record End(Element accessor, Element holder, TypeMirror type, TypeBindings bindings) {
    /** Whether its method has type variables that do not stand for those of the class. */
    boolean isGeneric() {
      return accessor.getKind() == ElementKind.PARAMETER
          ? Mirrors.isGeneric(Mirrors.enclosing(accessor)) && bindings.isEmpty()
          : Mirrors.isGeneric(accessor);
    }
  }

  private final Symbols symbols;
  private final AnnotationReader annotationReader;
  private final Findings findings;
  private final Visibility visibility;
  private final TypeReader types;

  public MemberTypeReader(
      Symbols symbols,
      AnnotationReader annotationReader,
      Findings findings,
      Visibility visibility,
      TypeReader types) {
    this.symbols = symbols;
    this.annotationReader = annotationReader;
    this.findings = findings;
    this.visibility = visibility;
    this.types = types;
  }

  /**
   * Empty once a mistake has been reported.
   *
   * @param source null if the property is never written
   * @param sink null if a creator sets it, or nothing does
   */
  Optional<MemberType> read(
      UserClass owner,
      Property property,
      UserClass.@Nullable Part source,
      UserClass.@Nullable Part sink,
      TypeBindings creatorBindings,
      Site site) {
    VariableElement parameter = property.parameter().orElse(null);
    End taking =
        parameter != null
            ? new End(parameter, parameter, parameter.asType(), creatorBindings)
            : end(owner, Objects.requireNonNull(sink != null ? sink : source));
    End giving = source == null ? taking : end(owner, source);
    TypeMirror given = giving.type();
    TypeMirror taken = taking.type();
    boolean wraps = isOptional(given) && !isOptional(taken);
    TypeAnnotations typeAnnotations = TypeAnnotations.NONE;
    for (Element element : property.elements()) {
      typeAnnotations = typeAnnotations.and(annotationsOf(element, isOptional(taken)));
    }
    boolean getterSaysMore = narrows(given, taken) || (taking.isGeneric() && !giving.isGeneric());
    End typed = !wraps && getterSaysMore ? giving : taking;
    TypeUse type =
        types.read(Mirrors.valueType(typed.holder()), typeAnnotations, typed.bindings(), site);
    boolean erased = taking.isGeneric() || giving.isGeneric() || !creatorBindings.isEmpty();
    if (!fits(wraps ? ((DeclaredType) given).getTypeArguments().get(0) : given, taken, erased)
        || (wraps && type.isPrimitive())) {
      return bad(site, property.name() + " is got and set as different types");
    }
    if (sink != null && Mirrors.hasSeveralBounds(sink.element())) {
      return bad(site, "the setter of " + property.name() + " takes a type with several bounds");
    }
    for (UserClass.Part accessor : Stream.of(source, sink).filter(Objects::nonNull).toList()) {
      if (symbols.throwsChecked(accessor.element())) {
        return bad(site, "an accessor of " + property.name() + " throws a checked exception");
      }
      visibility.require(accessor.element(), site);
    }
    return Optional.of(new MemberType(type, wraps, typeAnnotations.here()));
  }

  /**
   * The annotations of one element. If only it or only the member is an Optional, they are moved to
   * fit the member's type.
   */
  private TypeAnnotations annotationsOf(Element element, boolean memberIsOptional) {
    if (element instanceof ExecutableElement setter && !setter.getParameters().isEmpty()) {
      return TypeAnnotations.of("", annotationReader.on(setter))
          .and(annotationReader.of(setter.getParameters().get(0)));
    }
    TypeAnnotations typeAnnotations = annotationReader.of(element);
    boolean isOptional = isOptional(Mirrors.valueType(element));
    if (isOptional == memberIsOptional) {
      return typeAnnotations;
    }
    TypeAnnotations declared = TypeAnnotations.of("", typeAnnotations.here());
    return isOptional ? declared.and(typeAnnotations.argument(0)) : declared;
  }

  /**
   * Whether the getter says more than the setter, as a covariant one does. A collection that is
   * taken stays as it is, since its getter may give a class that only a library can make.
   */
  private static boolean narrows(TypeMirror given, TypeMirror taken) {
    return !given.getKind().isPrimitive()
        && !taken.getKind().isPrimitive()
        && !Mirrors.erased(given).equals(Mirrors.erased(taken))
        && Container.named(Mirrors.erased(taken)).isEmpty();
  }

  private boolean fits(TypeMirror given, TypeMirror taken, boolean erased) {
    Types util = symbols.types();
    return given.getKind() == TypeKind.ERROR
        || (erased
            ? util.isAssignable(util.erasure(given), util.erasure(taken))
            : util.isAssignable(given, taken));
  }

  private static boolean isOptional(TypeMirror type) {
    return type.getKind() == TypeKind.DECLARED
        && Mirrors.erased(type).equals(OPTIONAL)
        && !((DeclaredType) type).getTypeArguments().isEmpty();
  }

  private static End end(UserClass owner, UserClass.Part part) {
    return new End(
        part.element(), valueHolder(part), owner.typeAsMember(part.element()), part.bindings());
  }

  private static Element valueHolder(UserClass.Part part) {
    return part.parameterCount() == 1
        ? ((ExecutableElement) part.element()).getParameters().get(0)
        : part.element();
  }

  private Optional<MemberType> bad(Site site, String found) {
    findings.report(Problem.BAD_PROPERTY, site, found);
    return Optional.empty();
  }
}
