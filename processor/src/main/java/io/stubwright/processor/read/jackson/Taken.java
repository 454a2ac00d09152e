package io.stubwright.processor.read.jackson;

import io.stubwright.processor.model.Mode;
import io.stubwright.processor.model.Transfer;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.TypeBindings;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.jackson.Candidate.Role;
import io.stubwright.processor.read.property.Obstacles;
import io.stubwright.processor.read.property.Port;
import io.stubwright.processor.read.property.Slot;
import io.stubwright.processor.read.property.UserClass;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** Finds what Jackson would read into a class or a builder, and how generated code sets it. */
final class Taken {
  final List<Slot> slots = new ArrayList<>();
  @Nullable Slot rest;

  /** The properties that Jackson sets and generated code cannot. */
  final List<Linked> hidden = new ArrayList<>();

  private final Bean bean;
  private final Introspection tools;
  private final AccessorStandIns standIns;
  private final TypeBindings creatorBindings;
  private final Obstacles obstacles;

  Taken(
      Bean bean,
      TypeBindings creatorBindings,
      Introspection tools,
      Obstacles obstacles,
      Site site) {
    this.bean = bean;
    this.tools = tools;
    this.standIns = new AccessorStandIns(bean, tools);
    this.creatorBindings = creatorBindings;
    this.obstacles = obstacles;
    for (Linked property : bean.properties()) {
      sink(property, Written.siteOf(property, site))
          .ifPresent(sink -> slots.add(slot(property, sink, site)));
    }
    if (Ignorals.of(bean.type.annotations()).included() == null) {
      bean.any.stream()
          .min(
              Comparator.comparing((Inherited any) -> !isParameter(any))
                  .thenComparing(any -> any.part().isField()))
          .ifPresent(
              any -> addRest(any, site.at(any.element(), "." + Mirrors.name(any.element()))));
    }
  }

  static Slot slot(Linked property, Port sink, Site owner) {
    return new Slot(
        property.javaName,
        property.name,
        null,
        sink,
        property.declarations(),
        property.annotations(),
        Slot.OnNull.AS_DECLARED,
        Written.siteOf(property, owner));
  }

  /** Jackson gives an any-setter the names of ignored accessors, and otherwise drops them. */
  List<String> dropped() {
    return rest == null ? bean.ignored : List.of();
  }

  /**
   * Whether the object may depend on the order of its setters, as one does more than set a field.
   */
  boolean dependsOnOrder() {
    List<Element> setters =
        Stream.concat(slots.stream(), Stream.ofNullable(rest))
            .map(Slot::port)
            .filter(port -> !port.isParameter())
            .map(Port::element)
            .toList();
    long fields =
        setters.stream()
            .flatMap(
                setter ->
                    setter.getKind().isField()
                        ? Stream.of(Mirrors.name(setter))
                        : tools.bodies().fieldSetBy(setter).stream())
            .distinct()
            .count();
    return setters.size() > 1 && fields < setters.size();
  }

  void replace(List<Slot> others) {
    slots.clear();
    slots.addAll(others);
  }

  private Optional<Port> sink(Linked property, Site site) {
    for (Role role : List.of(Role.PARAMETER, Role.SETTER, Role.FIELD)) {
      List<Candidate> best = property.best(role, bean.type);
      if (best.size() > 1) {
        obstacles.add(Problem.BAD_PROPERTY, site, property.name + " has several setters");
      }
      if (!best.isEmpty()) {
        return role == Role.PARAMETER
            ? Optional.of(Port.of((VariableElement) best.get(0).element(), creatorBindings))
            : setter(property, best.get(0).part(), site);
      }
    }
    // Jackson 2 adds to a collection that it can only get.
    return property.best(Role.GETTER, bean.type).stream()
        .filter(getter -> bean.mode == Mode.JACKSON_2 && !bean.type.isRecord())
        .filter(getter -> bean.type.isFillable(bean.type.typeAsMember(getter.element())))
        .findFirst()
        .flatMap(getter -> standIns.source(getter.part(), site))
        .map(getter -> getter.storing(Transfer.Store.ADD));
  }

  private Optional<Port> setter(Linked property, UserClass.Part accessor, Site site) {
    // The compiler puts a constant in place of its field, so setting that changes nothing.
    if (accessor.element() instanceof VariableElement field
        && (field.getConstantValue() != null || bean.type.isRecord())) {
      return Optional.empty();
    }
    Optional<Port> sink = standIns.sink(accessor, site);
    if (sink.isEmpty()) {
      hidden.add(property);
      boolean isFinal = accessor.isField() && Mirrors.has(accessor.element(), Modifier.FINAL);
      String found =
          "Jackson sets %s.%s, which is %s"
              .formatted(
                  bean.type.simpleName(),
                  Mirrors.key(accessor.element()),
                  isFinal ? "final" : "not visible");
      obstacles.add(isFinal ? Problem.BAD_PROPERTY : Problem.INACCESSIBLE, site, found);
    }
    // The schema of what a fallback reads needs the member all the same.
    return sink.or(() -> Optional.of(Port.of(bean.type, accessor)));
  }

  private void addRest(Inherited any, Site site) {
    Optional<Port> sink =
        isParameter(any)
            ? Optional.of(Port.of((VariableElement) any.element(), creatorBindings))
            : any.part().isField()
                ? standIns.source(any.part(), site).map(Port::takingRest)
                : standIns.sink(any.part(), site);
    if (sink.isEmpty()) {
      obstacles.add(
          Problem.INACCESSIBLE,
          site,
          "the @JsonAnySetter of " + bean.type.simpleName() + " is not visible");
    } else {
      rest =
          new Slot(
              "others",
              "",
              null,
              sink.get(),
              any.declarations(),
              any.part().annotations(),
              Slot.OnNull.AS_DECLARED,
              site);
    }
  }

  /** Lets each setter that returns the builder hand it on, as it may be a new one. */
  void chain(TypeMirror builder) {
    slots.replaceAll(slot -> chained(slot, builder));
    rest = rest == null ? null : chained(rest, builder);
  }

  private Slot chained(Slot slot, TypeMirror builder) {
    Port sink = slot.port();
    if (!(sink.element() instanceof ExecutableElement setter) || setter.getParameters().isEmpty()) {
      return slot;
    }
    Types types = tools.symbols().types();
    var method = (ExecutableType) tools.symbols().asMemberOf(bean.type.element(), setter);
    // A method that the builder's own type fixes returns "this" in all but name.
    boolean handsOn =
        setter.getReturnType().getKind() == TypeKind.DECLARED
            && types.isSameType(method.getReturnType(), builder);
    return handsOn ? slot.withSink(sink.storing(Transfer.Store.CHAIN), slot.onNull()) : slot;
  }

  private static boolean isParameter(Inherited member) {
    return member.element().getKind() == ElementKind.PARAMETER;
  }
}
