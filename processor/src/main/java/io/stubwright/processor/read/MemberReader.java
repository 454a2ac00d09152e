package io.stubwright.processor.read;

import io.stubwright.processor.model.Container;
import io.stubwright.processor.model.Doc;
import io.stubwright.processor.model.Member;
import io.stubwright.processor.model.TypeUse;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Decides whether and how each property of one class travels. */
final class MemberReader {
  private static final String OPTIONAL = "java.util.Optional";

  private final Reading reading;
  private final TypeReader types;
  private final UserClass owner;
  private final Site ownerSite;
  private final UnaryOperator<String> naming;
  private final boolean isRecord;
  private final Javadoc ownerDoc;

  MemberReader(Reading reading, TypeReader types, UserClass owner, Site site) {
    this.reading = reading;
    this.types = types;
    this.owner = owner;
    this.ownerSite = site;
    this.naming = Jackson.naming(reading, owner.annotations(), site);
    this.isRecord = owner.element().getKind() == ElementKind.RECORD;
    this.ownerDoc = reading.facts.javadoc(owner.element());
  }

  /** At the field if there is one: javac 17 gives a record component no position. */
  Site siteOf(Property property) {
    UserClass.Part part = property.field != null ? property.field : property.getter;
    Element element = part != null ? part.element() : owner.element();
    return reading.at(ownerSite, element, "." + property.name);
  }

  String wireName(Property property) {
    return Jackson.explicitName(annotations(property))
        .orElseGet(() -> naming.apply(property.beanName(isRecord)));
  }

  boolean isIgnored(Property property) {
    List<Anno> annotations = annotations(property);
    List<String> listed =
        Jackson.find(owner.annotations(), "JsonIgnoreProperties")
            .map(anno -> anno.list("value", String.class))
            .orElse(List.of());
    boolean isTransient =
        property.field != null && Mirrors.has(property.field.element(), Modifier.TRANSIENT);
    return Jackson.isOn(annotations, "JsonIgnore")
        || listed.contains(property.name)
        || listed.contains(wireName(property))
        || (isTransient && property.getter == null && !Jackson.marksProperty(annotations));
  }

  /** Whether it holds state that only a creator could set. */
  boolean needsCreator(Property property) {
    return !isIgnored(property)
        && source(property).isPresent()
        && holdsState(property)
        && sink(property).isEmpty();
  }

  /** Whether it is a boolean method that carries {@code AssertTrue} or {@code AssertFalse}. */
  static boolean isAssertion(UserClass.Part part) {
    return !part.isField()
        && part.parameterCount() == 0
        && Mirrors.erased(Mirrors.valueType(part.element()))
            .matches("boolean|java\\.lang\\.Boolean")
        && withoutAssertions(part.annotations()).size() < part.annotations().size();
  }

  static List<Anno> withoutAssertions(List<Anno> annotations) {
    return annotations.stream()
        .filter(a -> !(ConstraintReader.isBuiltIn(a) && a.simpleName().startsWith("Assert")))
        .toList();
  }

  /** Reports the annotations that expect a value to travel. */
  void refuseIdle(List<Anno> annotations, Site site) {
    String where = "on something that is not read from the wire";
    new ConstraintReader(reading).refuseAll(annotations, site, where);
    reading.allowOnly(annotations, site, where);
  }

  Optional<Member> read(Property property, Scope creatorScope) {
    Site site = siteOf(property);
    Optional<UserClass.Part> sink = property.parameter == null ? sink(property) : Optional.empty();
    sink.filter(part -> !part.isField()).ifPresent(part -> property.elements.add(part.element()));
    List<Anno> declared = annotations(property);
    if (isIgnored(property)) {
      if (Jackson.isOn(declared, "JsonIgnore") && Jackson.marksProperty(declared)) {
        String found = "@JsonIgnore beside @JsonProperty, which travels one way, is not honoured";
        reading.report(Problem.UNSUPPORTED_JACKSON, site, found);
      }
      // An ignored field's constraints are for its store, but a getter's are about what came.
      if (property.isDerived()) {
        refuseIdle(
            withoutAssertions(declared).stream()
                .filter(a -> !a.simpleName().equals("NotNull"))
                .toList(),
            site);
      } else {
        reading.allowOnly(declared, site, "on something that is ignored");
      }
      return Optional.empty();
    }
    Jackson.check(reading, declared, false, site);
    Optional<UserClass.Part> source = source(property);
    if (source.isEmpty()) {
      if (property.parameter != null || sink.isPresent() || Jackson.marksProperty(declared)) {
        return bad(site, property.name + " has no getter that is visible");
      }
      refuseIdle(property.isDerived() ? withoutAssertions(declared) : declared, site);
      return Optional.empty();
    }
    if (isReadOnly(declared)) {
      property.parameter = null;
      sink = Optional.empty();
    } else if (property.parameter == null && sink.isEmpty() && holdsState(property)) {
      return bad(
          site,
          property.name
              + " has no setter or constructor parameter that is visible; if it is only ever written, mark it @JsonProperty(access = READ_ONLY)");
    }
    return member(property, source.get(), sink.orElse(null), creatorScope, site);
  }

  private Optional<Member> member(
      Property property,
      UserClass.Part source,
      UserClass.@Nullable Part sink,
      Scope creatorScope,
      Site site) {
    VariableElement parameter = property.parameter;
    UserClass.Part typed = sink != null ? sink : source;
    Element holder = parameter != null ? parameter : valueHolder(typed);
    TypeMirror given = owner.typeAsMember(source.element());
    TypeMirror taken = parameter != null ? parameter.asType() : owner.typeAsMember(typed.element());
    boolean wraps = isOptional(given) && !isOptional(taken);
    Notes notes = Notes.NONE;
    for (Element element : property.elements) {
      notes = notes.and(notesOf(element, isOptional(taken)));
    }
    TypeUse type =
        !wraps && narrows(given, taken)
            ? types.read(Mirrors.valueType(source.element()), notes, source.scope(), site)
            : types.read(
                Mirrors.valueType(holder),
                notes,
                parameter != null ? creatorScope : typed.scope(),
                site);
    if (!fits(wraps ? ((DeclaredType) given).getTypeArguments().get(0) : given, taken, creatorScope)
        || (wraps && type.isPrimitive())) {
      return bad(site, property.name + " is got and set as different types");
    }
    if (reading.throwsChecked(source.element()) || reading.throwsChecked(typed.element())) {
      return bad(site, "an accessor of " + property.name + " throws a checked exception");
    }
    reading.use(source.element(), site);
    reading.use(typed.element(), site);
    List<Anno> annotations = notes.here();
    if (parameter == null && sink == null) {
      refuseIdle(
          (property.isDerived() ? withoutAssertions(annotations) : annotations)
              .stream()
                  .filter(a -> !a.simpleName().matches("NotNull|RpcExample|RpcCodec"))
                  .toList(),
          site);
    }
    reading.allowOnly(annotations, site, "on a member", "RpcDefault", "RpcExample", "RpcCodec");
    boolean notNull = Nullness.isNotNull(annotations);
    if ((parameter == null || wraps) && !notNull && !type.isPrimitive()) {
      type = type.withNullable(true);
    }
    Literals literals = new Literals(reading);
    JsonNode defaultValue = literals.read(annotations, "RpcDefault", type, site);
    // Left out, a null or empty value would be read as the default.
    Member.Omit omit = defaultValue == null ? omit(annotations) : Member.Omit.NEVER;
    String name = wireName(property);
    return Optional.of(
        new Member(
            name,
            Jackson.aliases(annotations).stream().filter(alias -> !alias.equals(name)).toList(),
            type,
            presence(annotations, parameter != null || (notNull && sink != null)),
            omit,
            defaultValue,
            literals.read(annotations, "RpcExample", type, site),
            doc(property, annotations),
            new Member.Binding(
                property.name,
                accessor(source),
                wraps,
                parameter == null
                    ? -1
                    : ((ExecutableElement) Mirrors.enclosing(parameter))
                        .getParameters()
                        .indexOf(parameter),
                sink == null ? null : accessor(sink))));
  }

  /** The notes of one element, moved to where they belong if only some elements are Optionals. */
  private Notes notesOf(Element element, boolean memberIsOptional) {
    if (element instanceof ExecutableElement setter && !setter.getParameters().isEmpty()) {
      return Notes.of("", reading.annotations.on(setter))
          .and(reading.annotations.of(setter.getParameters().get(0)));
    }
    Notes notes = reading.annotations.of(element);
    boolean isOptional = isOptional(Mirrors.valueType(element));
    if (isOptional == memberIsOptional) {
      return notes;
    }
    Notes declared = Notes.of("", notes.here());
    return isOptional ? declared.and(notes.argument(0)) : declared;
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

  private boolean fits(TypeMirror given, TypeMirror taken, Scope creatorScope) {
    Types util = reading.compilation.types();
    return given.getKind() == TypeKind.ERROR
        || (creatorScope.bindings().isEmpty()
            ? util.isAssignable(given, taken)
            : util.isAssignable(util.erasure(given), util.erasure(taken)));
  }

  private static boolean isOptional(TypeMirror type) {
    return type.getKind() == TypeKind.DECLARED
        && Mirrors.erased(type).equals(OPTIONAL)
        && !((DeclaredType) type).getTypeArguments().isEmpty();
  }

  private static Member.Presence presence(List<Anno> annotations, boolean byType) {
    boolean demanded =
        annotations.stream()
            .filter(anno -> Jackson.owns(anno) && anno.simpleName().equals("JsonProperty"))
            .anyMatch(a -> a.flag("required", false) || a.text("isRequired", "").equals("TRUE"));
    if (demanded && Anno.rpc(annotations, "RpcDefault").isEmpty()) {
      return Member.Presence.REQUIRED;
    }
    return byType ? Member.Presence.BY_TYPE : Member.Presence.OPTIONAL;
  }

  private Member.Omit omit(List<Anno> annotations) {
    return Jackson.omit(annotations)
        .or(() -> Jackson.omit(owner.annotations()))
        .orElse(Member.Omit.NEVER);
  }

  private Doc doc(Property property, List<Anno> annotations) {
    Javadoc javadoc = new Javadoc(ownerDoc.tag("param " + property.name), Map.of());
    boolean deprecated = false;
    for (Element element : property.elements) {
      if (element.getKind() != ElementKind.PARAMETER) {
        javadoc = javadoc.or(reading.facts.javadoc(element));
      }
      deprecated |= reading.isDeprecated(element);
    }
    String text =
        Jackson.find(annotations, "JsonPropertyDescription")
            .map(Anno::value)
            .orElse(javadoc.body().isEmpty() ? javadoc.tag("return") : javadoc.body());
    deprecated |= Anno.find(annotations, "java.lang.Deprecated").isPresent();
    return Javadoc.doc(text, deprecated, javadoc.tag("deprecated"));
  }

  private List<Anno> annotations(Property property) {
    return Stream.concat(
            property.elements.stream().flatMap(element -> reading.annotations.on(element).stream()),
            property.setters.stream().flatMap(setter -> setter.annotations().stream()))
        .distinct()
        .toList();
  }

  private Optional<UserClass.Part> source(Property property) {
    return Optional.ofNullable(property.getter)
        .filter(getter -> reading.isVisible(getter.element()))
        .or(() -> openField(property));
  }

  private Optional<UserClass.Part> sink(Property property) {
    Optional<String> type =
        source(property).map(s -> Mirrors.erased(owner.typeAsMember(s.element())));
    return property.setters.stream()
        .filter(setter -> reading.isVisible(setter.element()))
        .min(
            Comparator.comparing(
                s -> !type.equals(Optional.of(Mirrors.erased(owner.typeAsMember(s.element()))))))
        .or(() -> openField(property).filter(f -> !Mirrors.has(f.element(), Modifier.FINAL)));
  }

  /** A field that is not public counts only where something else makes it a property. */
  private Optional<UserClass.Part> openField(Property property) {
    return Optional.ofNullable(property.field)
        .filter(field -> reading.isVisible(field.element()))
        .filter(
            field ->
                Mirrors.has(field.element(), Modifier.PUBLIC)
                    || property.getter != null
                    || property.parameter != null
                    || Jackson.marksProperty(field.annotations()));
  }

  private boolean holdsState(Property property) {
    return !isReadOnly(annotations(property)) && (property.holdsField() || property.hasLookalike);
  }

  private static boolean isReadOnly(List<Anno> annotations) {
    return annotations.stream()
        .anyMatch(anno -> Jackson.owns(anno) && anno.text("access", "").equals("READ_ONLY"));
  }

  private static Element valueHolder(UserClass.Part part) {
    return part.parameterCount() == 1
        ? ((ExecutableElement) part.element()).getParameters().get(0)
        : part.element();
  }

  private static Member.Accessor accessor(UserClass.Part part) {
    return new Member.Accessor(Mirrors.name(part.element()), part.isField());
  }

  private Optional<Member> bad(Site site, String found) {
    reading.report(Problem.BAD_PROPERTY, site, found);
    return Optional.empty();
  }
}
