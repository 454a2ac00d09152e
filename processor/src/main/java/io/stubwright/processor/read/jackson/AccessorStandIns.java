package io.stubwright.processor.read.jackson;

import io.stubwright.processor.model.Transfer;
import io.stubwright.processor.read.compiler.Language;
import io.stubwright.processor.read.compiler.MethodBodies;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.Visibility;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.property.BeanNames;
import io.stubwright.processor.read.property.Port;
import io.stubwright.processor.read.property.UserClass;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Types;

/**
 * Finds what generated code can call in place of the accessors that Jackson reaches by reflection.
 * A stand-in is proven by its code. In the sources, where that may be hidden, its name must say it
 * too.
 */
final class AccessorStandIns {
  private final Bean bean;
  private final Types types;
  private final Visibility visibility;
  private final MethodBodies bodies;

  AccessorStandIns(Bean bean, Introspection tools) {
    this.bean = bean;
    this.types = tools.symbols().types();
    this.visibility = tools.visibility();
    this.bodies = tools.bodies();
  }

  Optional<Port> source(UserClass.Part accessor, Site site) {
    Port port = Port.of(bean.type, accessor);
    if (reaches(accessor.element(), site)) {
      return Optional.of(port);
    }
    return standIn(port, 0, bodies::onlyGets, "get", "is", "")
        .filter(m -> reaches(m, site))
        .map(method -> port.through(Mirrors.name(method)));
  }

  Optional<Port> sink(UserClass.Part accessor, Site site) {
    Port port = Port.of(bean.type, accessor);
    if (Mirrors.has(accessor.element(), Modifier.FINAL) && accessor.isField()) {
      return replacing(accessor, site);
    }
    if (reaches(accessor.element(), site)) {
      return Optional.of(port);
    }
    return standIn(port, 1, bodies::onlySets, "set", "")
        .filter(method -> reaches(method, site))
        .map(method -> port.through(Mirrors.name(method)))
        .or(() -> replacing(accessor, site));
  }

  /** A collection that cannot be set, but is there from the start, is emptied and filled. */
  private Optional<Port> replacing(UserClass.Part field, Site site) {
    Port port = Port.of(bean.type, field);
    if (!field.isField() || !bean.type.isFillable(port.type())) {
      return Optional.empty();
    }
    Element element = field.element();
    boolean isMade =
        !bodies.isCompiled(element)
            || Mirrors.has(element, Modifier.FINAL)
            || ElementFilter.constructorsIn(Mirrors.owner(element).getEnclosedElements()).stream()
                .anyMatch(c -> c.getParameters().isEmpty() && bodies.fills(c, element));
    // A getter may also make the collection when it is first asked for.
    return source(field, site)
        .filter(getter -> isMade)
        .or(
            () ->
                standIn(port, 0, bodies::fills, "get")
                    .filter(method -> reaches(method, site))
                    .map(method -> port.through(Mirrors.name(method))))
        .map(getter -> getter.storing(Transfer.Store.REPLACE));
  }

  boolean reaches(Element member, Site site) {
    return visibility.isVisible(member) && visibility.require(member, site);
  }

  private Optional<Element> standIn(
      Port field,
      int parameters,
      java.util.function.BiPredicate<Element, Element> proof,
      String... prefixes) {
    List<String> names =
        Stream.of(prefixes)
            .map(
                prefix ->
                    prefix.isEmpty() ? field.name() : prefix + BeanNames.capitalized(field.name()))
            .toList();
    boolean anyName = bodies.isCompiled(field.element());
    return bean.members.stream()
        .filter(member -> field.isField() && !member.part().isField())
        .filter(member -> member.part().parameterCount() == parameters)
        .map(Inherited::element)
        .filter(method -> visibility.isVisible(method) && !(method instanceof Language.StandIn))
        .filter(method -> ((ExecutableElement) method).getThrownTypes().isEmpty())
        .filter(method -> types.isSameType(bean.type.typeAsMember(method), field.type()))
        .filter(method -> anyName || names.contains(Mirrors.name(method)))
        .filter(m -> !(anyName || bodies.isKnown(m)) || proof.test(m, field.element()))
        .findFirst();
  }
}
