package io.stubwright.processor.read.declaration;

import io.stubwright.processor.model.Container;
import io.stubwright.processor.model.Conversion;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.read.annotation.Jackson;
import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.compiler.Visibility;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.format.Format;
import io.stubwright.processor.read.property.BeanNames;
import io.stubwright.processor.read.property.UserClass;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;

/** Finds how a class or enum is made from the one value that it travels as. */
public final class Conversions {
  private static final String CASE = "ACCEPT_CASE_INSENSITIVE_";
  private static final String UNKNOWN = "READ_UNKNOWN_ENUM_VALUES_";

  private final Symbols symbols;
  private final AnnotationReader annotationReader;
  private final Findings findings;
  private final Visibility visibility;
  private final ResultOnlyCheck resultsOnly;

  public Conversions(
      Symbols symbols,
      AnnotationReader annotationReader,
      Findings findings,
      Visibility visibility,
      ResultOnlyCheck resultsOnly) {
    this.symbols = symbols;
    this.annotationReader = annotationReader;
    this.findings = findings;
    this.visibility = visibility;
    this.resultsOnly = resultsOnly;
  }

  /**
   * The way from a value of that type to the class.
   *
   * @param source the value in words, for a diagnostic
   */
  Conversion of(UserClass type, Declaration.Head head, TypeMirror value, String source, Site site) {
    boolean isEnum = type.element().getKind() == ElementKind.ENUM;
    if (isEnum && type.markedCreators().isEmpty()) {
      return search(type, site);
    }
    ExecutableElement creator = creator(type, value).orElse(null);
    if (creator == null) {
      String found = type.simpleName() + " cannot be made from " + source;
      return resultsOnly.impossible(head.name(), Problem.NO_CREATOR, site, found);
    } else if (!visibility.isVisible(creator)) {
      String found = Mirrors.name(creator) + " is not visible";
      return resultsOnly.impossible(head.name(), Problem.INACCESSIBLE, site, found);
    }
    if (isEnum
        && (enables(type, UNKNOWN + "AS_NULL") || enables(type, UNKNOWN + "USING_DEFAULT_VALUE"))) {
      String found = "@JsonFormat for unknown constants is not honoured beside a @JsonCreator";
      findings.report(Problem.UNSUPPORTED_JACKSON, site, found);
    }
    visibility.require(creator, site);
    return call(creator);
  }

  Conversion call(ExecutableElement creator) {
    String factory = UserClass.factoryName(creator);
    return new Conversion.Call(
        new Declaration.Creator(factory, Map.of(), annotationReader.linkage(creator)),
        symbols.throwsChecked(creator),
        factory != null && annotationReader.mode().isJackson());
  }

  /** Under Spring Boot's settings Jackson uses the default constant only where it is told to. */
  private Conversion search(UserClass type, Site site) {
    boolean usesDefault =
        !annotationReader.mode().isJackson() || enables(type, UNKNOWN + "USING_DEFAULT_VALUE");
    Optional<String> fallback =
        symbols.members(type.element()).stream()
            .filter(member -> usesDefault && member.getKind() == ElementKind.ENUM_CONSTANT)
            .filter(constant -> Jackson.isOn(annotationReader.on(constant), "JsonEnumDefaultValue"))
            .peek(constant -> visibility.require(constant, site))
            .map(Mirrors::name)
            .findFirst();
    return new Conversion.Search(
        fallback.orElse(null),
        enables(type, CASE + "PROPERTIES") || enables(type, CASE + "VALUES"),
        fallback.isEmpty() && enables(type, UNKNOWN + "AS_NULL"));
  }

  /** The features of a member's format add to those of its class. */
  private static boolean enables(UserClass type, String feature) {
    return type.annotations().stream()
        .map(annotation -> Format.of(List.of(annotation)))
        .filter(format -> format.enables(feature) || format.disables(feature))
        .findFirst()
        .filter(format -> format.enables(feature))
        .isPresent();
  }

  /** The constructor or static method that takes such a value, the closest in type first. */
  Optional<ExecutableElement> creator(UserClass type, TypeMirror value) {
    List<ExecutableElement> candidates = new ArrayList<>(type.markedCreators());
    if (candidates.isEmpty() && type.element().getKind() != ElementKind.ENUM) {
      candidates.addAll(type.constructors());
      type.factories().stream()
          .filter(factory -> Mirrors.name(factory).matches("valueOf|fromString|of"))
          .forEach(candidates::add);
      candidates.removeIf(candidate -> !visibility.isVisible(candidate));
    }
    Types types = symbols.types();
    TypeMirror erased = types.erasure(value);
    return candidates.stream()
        .filter(
            creator -> creator.getParameters().size() == 1 && !Mirrors.hasSeveralBounds(creator))
        .filter(creator -> types.isAssignable(erased, types.erasure(taken(creator))))
        .min(
            Comparator.<ExecutableElement, Boolean>comparing(symbols::throwsChecked)
                .thenComparing(
                    creator ->
                        annotationReader.mode().isJackson()
                            && !types.isSameType(erased, types.erasure(taken(creator)))));
  }

  private static TypeMirror taken(ExecutableElement creator) {
    return creator.getParameters().get(0).asType();
  }

  /** The marked creators that take a whole JSON value that is no object. */
  List<ExecutableElement> delegating(UserClass type) {
    return type.markedCreators().stream()
        .filter(creator -> creator.getParameters().size() == 1 && !Mirrors.isGeneric(creator))
        .filter(creator -> isNoObject(taken(creator)) && takesWholeValue(type, creator))
        .toList();
  }

  private static boolean isNoObject(TypeMirror type) {
    String name = Mirrors.erased(type);
    return type.getKind().isPrimitive()
        || type.getKind() == TypeKind.ARRAY
        || Container.named(name).filter(container -> !container.isMap()).isPresent()
        || ScalarKind.named(name)
            .filter(
                kind -> kind.json() != ScalarKind.Json.OBJECT && kind.json() != ScalarKind.Json.ANY)
            .isPresent();
  }

  /** Unless it says which, a creator whose parameter is named as a property takes an object. */
  private boolean takesWholeValue(UserClass type, ExecutableElement creator) {
    List<AnnotationUse> marks = annotationReader.on(creator);
    String mode = Jackson.find(marks, "JsonCreator").map(a -> a.text("mode", "DEFAULT")).orElse("");
    VariableElement parameter = creator.getParameters().get(0);
    String name = Mirrors.name(parameter);
    boolean isProperty =
        Stream.of(name, "get" + BeanNames.capitalized(name), "is" + BeanNames.capitalized(name))
            .anyMatch(candidate -> !type.partsNamed(candidate).isEmpty());
    return mode.equals("DELEGATING")
        || (mode.equals("DEFAULT")
            && !isProperty
            && !Jackson.marksProperty(annotationReader.on(parameter))
            && AnnotationUse.find(marks, "java.beans.ConstructorProperties").isEmpty());
  }
}
