package io.stubwright.processor.read.declaration;

import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Member;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.read.annotation.AnnotationCheck;
import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.compiler.TypeAnnotations;
import io.stubwright.processor.read.compiler.Visibility;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.property.UserClass;
import io.stubwright.processor.read.type.TypeReader;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;

/** Reads a class or enum that travels as its {@code JsonValue}. */
public final class WrapperReader {

  private final Symbols symbols;
  private final AnnotationReader annotationReader;
  private final Findings findings;
  private final Visibility visibility;
  private final AnnotationCheck annotationCheck;
  private final TypeReader types;
  private final EnumReader enums;

  public WrapperReader(
      Symbols symbols,
      AnnotationReader annotationReader,
      Findings findings,
      Visibility visibility,
      AnnotationCheck annotationCheck,
      TypeReader types,
      EnumReader enums) {
    this.symbols = symbols;
    this.annotationReader = annotationReader;
    this.findings = findings;
    this.visibility = visibility;
    this.annotationCheck = annotationCheck;
    this.types = types;
    this.enums = enums;
  }

  Optional<Declaration> read(
      UserClass type, Declaration.Head head, UserClass.Part marked, Site site) {
    String name = Mirrors.name(marked.element());
    Site here = site.at(marked.element(), "");
    List<UserClass.Part> namesakes = type.partsNamed(name);
    Optional<UserClass.Part> getter = type.getterFor(marked);
    if (getter.isEmpty() || symbols.throwsChecked(getter.get().element())) {
      findings.report(Problem.BAD_PROPERTY, here, "the @JsonValue " + name + " cannot be got");
      return Optional.empty();
    }
    Element source = getter.get().element();
    visibility.require(source, here);
    TypeAnnotations typeAnnotations = annotationReader.of(source);
    for (UserClass.Part part : namesakes) {
      typeAnnotations = typeAnnotations.and(annotationReader.of(part.element()));
    }
    type.parts().forEach(part -> annotationCheck.checkJacksonOnMember(part.annotations(), here));
    enums.refuseNames(type, site);
    boolean isEnum = type.element().getKind() == ElementKind.ENUM;
    Optional<ExecutableElement> maker = type.delegatingCreator(source, isEnum);
    if (maker.isEmpty() && (!isEnum || !type.markedCreators().isEmpty())) {
      String found = head.name().simpleName() + " cannot be made from its @JsonValue " + name;
      findings.report(Problem.NO_CREATOR, site, found);
      return Optional.empty();
    }
    if (maker.isPresent()) {
      visibility.require(maker.get(), site);
      Element parameter = maker.get().getParameters().get(0);
      typeAnnotations = typeAnnotations.and(annotationReader.of(parameter));
    }
    TypeUse value =
        types.read(Mirrors.valueType(source), typeAnnotations, getter.get().bindings(), here);
    return Optional.of(
        new Declaration.Wrapper(
            head,
            value,
            new Member.Accessor(
                Mirrors.name(source), source.getKind().isField(), annotationReader.linkage(source)),
            maker
                .map(
                    m ->
                        new Declaration.Creator(
                            UserClass.factoryName(m), Map.of(), annotationReader.linkage(m)))
                .orElse(null),
            enums.fallback(type, site).orElse(null)));
  }
}
