package io.stubwright.processor.read;

import io.stubwright.processor.model.Container;
import io.stubwright.processor.model.Doc;
import io.stubwright.processor.model.Member;
import io.stubwright.processor.model.TypeUse;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

  /**
   * Where a value comes out of an object or goes into it.
   *
   * @param holder the element that declares the type: for a setter, its parameter
   * @param type as the class being read sees it
   */
  private record End(Element accessor, Element holder, TypeMirror type, Scope scope) {
    /** Whether its method has type variables that do not stand for those of the class. */
    boolean isGeneric() {
      return accessor.getKind() == ElementKind.PARAMETER
          ? Mirrors.isGeneric(Mirrors.enclosing(accessor)) && scope.bindings().isEmpty()
          : Mirrors.isGeneric(accessor);
    }
  }

  private final Reading reading;
  private final TypeReader types;
  private final UserClass owner;
  private final Site ownerSite;
  private final UnaryOperator<String> naming;
  private final boolean isRecord;
  private final Javadoc ownerDoc;
  private final Exposure exposure;

  MemberReader(Reading reading, TypeReader types, UserClass owner, Site site) {
    this.reading = reading;
    this.types = types;
    this.owner = owner;
    this.ownerSite = site;
    this.naming = Jackson.naming(reading, owner.annotations(), site);
    this.isRecord = owner.element().getKind() == ElementKind.RECORD;
    this.ownerDoc = reading.facts.javadoc(owner.element());
    this.exposure = new Exposure(reading.annotations, owner);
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

  /** Whether its modifiers or {@code Transient} keep it from being written. */
  boolean isWithheld(Property property) {
    return !exposure.of(property).isWritten();
  }

  /** Whether it has a field that nobody has marked as staying behind. */
  boolean isUnmarkedField(Property property) {
    return property.field != null
        && !isIgnored(property)
        && exposure.of(property) != Exposure.Level.TRANSIENT;
  }

  private boolean isIgnored(Property property) {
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
    Exposure.Level level = exposure.of(property);
    if (isIgnored(property) || !level.travels()) {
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
    if (level == Exposure.Level.WRITE_ONLY) {
      return property.parameter == null && sink.isEmpty()
          ? bad(site, property.name + " has no setter that is visible")
          : member(property, null, sink.orElse(null), creatorScope, site);
    }
    Optional<UserClass.Part> source = source(property);
    if (source.isEmpty()) {
      if (property.parameter != null || sink.isPresent() || Jackson.marksProperty(declared)) {
        return bad(site, property.name + " has no getter that is visible");
      }
      refuseIdle(property.isDerived() ? withoutAssertions(declared) : declared, site);
      return Optional.empty();
    }
    if (isReadOnly(property)) {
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

  /** Takes null for the source of a member that is never written. */
  private Optional<Member> member(
      Property property,
      UserClass.@Nullable Part source,
      UserClass.@Nullable Part sink,
      Scope creatorScope,
      Site site) {
    VariableElement parameter = property.parameter;
    End taking =
        parameter != null
            ? new End(parameter, parameter, parameter.asType(), creatorScope)
            : end(Objects.requireNonNull(sink != null ? sink : source));
    End giving = source == null ? taking : end(source);
    TypeMirror given = giving.type();
    TypeMirror taken = taking.type();
    boolean wraps = isOptional(given) && !isOptional(taken);
    Notes notes = Notes.NONE;
    for (Element element : property.elements) {
      notes = notes.and(notesOf(element, isOptional(taken)));
    }
    boolean getterSaysMore = narrows(given, taken) || (taking.isGeneric() && !giving.isGeneric());
    End typed = !wraps && getterSaysMore ? giving : taking;
    TypeUse type = types.read(Mirrors.valueType(typed.holder()), notes, typed.scope(), site);
    boolean erased = taking.isGeneric() || giving.isGeneric() || !creatorScope.bindings().isEmpty();
    if (!fits(wraps ? ((DeclaredType) given).getTypeArguments().get(0) : given, taken, erased)
        || (wraps && type.isPrimitive())) {
      return bad(site, property.name + " is got and set as different types");
    }
    if (sink != null && Mirrors.hasSeveralBounds(sink.element())) {
      return bad(site, "the setter of " + property.name + " takes a type with several bounds");
    }
    for (UserClass.Part accessor : Stream.of(source, sink).filter(Objects::nonNull).toList()) {
      if (reading.throwsChecked(accessor.element())) {
        return bad(site, "an accessor of " + property.name + " throws a checked exception");
      }
      reading.use(accessor.element(), site);
    }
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
            // Our own writers leave it out, so no reader can demand it.
            source == null
                ? Member.Presence.OPTIONAL
                : presence(annotations, parameter != null || (notNull && sink != null)),
            omit,
            defaultValue,
            literals.read(annotations, "RpcExample", type, site),
            doc(property, annotations),
            new Member.Binding(
                property.name,
                source == null ? null : accessor(source),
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

  private boolean fits(TypeMirror given, TypeMirror taken, boolean erased) {
    Types util = reading.compilation.types();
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
        .filter(getter -> exposure.mayGet(property, getter.element()))
        .or(() -> openField(property))
        .filter(source -> !isWithheld(property));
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
    return !isReadOnly(property) && (property.holdsField() || property.hasLookalike);
  }

  private boolean isReadOnly(Property property) {
    return exposure.of(property) == Exposure.Level.READ_ONLY
        || annotations(property).stream()
            .anyMatch(anno -> Jackson.owns(anno) && anno.text("access", "").equals("READ_ONLY"));
  }

  private End end(UserClass.Part part) {
    return new End(
        part.element(), valueHolder(part), owner.typeAsMember(part.element()), part.scope());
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
