package io.stubwright.processor.read.property;

import io.stubwright.processor.read.annotation.Jackson;
import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;

/**
 * Decides what a class lets out, from its modifiers and {@code java.beans.Transient}. Generated
 * code in the class's package could reach more than that, and must not send it.
 */
public final class Exposure {
  /** How far a property travels. */
  public enum Level {
    /** As far as its accessors allow. */
    OPEN,
    /** It is written and never read. */
    READ_ONLY,
    /** It is read and never written. */
    WRITE_ONLY,
    /** Not at all, because it is marked {@code Transient}. */
    TRANSIENT,
    /** Not at all, because its accessors are not public. */
    NOT_PUBLIC;

    boolean isWritten() {
      return this == OPEN || this == READ_ONLY;
    }

    public boolean travels() {
      return isWritten() || this == WRITE_ONLY;
    }
  }

  private final AnnotationReader annotationReader;
  private final UserClass owner;

  // A class that publishes nothing draws no line between public and hidden, so all of it travels.
  private final boolean publishesProperty;
  private final boolean publishesState;

  Exposure(AnnotationReader annotationReader, UserClass owner, List<Property> all) {
    this.annotationReader = annotationReader;
    this.owner = owner;
    List<Property> published = all.stream().filter(this::isPublished).toList();
    this.publishesProperty = !published.isEmpty();
    this.publishesState = published.stream().anyMatch(p -> !p.isDerived() || p.hasLookalike);
  }

  Level of(Property property) {
    if (isTransient(getters(property)) || isTransient(setters(property))) {
      return ofTransient(property);
    }
    if (Jackson.hasAccess(on(property.elements), "WRITE_ONLY")
        || Jackson.hasAccess(on(setters(property)), "WRITE_ONLY")) {
      return Level.WRITE_ONLY;
    }
    List<Element> sources = sources(property);
    if (sources.isEmpty() || sources.stream().anyMatch(source -> mayGet(property, source))) {
      return Level.OPEN;
    }
    return takesInput(property) ? Level.WRITE_ONLY : Level.NOT_PUBLIC;
  }

  /** Whether what this getter or field gives may be sent. */
  boolean mayGet(Property property, Element source) {
    // Computed getters alone do not hide the fields that the class is made from.
    boolean hides = property.getter == null ? publishesState : publishesProperty;
    return !hides
        || owner.publishes(source)
        || asksToTravel(getters(property))
        || asksToTravel(field(property));
  }

  private boolean isPublished(Property property) {
    return !Jackson.isOn(on(property.elements), "JsonIgnore")
        && Stream.concat(getters(property).stream(), field(property).stream())
            .anyMatch(member -> owner.publishes(member) && !Mirrors.has(member, Modifier.PRIVATE));
  }

  /** As in Jackson, an accessor that is not transient itself and has a JsonProperty stays. */
  private Level ofTransient(Property property) {
    if (!owner.isRecord() && isNamed(field(property))) {
      return Level.OPEN;
    }
    if (isNamed(getters(property))) {
      return property.parameter == null ? Level.READ_ONLY : Level.OPEN;
    }
    return isNamed(setters(property)) || isNamed(parameter(property))
        ? Level.WRITE_ONLY
        : Level.TRANSIENT;
  }

  /** The getters and the field through which code in the class's package would get the value. */
  private List<Element> sources(Property property) {
    Stream<Element> namesakes =
        owner.partsNamed(property.name).stream()
            .filter(part -> property.field != null && !part.isField())
            .map(UserClass.Part::element);
    Stream<Element> field =
        field(property).stream()
            .filter(f -> Mirrors.has(f, Modifier.PUBLIC) || property.parameter != null);
    return Stream.of(getters(property).stream(), namesakes, field)
        .flatMap(elements -> elements)
        .filter(element -> !Mirrors.has(element, Modifier.PRIVATE))
        .toList();
  }

  private boolean takesInput(Property property) {
    return setters(property).stream().anyMatch(setter -> Mirrors.has(setter, Modifier.PUBLIC))
        || asksToTravel(setters(property))
        || asksToTravel(parameter(property))
        || parameter(property).stream()
            .map(Mirrors::enclosing)
            .anyMatch(c -> Mirrors.has(c, Modifier.PUBLIC) || owner.markedCreators().contains(c));
  }

  /** The nearest annotation counts, so an override can undo one with {@code Transient(false)}. */
  private boolean isTransient(List<Element> overridingFirst) {
    return AnnotationUse.find(on(overridingFirst), "java.beans.Transient")
        .filter(annotation -> annotation.flag("value", true))
        .isPresent();
  }

  private boolean isNamed(List<Element> elements) {
    return !isTransient(elements) && Jackson.marksProperty(on(elements));
  }

  private boolean asksToTravel(List<Element> elements) {
    List<AnnotationUse> all = on(elements);
    return Jackson.marksProperty(all)
        || Jackson.find(all, "JsonSerialize").isPresent()
        || all.stream().anyMatch(AnnotationUse::isRpc);
  }

  private List<AnnotationUse> on(List<Element> elements) {
    return elements.stream().flatMap(element -> annotationReader.on(element).stream()).toList();
  }

  private static List<Element> getters(Property property) {
    return property.elements.stream()
        .filter(e -> e instanceof ExecutableElement method && method.getParameters().isEmpty())
        .toList();
  }

  private static List<Element> setters(Property property) {
    return property.setters.stream().map(UserClass.Part::element).toList();
  }

  private static List<Element> field(Property property) {
    return Stream.<UserClass.Part>ofNullable(property.field).map(UserClass.Part::element).toList();
  }

  private static List<Element> parameter(Property property) {
    return Stream.<Element>ofNullable(property.parameter).toList();
  }
}
