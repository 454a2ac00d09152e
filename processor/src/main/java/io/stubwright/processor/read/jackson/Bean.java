package io.stubwright.processor.read.jackson;

import io.stubwright.processor.model.Mode;
import io.stubwright.processor.read.annotation.JacksonNaming;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Language;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.TypeBindings;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.jackson.Candidate.Role;
import io.stubwright.processor.read.property.UserClass;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;

/** The properties that Jackson finds in a class, for writing or for reading. */
final class Bean {
  final UserClass type;
  final Mode mode;
  final Creators creators;
  final List<Inherited> members;

  /** The any-getters or any-setters. */
  final List<Inherited> any = new ArrayList<>();

  /** The names of the properties that an ignored accessor removed. */
  final List<String> ignored = new ArrayList<>();

  private final boolean writing;
  private final Detection detection;
  private final Introspection tools;
  private final Site site;
  private Map<String, Linked> byName = new LinkedHashMap<>();

  Bean(
      UserClass type,
      Mode mode,
      boolean writing,
      String setterPrefix,
      Introspection tools,
      Site site) {
    this.type = type;
    this.mode = mode;
    this.writing = writing;
    this.tools = tools;
    this.site = site;
    this.detection = new Detection(type, mode, setterPrefix);
    this.creators = new Creators(type, mode, detection, tools);
    this.members = Inherited.membersOf(type, tools.annotations());
    // ECJ lists the fields of a record by name, so the components give the order.
    type.element().getRecordComponents().forEach(component -> linked(Mirrors.name(component)));
    members.stream().filter(member -> member.part().isField()).forEach(this::addField);
    members.stream().filter(member -> !member.part().isField()).forEach(this::addMethod);
    creators.choose(this::isVisibleProperty);
    creators.byProperties.stream().limit(1).forEach(this::addParameters);
    if (mode == Mode.JACKSON_3) {
      linkFieldsByCase();
    }
    byName.values().removeIf(property -> !keeps(property));
    byName.values().forEach(Linked::dropUnwanted);
    rename();
    byName
        .values()
        .removeIf(property -> !Ignorals.of(type.annotations()).lets(property.name, writing));
    byName.values().forEach(this::addNamesakes);
  }

  private void addNamesakes(Linked property) {
    members.stream()
        .filter(member -> member.part().isField() && !property.has(Role.FIELD))
        .filter(field -> field.part().annotations().stream().noneMatch(AnnotationUse::isJackson))
        .filter(
            field ->
                Mirrors.name(field.element())
                    .matches("(?i)(is|_)?" + java.util.regex.Pattern.quote(property.javaName)))
        .forEach(field -> property.namesakes.addAll(field.declarations()));
  }

  List<Linked> properties() {
    return List.copyOf(byName.values());
  }

  private Linked linked(String name) {
    return byName.computeIfAbsent(name, unused -> new Linked(name, name, writing));
  }

  private void addField(Inherited field) {
    if (takesRest(field)) {
      return;
    }
    Element element = field.element();
    Candidate candidate = Candidate.of(Role.FIELD, field, writing, detection.seesField(element));
    boolean isFixed = !writing && mode == Mode.JACKSON_3 && Mirrors.has(element, Modifier.FINAL);
    Linked property = linked(Mirrors.name(element));
    if (candidate.marked()
        || candidate.ignored()
        || !(isFixed || Mirrors.has(element, Modifier.TRANSIENT))) {
      property.candidates.add(candidate);
    }
  }

  private void addMethod(Inherited method) {
    Element element = method.element();
    int parameters = method.part().parameterCount();
    if (takesRest(method) || parameters > 1) {
      return;
    }
    String returned = Mirrors.erased(Mirrors.valueType(element));
    if (parameters == 0
        && (returned.equals("void")
            || (mode == Mode.JACKSON_2 && returned.equals("java.lang.Void")))) {
      return;
    }
    boolean isGetter = parameters == 0;
    Candidate candidate =
        isGetter
            ? Candidate.of(Role.GETTER, method, true, detection.seesGetter(element))
            : Candidate.of(Role.SETTER, method, false, detection.seesSetter(element));
    tools
        .annotations()
        .facts(element)
        .flatMap(Language.Facts::jacksonName)
        .or(() -> isGetter ? detection.nameOfGetter(element) : detection.nameOfSetter(element))
        .or(() -> Optional.of(Mirrors.name(element)).filter(name -> candidate.marked()))
        .filter(name -> !sparesComponent(candidate, name))
        .ifPresent(name -> linked(name).candidates.add(candidate));
  }

  /** An ignored {@code getName()} in a record does not take the component {@code name} with it. */
  private boolean sparesComponent(Candidate getter, String name) {
    return type.isRecord()
        && getter.ignored()
        && getter.explicitName().isEmpty()
        && !name.equals(Mirrors.name(getter.element()))
        && linked(name).has(Role.FIELD);
  }

  /** Notes an any-getter or any-setter, which is no property. */
  private boolean takesRest(Inherited member) {
    if (member.isOn(writing ? "JsonAnyGetter" : "JsonAnySetter")) {
      any.add(member);
      return true;
    }
    return member.isOn(writing ? "JsonAnySetter" : "JsonAnyGetter");
  }

  private void addParameters(ExecutableElement creator) {
    for (VariableElement parameter : creator.getParameters()) {
      Inherited own = Inherited.of(parameter, TypeBindings.OWN, tools.annotations());
      if (!takesRest(own)) {
        Candidate candidate = Candidate.of(Role.PARAMETER, own, false, true);
        creators
            .implicitName(parameter)
            .or(() -> Optional.of(candidate.explicitName()).filter(name -> !name.isEmpty()))
            .ifPresent(name -> linked(name).candidates.add(candidate));
      }
    }
  }

  private boolean isVisibleProperty(String name) {
    return byName.values().stream()
        .filter(p -> p.name.equals(name) || p.explicitNames().contains(name))
        .anyMatch(p -> p.any(Candidate::visible) && !p.any(Candidate::ignored));
  }

  /** Jackson 3 gives {@code getETag} to a field {@code eTag}, under the field's name. */
  private void linkFieldsByCase() {
    for (Linked bare : List.copyOf(byName.values())) {
      boolean hasCapital = bare.name.chars().limit(2).anyMatch(c -> !Character.isLowerCase(c));
      if (hasCapital
          && !bare.candidates.isEmpty()
          && bare.explicitNames().isEmpty()
          && !bare.has(Role.GETTER)
          && !bare.has(Role.SETTER)) {
        byName.values().stream()
            .filter(other -> !other.equals(bare) && !other.candidates.isEmpty())
            .filter(other -> !other.has(Role.FIELD) && other.name.equalsIgnoreCase(bare.name))
            .findFirst()
            .ifPresent(
                other -> {
                  bare.addAll(other);
                  other.candidates.clear();
                });
      }
    }
  }

  /** One ignored accessor removes the whole property, unless another is asked for by name. */
  private boolean keeps(Linked property) {
    if (!property.any(Candidate::visible)) {
      return false;
    }
    if (property.any(Candidate::ignored)) {
      if (!property.any(Candidate::outweighsIgnoring) || (type.isRecord() && !writing)) {
        ignored.add(property.name);
        return false;
      }
      property.drop(Candidate::ignored);
      if (!writing && !property.any(c -> c.role() != Role.GETTER && c.visible())) {
        return false;
      }
    }
    return true;
  }

  /** Gives each property its explicit names, and the others those of the naming strategy. */
  private void rename() {
    Map<String, Linked> named = new LinkedHashMap<>();
    byName.values().stream().flatMap(this::split).forEach(property -> merge(named, property));
    UnaryOperator<String> naming = JacksonNaming.of(type.annotations(), tools.findings(), site);
    byName = new LinkedHashMap<>();
    for (Linked property : named.values()) {
      if (property.explicitNames().isEmpty()) {
        property.name = naming.apply(property.name);
      }
      merge(byName, property);
    }
  }

  private static void merge(Map<String, Linked> all, Linked property) {
    Linked first = property.candidates.isEmpty() ? null : all.putIfAbsent(property.name, property);
    if (first != null) {
      first.addAll(property);
    }
  }

  /** Accessors with different explicit names are different properties. */
  private Stream<Linked> split(Linked property) {
    List<String> names = property.explicitNames();
    if (names.size() <= 1) {
      names.forEach(name -> property.name = name);
      return Stream.of(property);
    }
    if (property.any(c -> c.visible() && c.explicitName().isEmpty())) {
      String found =
          property.javaName + " has the names " + names + ", and an accessor with neither";
      tools.findings().report(Problem.BAD_PROPERTY, site, found);
    }
    return names.stream()
        .map(
            name -> {
              Linked part = new Linked(property.javaName, name, writing);
              part.addAll(property);
              part.drop(candidate -> !candidate.explicitName().equals(name));
              return part;
            });
  }
}
