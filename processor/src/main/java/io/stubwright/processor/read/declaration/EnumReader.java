package io.stubwright.processor.read.declaration;

import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Doc;
import io.stubwright.processor.read.annotation.AnnotationCheck;
import io.stubwright.processor.read.annotation.DocReader;
import io.stubwright.processor.read.annotation.Jackson;
import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.compiler.Visibility;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Origins;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.property.UserClass;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;

/** Reads an enum that travels as the names of its constants. */
public final class EnumReader {
  private final Symbols symbols;
  private final AnnotationReader annotationReader;
  private final Findings findings;
  private final Origins origins;
  private final Visibility visibility;
  private final AnnotationCheck annotationCheck;
  private final DocReader docs;

  public EnumReader(
      Symbols symbols,
      AnnotationReader annotationReader,
      Findings findings,
      Origins origins,
      Visibility visibility,
      AnnotationCheck annotationCheck,
      DocReader docs) {
    this.symbols = symbols;
    this.annotationReader = annotationReader;
    this.findings = findings;
    this.origins = origins;
    this.visibility = visibility;
    this.annotationCheck = annotationCheck;
    this.docs = docs;
  }

  Declaration read(UserClass type, Declaration.Head head, Site site) {
    if (!type.markedCreators().isEmpty()) {
      String found = "@JsonCreator on an enum is honoured only beside @JsonValue";
      findings.report(Problem.UNSUPPORTED_JACKSON, site, found);
    }
    List<Declaration.Constant> constants = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (Element constant : constants(type)) {
      Site here = site.at(constant, "." + Mirrors.name(constant));
      List<AnnotationUse> annotations = annotationReader.on(constant);
      annotationCheck.checkJacksonOnMember(annotations, here);
      visibility.require(constant, here);
      String name = Jackson.explicitName(annotations).orElse(Mirrors.name(constant));
      List<String> aliases =
          Jackson.aliases(annotations).stream().filter(a -> !a.equals(name)).toList();
      findings.claim(taken, name, here);
      aliases.forEach(alias -> findings.claim(taken, alias, here));
      origins.putMember(here, head.name().canonicalName(), name);
      Doc doc = docs.described(constant, "JsonPropertyDescription");
      constants.add(new Declaration.Constant(Mirrors.name(constant), name, aliases, doc));
    }
    if (constants.isEmpty()) {
      findings.report(
          Problem.UNSUPPORTED_TYPE, site, head.name().simpleName() + " has no constants");
    }
    return new Declaration.Enumeration(
        head, List.copyOf(constants), fallback(type, site).orElse(null));
  }

  /** The constant that unknown values are read as. */
  Optional<String> fallback(UserClass type, Site site) {
    return constants(type).stream()
        .filter(constant -> Jackson.isOn(annotationReader.on(constant), "JsonEnumDefaultValue"))
        .peek(constant -> visibility.require(constant, site))
        .map(Mirrors::name)
        .findFirst();
  }

  /**
   * Reports the names and aliases of constants, in an enum that travels as its {@code JsonValue}.
   */
  void refuseNames(UserClass type, Site site) {
    constants(type).forEach(constant -> refuseNames(constant, site));
  }

  private void refuseNames(Element constant, Site site) {
    List<AnnotationUse> annotations = annotationReader.on(constant);
    Site here = site.at(constant, "." + Mirrors.name(constant));
    annotationCheck.checkJacksonOnMember(annotations, here);
    if (Jackson.explicitName(annotations).isPresent() || !Jackson.aliases(annotations).isEmpty()) {
      String found = "a name or alias of a constant is not honoured beside @JsonValue";
      findings.report(Problem.UNSUPPORTED_JACKSON, here, found);
    }
  }

  private List<? extends Element> constants(UserClass type) {
    return symbols.members(type.element()).stream()
        .filter(member -> member.getKind() == ElementKind.ENUM_CONSTANT)
        .toList();
  }
}
