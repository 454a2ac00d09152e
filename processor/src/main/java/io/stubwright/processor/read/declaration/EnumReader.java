package io.stubwright.processor.read.declaration;

import io.stubwright.processor.model.Conversion;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Doc;
import io.stubwright.processor.model.Member;
import io.stubwright.processor.model.Mode;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import io.stubwright.processor.read.annotation.AnnotationCheck;
import io.stubwright.processor.read.annotation.DocReader;
import io.stubwright.processor.read.annotation.Jackson;
import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.compiler.Visibility;
import io.stubwright.processor.read.constant.ConstantValues;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Origins;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.format.Format;
import io.stubwright.processor.read.property.UserClass;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** Reads an enum that has no {@code JsonValue}: it travels as its names, texts or positions. */
public final class EnumReader {
  private static final Member.Accessor TEXT = new Member.Accessor("toString", false, null);

  private final Symbols symbols;
  private final AnnotationReader annotationReader;
  private final Findings findings;
  private final Origins origins;
  private final Visibility visibility;
  private final AnnotationCheck annotationCheck;
  private final DocReader docs;
  private final Conversions conversions;

  public EnumReader(
      Symbols symbols,
      AnnotationReader annotationReader,
      Findings findings,
      Origins origins,
      Visibility visibility,
      AnnotationCheck annotationCheck,
      DocReader docs,
      Conversions conversions) {
    this.symbols = symbols;
    this.annotationReader = annotationReader;
    this.findings = findings;
    this.origins = origins;
    this.visibility = visibility;
    this.annotationCheck = annotationCheck;
    this.docs = docs;
    this.conversions = conversions;
  }

  Declaration read(UserClass type, Declaration.Head head, Site site) {
    Format format =
        type.annotations().stream()
            .map(annotation -> Format.of(List.of(annotation)))
            .filter(one -> !one.shape().equals("ANY"))
            .findFirst()
            .orElse(Format.of(List.of()));
    if (format.isObject()) {
      String found = "@JsonFormat(shape = " + format.shape() + ") is not honoured on an enum";
      findings.report(Problem.UNSUPPORTED_JACKSON, site, found);
    }
    if (format.isNumeric() || format.isArray()) {
      refuseNames(type, "shape = " + format.shape(), site);
      TypeMirror position = symbols.types().getPrimitiveType(TypeKind.INT);
      return byGetter(type, head, new Member.Accessor("ordinal", false, null), position, site);
    }
    TypeMirror text = symbols.type("java.lang.String").orElseThrow().asType();
    Map<String, Object> texts = texts(type);
    if (constants(type).stream()
        .anyMatch(one -> explicitName(one).isEmpty() && !texts.containsKey(Mirrors.name(one)))) {
      refuseNames(type, "a toString() whose values are not known", site);
      return byGetter(type, head, TEXT, text, site);
    }
    List<Declaration.Constant> constants = named(type, head, texts, site);
    if (constants.isEmpty()) {
      findings.report(Problem.UNSUPPORTED_TYPE, site, type.simpleName() + " has no constants");
    }
    boolean isAnnotated =
        Stream.concat(
                type.annotations().stream(),
                symbols.members(type.element()).stream()
                    .flatMap(m -> annotationReader.on(m).stream()))
            .anyMatch(AnnotationUse::isJackson);
    return new Declaration.Enumeration(
        head,
        constants,
        conversions.of(type, head, text, "the name of a constant", site),
        isAnnotated);
  }

  /** What Jackson writes for the constants that have no name of their own; empty if not known. */
  private Map<String, Object> texts(UserClass type) {
    // An enum is final unless a constant has a body.
    boolean mayOverride =
        !Mirrors.has(type.element(), Modifier.FINAL)
            || symbols.members(type.element()).stream()
                .anyMatch(member -> Mirrors.key(member).equals("toString()"));
    if (annotationReader.mode() == Mode.JACKSON_3 && mayOverride) {
      return ConstantValues.of(symbols, type.element(), TEXT.name(), false).orElse(Map.of());
    }
    return constants(type).stream().collect(Collectors.toMap(Mirrors::name, Mirrors::name));
  }

  private List<Declaration.Constant> named(
      UserClass type, Declaration.Head head, Map<String, Object> texts, Site site) {
    List<Declaration.Constant> constants = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (Element constant : constants(type)) {
      Site here = site.at(constant, "." + Mirrors.name(constant));
      List<AnnotationUse> annotations = annotationReader.on(constant);
      annotationCheck.checkJacksonOnMember(annotations, here);
      visibility.require(constant, here);
      String name =
          explicitName(constant).orElse(String.valueOf(texts.get(Mirrors.name(constant))));
      List<String> aliases =
          Jackson.aliases(annotations).stream().filter(a -> !a.equals(name)).toList();
      findings.claim(taken, name, here);
      aliases.forEach(alias -> findings.claim(taken, alias, here));
      origins.putMember(here, head.name().canonicalName(), name);
      Doc doc = docs.described(constant, "JsonPropertyDescription");
      constants.add(new Declaration.Constant(Mirrors.name(constant), name, aliases, doc));
    }
    return List.copyOf(constants);
  }

  /** Jackson takes an empty name as it is, though only on a constant. */
  private Optional<String> explicitName(Element constant) {
    List<AnnotationUse> annotations = annotationReader.on(constant);
    return annotationReader.mode().isJackson()
        ? Jackson.find(annotations, "JsonProperty").map(AnnotationUse::value)
        : Jackson.explicitName(annotations);
  }

  private Declaration byGetter(
      UserClass type, Declaration.Head head, Member.Accessor getter, TypeMirror value, Site site) {
    boolean isText = getter.equals(TEXT);
    TypeUse use =
        TypeUse.of(new WireType.Scalar(isText ? ScalarKind.STRING : ScalarKind.INT, !isText));
    Conversion conversion = conversions.of(type, head, value, "its " + getter.name() + "()", site);
    return new Declaration.Wrapper(head, use, getter, conversion, false, values(type, getter, use));
  }

  /** The JSON of each constant, in order; none if the code does not show them all. */
  List<JsonNode> values(UserClass type, Member.Accessor getter, TypeUse value) {
    if (!(value.type() instanceof WireType.Scalar scalar)
        || scalar.json() != scalar.kind().json()) {
      return List.of();
    }
    List<Optional<JsonNode>> all =
        ConstantValues.of(symbols, type.element(), getter.name(), getter.isField()).stream()
            .flatMap(byName -> byName.values().stream())
            .map(one -> json(one, scalar.kind()))
            .toList();
    return all.stream().allMatch(Optional::isPresent)
        ? all.stream().map(Optional::orElseThrow).distinct().toList()
        : List.of();
  }

  private static Optional<JsonNode> json(Object value, ScalarKind kind) {
    JsonNodeFactory nodes = JsonNodeFactory.instance;
    if (!(value instanceof Long number)) {
      return Optional.ofNullable(
          kind == ScalarKind.STRING ? nodes.stringNode((String) value) : null);
    }
    return Optional.ofNullable(
        switch (kind) {
          case BYTE, SHORT, INT, LONG -> nodes.numberNode(number);
          case CHAR -> nodes.stringNode(Character.toString(number.intValue()));
          case BOOLEAN -> nodes.booleanNode(number != 0);
          default -> null;
        });
  }

  /** Jackson passes over the names of constants that have a {@code JsonValue}. */
  void checkOverruledNames(UserClass type, Site site) {
    if (!annotationReader.mode().isJackson()) {
      refuseNames(type, "@JsonValue", site);
    }
  }

  private void refuseNames(UserClass type, String rival, Site site) {
    for (Element constant : constants(type)) {
      List<AnnotationUse> annotations = annotationReader.on(constant);
      Site here = site.at(constant, "." + Mirrors.name(constant));
      annotationCheck.checkJacksonOnMember(annotations, here);
      if (explicitName(constant).isPresent() || !Jackson.aliases(annotations).isEmpty()) {
        String found = "a name or alias of a constant is not honoured beside " + rival;
        findings.report(Problem.UNSUPPORTED_JACKSON, here, found);
      }
    }
  }

  private List<? extends Element> constants(UserClass type) {
    return symbols.members(type.element()).stream()
        .filter(member -> member.getKind() == ElementKind.ENUM_CONSTANT)
        .toList();
  }
}
