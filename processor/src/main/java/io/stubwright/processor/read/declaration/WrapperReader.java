package io.stubwright.processor.read.declaration;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Member;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import io.stubwright.processor.read.annotation.AnnotationCheck;
import io.stubwright.processor.read.annotation.Jackson;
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
import io.stubwright.processor.read.format.Format;
import io.stubwright.processor.read.format.StockCodecs;
import io.stubwright.processor.read.property.BeanNames;
import io.stubwright.processor.read.property.UserClass;
import io.stubwright.processor.read.type.TypeReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;

/**
 * Reads a class or enum that travels as its {@code JsonValue} or its one field, and the creators
 * that make a class from one scalar or array.
 */
public final class WrapperReader {
  private final Symbols symbols;
  private final AnnotationReader annotationReader;
  private final Findings findings;
  private final Visibility visibility;
  private final AnnotationCheck annotationCheck;
  private final TypeReader types;
  private final EnumReader enums;
  private final Conversions conversions;

  public WrapperReader(
      Symbols symbols,
      AnnotationReader annotationReader,
      Findings findings,
      Visibility visibility,
      AnnotationCheck annotationCheck,
      TypeReader types,
      EnumReader enums,
      Conversions conversions) {
    this.symbols = symbols;
    this.annotationReader = annotationReader;
    this.findings = findings;
    this.visibility = visibility;
    this.annotationCheck = annotationCheck;
    this.types = types;
    this.enums = enums;
    this.conversions = conversions;
  }

  /** Whether it has a {@code JsonValue}, is inline, or is written as its {@code toString()}. */
  boolean hasValue(UserClass type) {
    return isInline(type) || marked(type).isPresent() || StockCodecs.writesText(type.annotations());
  }

  private static boolean isInline(UserClass type) {
    return AnnotationUse.rpc(type.annotations(), "RpcInline").isPresent();
  }

  /** An override can switch the mark off. A Kotlin value class shows a mark and no field. */
  private static Optional<UserClass.Part> marked(UserClass type) {
    if (isInline(type) && type.onlyField().isPresent()) {
      return type.onlyField();
    }
    return type.parts().stream()
        .filter(part -> Jackson.isOn(part.annotations(), "JsonValue"))
        .filter(
            part ->
                type.partsNamed(Mirrors.name(part.element())).stream()
                    .flatMap(other -> Jackson.find(other.annotations(), "JsonValue").stream())
                    .reduce((inherited, nearer) -> nearer)
                    .map(mark -> mark.flag("value", true))
                    .orElse(true))
        .findFirst();
  }

  private TypeMirror valueType(UserClass type) {
    return marked(type)
        .filter(part -> !StockCodecs.writesText(type.annotations()))
        .map(part -> type.typeAsMember(part.element()))
        .orElseGet(() -> symbols.type("java.lang.String").orElseThrow().asType());
  }

  /** The creators that take a scalar or an array, but for that of the {@code JsonValue}. */
  List<ExecutableElement> otherCreators(UserClass type) {
    // Under the strict rules a class with a JsonValue is read only from what it is written as.
    if (type.element().getKind() == ElementKind.ENUM
        || (!annotationReader.mode().isJackson() && marked(type).isPresent())) {
      return List.of();
    }
    List<ExecutableElement> all = new ArrayList<>(conversions.delegating(type));
    if (hasValue(type)) {
      conversions.creator(type, valueType(type)).ifPresentOrElse(all::remove, all::clear);
    }
    return all;
  }

  /** The class as one of {@link #otherCreators} reads it. It is never written so. */
  Declaration readBy(ExecutableElement creator, Declaration.Head root, Site site) {
    VariableElement parameter = creator.getParameters().get(0);
    String word = Mirrors.erased(parameter.asType()).replaceFirst(".*\\.", "").replace("[]", "s");
    ClassName name =
        root.name().peerClass(root.name().simpleName() + "From" + BeanNames.capitalized(word));
    Site here = site.at(creator, "");
    visibility.require(creator, here);
    TypeUse value =
        types.read(parameter.asType(), annotationReader.of(parameter), TypeBindings.OWN, here);
    return new Declaration.Wrapper(
        new Declaration.Head(name, root.javaClass(), root.typeVariables(), root.doc()),
        value.withNullable(false),
        null,
        conversions.call(creator),
        false,
        null);
  }

  Optional<Declaration> read(UserClass type, Declaration.Head head, Site site) {
    type.parts()
        .forEach(
            part ->
                annotationCheck.checkJacksonOnMember(
                    part.annotations(), site.at(part.element(), "")));
    enums.checkOverruledNames(type, site);
    UserClass.Part marked = marked(type).orElse(null);
    if (marked == null && isInline(type)) {
      findings.report(
          Problem.BAD_SHAPE,
          site,
          type.simpleName() + " is @RpcInline and does not have exactly one field");
      return Optional.empty();
    }
    if (marked == null || StockCodecs.writesText(type.annotations())) {
      TypeUse text = TypeUse.of(new WireType.Scalar(ScalarKind.STRING, false));
      return Optional.of(
          wrapper(type, head, text, new Member.Accessor("toString", false, null), site));
    }
    String name = Mirrors.name(marked.element());
    Site here = site.at(marked.element(), "");
    Optional<UserClass.Part> getter = type.getterFor(marked);
    if (getter.isEmpty() || symbols.throwsChecked(getter.get().element())) {
      findings.report(Problem.BAD_PROPERTY, here, "the " + role(type) + name + " cannot be got");
      return Optional.empty();
    }
    Element source = getter.get().element();
    visibility.require(source, here);
    TypeAnnotations typeAnnotations = annotationReader.of(source);
    for (UserClass.Part part : type.partsNamed(name)) {
      typeAnnotations = typeAnnotations.and(annotationReader.of(part.element()));
    }
    Optional<ExecutableElement> creator = conversions.creator(type, valueType(type));
    if (creator.isPresent()) {
      typeAnnotations =
          typeAnnotations.and(annotationReader.of(creator.get().getParameters().get(0)));
    }
    if (isInline(type)) {
      annotationCheck.allowOnly(
          typeAnnotations.here().stream().distinct().toList(),
          here,
          "on the value of an inline class",
          "RpcCodec",
          "RpcSchema");
    } else if (Format.of(typeAnnotations.here()).isGiven()) {
      findings.report(
          Problem.UNSUPPORTED_JACKSON, here, "@JsonFormat is not honoured beside @JsonValue");
    }
    Stream<AnnotationUse> format = Jackson.find(type.hints(), "JsonFormat").stream();
    typeAnnotations = typeAnnotations.and(TypeAnnotations.of("", format.toList()));
    TypeUse value =
        types.read(Mirrors.valueType(source), typeAnnotations, getter.get().bindings(), here);
    Member.Accessor accessor =
        new Member.Accessor(
            Mirrors.name(source), source.getKind().isField(), annotationReader.linkage(source));
    return Optional.of(wrapper(type, head, value, accessor, site));
  }

  private Declaration wrapper(
      UserClass type, Declaration.Head head, TypeUse value, Member.Accessor getter, Site site) {
    boolean isEnum = type.element().getKind() == ElementKind.ENUM;
    return new Declaration.Wrapper(
        head,
        value,
        getter,
        conversions.of(type, head, valueType(type), "its " + role(type) + getter.name(), site),
        annotationReader.mode().isJackson() && !isInline(type),
        isEnum ? enums.values(type, getter, value) : null);
  }

  private static String role(UserClass type) {
    return isInline(type) ? "field " : "@JsonValue ";
  }
}
