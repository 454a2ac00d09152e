package io.stubwright.processor.read.jackson;

import io.stubwright.processor.model.Transfer;
import io.stubwright.processor.read.compiler.MethodBodies;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.TypeBindings;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.jackson.Candidate.Role;
import io.stubwright.processor.read.property.Port;
import io.stubwright.processor.read.property.Slot;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.Types;

/** Finds a visible constructor that does what Jackson does with hidden creators and fields. */
final class CreatorStandIns {
  /**
   * A constructor, and the members that it takes.
   *
   * @param slots those of the class, with the constructor's parameters as sinks
   */
  record Found(ExecutableElement constructor, List<Slot> slots) {}

  private final Bean bean;
  private final Introspection tools;
  private final MethodBodies bodies;
  private final Site site;

  CreatorStandIns(Bean bean, Introspection tools, Site site) {
    this.bean = bean;
    this.tools = tools;
    this.bodies = tools.bodies();
    this.site = site;
  }

  /**
   * For a hidden static method that only calls a constructor. What it would do for a null cannot be
   * done here, so such a member is refused where it is null or absent.
   */
  Optional<Found> forFactory(ExecutableElement factory, List<Slot> slots) {
    Set<Integer> guarded = bodies.handsOn(factory).orElse(null);
    // A fallback calls the method itself, and so needs to refuse nothing.
    if (guarded == null
        || Mirrors.isGeneric(factory)
        || (!guarded.isEmpty() && tools.hasFallback())) {
      return Optional.empty();
    }
    String key = "<init>" + Mirrors.key(factory).substring(Mirrors.name(factory).length());
    List<Slot> strict =
        slots.stream()
            .map(
                slot ->
                    guarded.contains(slot.port().position())
                        ? slot.withSink(slot.port(), Slot.OnNull.REFUSE)
                        : slot)
            .toList();
    return callable()
        .filter(c -> Mirrors.key(c).equals(key))
        .findFirst()
        .map(c -> new Found(c, strict));
  }

  /** For a class that Jackson makes with no arguments, and whose hidden fields it then sets. */
  Optional<Found> forFields(
      ExecutableElement noArguments, List<Slot> reached, List<Linked> hidden) {
    boolean startsBlank =
        bodies.isCompiled(noArguments)
            && bodies.fieldsSetBy(noArguments).filter(Set::isEmpty).isPresent();
    if (!startsBlank
        && !(tools.visibility().isVisible(noArguments) && noArguments.getThrownTypes().isEmpty())) {
      return Optional.empty();
    }
    return callable()
        .filter(
            constructor ->
                !constructor.getParameters().isEmpty() && !Mirrors.isGeneric(constructor))
        .filter(constructor -> initialisesAlike(constructor, noArguments))
        .flatMap(constructor -> bind(constructor, reached, hidden, startsBlank).stream())
        .findFirst();
  }

  private boolean initialisesAlike(ExecutableElement constructor, ExecutableElement noArguments) {
    return !bodies.isKnown(constructor)
        || !bodies.isKnown(noArguments)
        || bodies
            .fieldsSetBy(noArguments)
            .filter(bodies.fieldsSetBy(constructor).orElse(Set.of())::containsAll)
            .isPresent();
  }

  private Optional<Found> bind(
      ExecutableElement constructor, List<Slot> reached, List<Linked> hidden, boolean startsBlank) {
    Map<String, Slot> slots = new LinkedHashMap<>();
    reached.forEach(slot -> slots.put(slot.name(), slot));
    for (VariableElement parameter : constructor.getParameters()) {
      Linked property = propertyOf(constructor, parameter).orElse(null);
      if (property == null || (!startsBlank && !hasInitial(property))) {
        return Optional.empty();
      }
      Port sink = Port.of(parameter, TypeBindings.OWN);
      slots.put(
          property.name,
          Taken.slot(property, startsBlank ? sink : sink.storing(Transfer.Store.OR_INITIAL), site));
    }
    return hidden.stream()
            .allMatch(
                property -> Objects.requireNonNull(slots.get(property.name)).port().isParameter())
        ? Optional.of(new Found(constructor, List.copyOf(slots.values())))
        : Optional.empty();
  }

  private Optional<Linked> propertyOf(ExecutableElement constructor, VariableElement parameter) {
    Optional<String> name =
        bodies.isKnown(constructor)
            ? bodies.fieldOf(constructor, constructor.getParameters().indexOf(parameter))
            : Optional.of(Mirrors.name(parameter));
    Types types = tools.symbols().types();
    return bean.properties().stream()
        .filter(
            property ->
                property.best(Role.FIELD, bean.type).stream()
                    .map(Candidate::element)
                    .filter(field -> name.filter(Mirrors.name(field)::equals).isPresent())
                    .filter(
                        field ->
                            types.isSameType(bean.type.typeAsMember(field), parameter.asType()))
                    .anyMatch(
                        field ->
                            property.best(Role.SETTER, bean.type).stream()
                                .allMatch(
                                    s ->
                                        !bodies.isKnown(s.element())
                                            || bodies.onlySets(s.element(), field))))
        .findFirst();
  }

  /**
   * Whether the getter that is written gives the field's initial value, for a member that is
   * absent.
   */
  private boolean hasInitial(Linked property) {
    Element field = property.best(Role.FIELD, bean.type).get(0).element();
    return property.best(Role.GETTER, bean.type).stream()
        .map(Candidate::element)
        .filter(
            getter ->
                tools
                    .symbols()
                    .types()
                    .isSameType(bean.type.typeAsMember(getter), bean.type.typeAsMember(field)))
        .anyMatch(getter -> !bodies.isKnown(getter) || bodies.onlyGets(getter, field));
  }

  private Stream<ExecutableElement> callable() {
    return bean.type.constructors().stream()
        .filter(constructor -> tools.visibility().isNameable(constructor))
        .filter(constructor -> !tools.symbols().throwsChecked(constructor));
  }
}
