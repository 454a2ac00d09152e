package io.stubwright.processor.read.fallback;

import io.stubwright.processor.model.service.Inspection;
import io.stubwright.processor.read.annotation.Jackson;
import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.property.UserClass;
import io.stubwright.processor.read.property.UserClassReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/**
 * The classes and members that Jackson reads, starting from the classes that it is handed. It need
 * not be exact: the fallback asks Jackson itself before the first call.
 */
final class HandedPlaces {
  /**
   * A class, or one of its members.
   *
   * @param types of the member, with those inside them; empty for a class
   * @param isInspected whether generated code checks its constraints, on the way that led here
   */
  record Place(
      Site site, List<AnnotationUse> annotations, List<TypeMirror> types, boolean isInspected) {}

  private record Visit(TypeElement type, Site site, boolean isInspected) {}

  private final Symbols symbols;
  private final AnnotationReader annotationReader;
  private final UserClassReader classes;
  private final Set<String> inspected;
  private final Set<String> seen = new HashSet<>();
  private final Deque<Visit> waiting = new ArrayDeque<>();

  HandedPlaces(
      Symbols symbols,
      AnnotationReader annotationReader,
      UserClassReader classes,
      Set<String> inspected) {
    this.inspected = inspected;
    this.symbols = symbols;
    this.annotationReader = annotationReader;
    this.classes = classes;
  }

  /** The places that no earlier call has returned. */
  List<Place> from(TypeMirror type, Site site) {
    // The type's arguments are inspected only if the type itself is.
    boolean isInspected = inspected.contains(Mirrors.erased(type));
    Mirrors.withInner(type).forEach(inner -> add(inner, site, isInspected));
    List<Place> places = new ArrayList<>();
    for (Visit next = waiting.poll(); next != null; next = waiting.poll()) {
      visit(classes.read(next.type(), next.site()), next.site(), next.isInspected(), places);
    }
    return places;
  }

  private void add(TypeMirror type, Site site, boolean isLedTo) {
    boolean isInspected = isLedTo && inspected.contains(Mirrors.erased(type));
    if (type.getKind() == TypeKind.DECLARED
        && !Mirrors.isPlatform(Mirrors.element(type))
        && !Mirrors.erased(type).contains(".jackson.databind.")
        && seen.add(Mirrors.erased(type) + isInspected)) {
      TypeElement element = Mirrors.element(type);
      waiting.add(new Visit(element, site.at(element, "").inside(element), isInspected));
    }
  }

  private void visit(UserClass type, Site site, boolean isInspected, List<Place> places) {
    places.add(new Place(site, type.annotations(), List.of(), isInspected && inspects(type, "")));
    addNamedClasses(type.annotations(), site, isInspected);
    if (Jackson.find(type.annotations(), "JsonTypeInfo").isPresent()) {
      symbols.permittedSubclasses(type.element()).stream()
          .flatMap(name -> symbols.type(name).stream())
          .forEach(variant -> add(variant.asType(), site, isInspected));
    }
    Set<String> ignored = new HashSet<>();
    Jackson.find(type.annotations(), "JsonIgnoreProperties")
        .filter(annotation -> !annotation.flag("allowSetters", false))
        .ifPresent(a -> a.list("value", String.class).forEach(name -> ignored.add(fold(name))));
    properties(type)
        .forEach(
            (name, elements) -> {
              if (!ignored.contains(name)) {
                visitMember(type, elements, site, isInspected && inspects(type, name), places);
              }
            });
  }

  private void visitMember(
      UserClass type, List<Element> elements, Site owner, boolean isInspected, List<Place> places) {
    List<AnnotationUse> annotations = new ArrayList<>();
    List<TypeMirror> types = new ArrayList<>();
    for (Element element : elements) {
      annotationReader.of(element).byPath().values().forEach(annotations::addAll);
      TypeMirror held =
          element.getKind().isField() || element instanceof ExecutableElement
              ? type.typeAsMember(element)
              : element.asType();
      Mirrors.withInner(held).forEach(types::add);
    }
    boolean isOpen =
        type.isRecord()
            || Jackson.marksProperty(annotations)
            || Jackson.isOn(annotations, "JsonAnySetter")
            || elements.stream()
                .anyMatch(e -> !e.getKind().isField() || Mirrors.has(e, Modifier.PUBLIC));
    boolean isSet =
        elements.stream()
            .anyMatch(
                e -> !(e instanceof ExecutableElement method) || !method.getParameters().isEmpty());
    if (!isOpen || Jackson.isOn(annotations, "JsonIgnore")) {
      return;
    }
    Site site = owner.at(elements.get(0), "." + bare(Mirrors.name(elements.get(0))));
    boolean hasOwnReader =
        Jackson.find(annotations, "JsonDeserialize")
            .filter(a -> a.values().containsKey("using"))
            .isPresent();
    places.add(
        new Place(site, annotations, isSet && !hasOwnReader ? types : List.of(), isInspected));
    addNamedClasses(annotations, site, false);
    if (isSet) {
      types.forEach(inner -> add(inner, site, isInspected));
    }
  }

  private boolean inspects(UserClass type, String member) {
    return inspected.contains(Inspection.key(Mirrors.qualified(type.element()), member));
  }

  /** The fields, accessors and creator parameters of each property. */
  private Map<String, List<Element>> properties(UserClass type) {
    List<Element> all = new ArrayList<>();
    for (UserClass.Part part : type.parts()) {
      Element element = part.element();
      String name = Mirrors.name(element);
      boolean isAccessor =
          part.parameterCount() == 0
              ? name.matches("(get|is).+") && Mirrors.has(element, Modifier.PUBLIC)
              : part.parameterCount() == 1 && name.matches("set.+");
      if (part.isField()
          ? !Mirrors.has(element, Modifier.TRANSIENT)
          : isAccessor
              || Jackson.isOn(part.annotations(), "JsonAnySetter")
              || (part.parameterCount() <= 1 && Jackson.marksProperty(part.annotations()))) {
        all.add(element);
      }
    }
    type.markedCreators().forEach(creator -> all.addAll(creator.getParameters()));
    Map<String, List<Element>> byName = new TreeMap<>();
    for (Element element : all) {
      byName
          .computeIfAbsent(fold(bare(Mirrors.name(element))), k -> new ArrayList<>())
          .add(element);
    }
    return byName;
  }

  /** The variants, and the classes that stand in for an abstract one. */
  private void addNamedClasses(List<AnnotationUse> annotations, Site site, boolean isInspected) {
    List<String> names = new ArrayList<>();
    Jackson.find(annotations, "JsonSubTypes")
        .ifPresent(a -> a.list("value", AnnotationUse.class).forEach(e -> names.add(e.value())));
    Jackson.find(annotations, "JsonDeserialize")
        .ifPresent(
            a -> List.of("as", "contentAs").forEach(k -> names.addAll(a.list(k, String.class))));
    names.forEach(
        name -> symbols.type(name).ifPresent(type -> add(type.asType(), site, isInspected)));
  }

  private static String bare(String javaName) {
    String name = javaName.replaceFirst("^(get|is|set)(?=\\p{Lu})", "");
    return name.substring(0, 1).toLowerCase(Locale.ROOT) + name.substring(1);
  }

  private static String fold(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
