package io.stubwright.processor.read.property;

import io.stubwright.processor.read.annotation.Jackson;
import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Language;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.Visibility;
import io.stubwright.processor.read.diagnostic.Site;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;

/** The properties of one class: what each is called on the wire, and how it is got and set. */
public final class ClassProperties {
  private final AnnotationReader annotationReader;
  private final Visibility visibility;
  private final UserClass owner;
  private final List<Property> all;
  private final UnaryOperator<String> naming;
  private final Site ownerSite;
  private final Exposure exposure;

  ClassProperties(
      AnnotationReader annotationReader,
      Visibility visibility,
      UserClass owner,
      List<Property> all,
      UnaryOperator<String> naming,
      Site ownerSite) {
    this.annotationReader = annotationReader;
    this.visibility = visibility;
    this.owner = owner;
    this.all = all;
    this.naming = naming;
    this.ownerSite = ownerSite;
    this.exposure = new Exposure(annotationReader, owner, all);
  }

  public UserClass owner() {
    return owner;
  }

  /** In the order of their fields. */
  public List<Property> all() {
    return all;
  }

  /** The property that a creator's parameter of this name stands for. */
  public Optional<Property> named(String javaName) {
    return all.stream()
        .filter(p -> p.name.equals(javaName) || p.beanName(false).equals(javaName))
        .min(Comparator.comparing(p -> !p.name.equals(javaName)));
  }

  public Exposure.Level exposure(Property property) {
    return exposure.of(property);
  }

  /** At the field if there is one: javac 17 gives a record component no position. */
  public Site siteOf(Property property) {
    UserClass.Part part = property.field != null ? property.field : property.getter;
    Element element = part != null ? part.element() : owner.element();
    return ownerSite.at(element, "." + property.name);
  }

  public String wireName(Property property) {
    return Jackson.explicitName(annotations(property))
        .orElseGet(() -> naming.apply(property.beanName(owner.isRecord())));
  }

  public List<AnnotationUse> annotations(Property property) {
    return Stream.concat(
            property.elements.stream().flatMap(element -> annotationReader.on(element).stream()),
            property.setters.stream().flatMap(setter -> setter.annotations().stream()))
        .distinct()
        .toList();
  }

  /** Whether its modifiers or {@code Transient} keep it from being written. */
  public boolean isWithheld(Property property) {
    return !exposure.of(property).isWritten();
  }

  /** Whether it has a field, and is neither ignored nor marked {@code Transient}. */
  public boolean isUnmarkedField(Property property) {
    return property.field != null
        && !isIgnored(property)
        && exposure.of(property) != Exposure.Level.TRANSIENT;
  }

  /** The getter or field that generated code could reach, but may not send. */
  public Optional<UserClass.Part> withheldSource(Property property) {
    return Optional.ofNullable(property.getter)
        .filter(getter -> visibility.isVisible(getter.element()))
        .or(() -> openField(property))
        .filter(source -> isWithheld(property) && !isIgnored(property));
  }

  /** Whether Jackson's annotations, or a transient field with no getter, leave it out. */
  public boolean isIgnored(Property property) {
    List<AnnotationUse> annotations = annotations(property);
    List<String> listed =
        Jackson.find(owner.annotations(), "JsonIgnoreProperties")
            .map(annotation -> annotation.list("value", String.class))
            .orElse(List.of());
    boolean isTransient =
        property.field != null && Mirrors.has(property.field.element(), Modifier.TRANSIENT);
    return Jackson.isOn(annotations, "JsonIgnore")
        || listed.contains(property.name)
        || listed.contains(wireName(property))
        || (isTransient && property.getter == null && !Jackson.insistsOnProperty(annotations));
  }

  public boolean isReadOnly(Property property) {
    return exposure.of(property) == Exposure.Level.READ_ONLY
        || Jackson.hasAccess(annotations(property), "READ_ONLY");
  }

  /** Whether it is the map of the members that the class does not declare. */
  public boolean holdsRest(Property property) {
    List<AnnotationUse> annotations = annotations(property);
    return Jackson.isOn(annotations, "JsonAnyGetter") || Jackson.isOn(annotations, "JsonAnySetter");
  }

  /** The any-getter or any-setter. One that is ignored counts only beside an any-setter method. */
  public Optional<UserClass.Part> anyAccessor(String marker) {
    boolean takesAny =
        owner.parts().stream()
            .anyMatch(
                part ->
                    part.parameterCount() == 2
                        && Jackson.isOn(part.annotations(), "JsonAnySetter"));
    return owner.parts().stream()
        .filter(part -> Jackson.isOn(part.annotations(), marker))
        .filter(
            part ->
                takesAny
                    || all.stream()
                        .noneMatch(p -> p.elements.contains(part.element()) && isIgnored(p)))
        .reduce((first, later) -> later.isField() && !first.isField() ? first : later);
  }

  /** Whether one accessor of a property is ignored while another is asked for. */
  public boolean ignoresOneWay() {
    return all.stream()
        .map(this::annotations)
        .anyMatch(a -> Jackson.isOn(a, "JsonIgnore") && Jackson.insistsOnProperty(a));
  }

  /** Whether it holds state that only a creator could set. */
  public boolean needsCreator(Property property) {
    return !isIgnored(property)
        && !holdsRest(property)
        && source(property).isPresent()
        && holdsState(property)
        && sink(property).isEmpty();
  }

  /** Whether its getter gives a collection that can be added to. */
  public boolean isFillable(Property property) {
    return source(property)
        .filter(s -> owner.isFillable(owner.typeAsMember(s.element())))
        .isPresent();
  }

  /** Whether a value would be lost if nothing set it. */
  public boolean holdsState(Property property) {
    return !isReadOnly(property)
        && (property.holdsField() || property.hasLookalike)
        && !isGivenToSuperclass(property);
  }

  /**
   * A Kotlin val of a superclass that no constructor takes has the value that this class gives it.
   */
  private boolean isGivenToSuperclass(Property property) {
    Element field = property.field == null ? null : property.field.element();
    return field instanceof Language.StandIn
        && Mirrors.has(field, Modifier.FINAL)
        && !Mirrors.owner(field).equals(owner.element())
        && !isFillable(property)
        && Stream.concat(owner.constructors().stream(), owner.markedCreators().stream())
            .flatMap(creator -> creator.getParameters().stream())
            .flatMap(parameter -> annotationReader.facts(parameter).stream())
            .noneMatch(facts -> facts.name().filter(property.name::equals).isPresent());
  }

  /** The getter or field that gives its value, if it is written. */
  public Optional<UserClass.Part> source(Property property) {
    return Optional.ofNullable(property.getter)
        .filter(getter -> visibility.isVisible(getter.element()))
        .filter(getter -> exposure.mayGet(property, getter.element()))
        .or(() -> openField(property))
        .filter(source -> !isWithheld(property));
  }

  /**
   * The setter or field that takes its value. Of several setters, the one of the getter's type
   * wins.
   */
  public Optional<UserClass.Part> sink(Property property) {
    Optional<String> type =
        source(property).map(s -> Mirrors.erased(owner.typeAsMember(s.element())));
    return property.setters.stream()
        .filter(setter -> visibility.isVisible(setter.element()))
        .min(
            Comparator.comparing(
                s -> !type.equals(Optional.of(Mirrors.erased(owner.typeAsMember(s.element()))))))
        .or(() -> openField(property).filter(f -> !Mirrors.has(f.element(), Modifier.FINAL)));
  }

  /** A field that is not public counts only where something else makes it a property. */
  private Optional<UserClass.Part> openField(Property property) {
    return Optional.ofNullable(property.field)
        .filter(field -> visibility.isVisible(field.element()))
        .filter(
            field ->
                Mirrors.has(field.element(), Modifier.PUBLIC)
                    || property.getter != null
                    || property.parameter != null
                    || Jackson.marksProperty(field.annotations()));
  }
}
