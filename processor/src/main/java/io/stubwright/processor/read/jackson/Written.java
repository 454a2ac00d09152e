package io.stubwright.processor.read.jackson;

import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.jackson.Candidate.Role;
import io.stubwright.processor.read.property.Port;
import io.stubwright.processor.read.property.Slot;
import io.stubwright.processor.read.property.UserClass;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Finds what Jackson would write of a class, and how generated code gets at it. */
final class Written {
  /** Jackson has serializers of its own for these, whatever properties they have. */
  private static final List<String> NOT_BEANS =
      List.of(
          "java.util.Map.Entry",
          "java.util.Iterator",
          "com.fasterxml.jackson.databind.JsonSerializable",
          "tools.jackson.databind.JacksonSerializable");

  final List<Slot> slots = new ArrayList<>();
  @Nullable Slot rest;

  private final Bean bean;
  private final Introspection tools;
  private final AccessorStandIns standIns;

  Written(Bean bean, Introspection tools, Site site) {
    this.bean = bean;
    this.tools = tools;
    this.standIns = new AccessorStandIns(bean, tools);
    bean.properties().forEach(property -> add(property, site));
    for (Inherited any : bean.any) {
      String name = Mirrors.name(any.element());
      Site here = site.at(any.element(), "." + name);
      Port source = source(any.part(), name, here);
      if (source != null && (rest == null || !source.isField())) {
        rest =
            new Slot(
                "others",
                "",
                source,
                null,
                any.declarations(),
                List.of(),
                Slot.OnNull.AS_DECLARED,
                here);
      }
    }
    TypeMirror type = bean.type.element().asType();
    boolean isEmpty = slots.isEmpty() && rest == null;
    Stream.concat(
            NOT_BEANS.stream(),
            isEmpty ? Stream.of("java.lang.Iterable", "java.lang.CharSequence") : Stream.of())
        .filter(special -> tools.symbols().isSubtype(type, special))
        .forEach(
            special ->
                tools
                    .findings()
                    .report(
                        Problem.UNSUPPORTED_JACKSON,
                        site,
                        "Jackson writes " + bean.type.simpleName() + " as a " + special));
  }

  private void add(Linked property, Site owner) {
    List<Candidate> best = property.best(Role.GETTER, bean.type);
    if (best.isEmpty()) {
      best = property.best(Role.FIELD, bean.type);
    }
    if (best.isEmpty()) {
      return;
    }
    Site site = siteOf(property, owner);
    if (best.size() > 1) {
      tools.findings().report(Problem.BAD_PROPERTY, site, property.name + " has several getters");
    }
    Port source = source(best.get(0).part(), property.javaName, site);
    if (source != null) {
      slots.add(
          new Slot(
              property.javaName,
              property.name,
              source,
              null,
              property.declarations(),
              List.of(),
              Slot.OnNull.AS_DECLARED,
              site));
    }
  }

  private @Nullable Port source(UserClass.Part accessor, String name, Site site) {
    Optional<Port> source = standIns.source(accessor, site);
    if (source.isEmpty()) {
      String found =
          "Jackson gets "
              + name
              + " from "
              + Mirrors.key(accessor.element())
              + ", which is not visible";
      tools.findings().report(Problem.INACCESSIBLE, site, found);
    }
    return source.orElse(null);
  }

  /** At the field if there is one: javac 17 gives a record component no position. */
  static Site siteOf(Linked property, Site owner) {
    Element element =
        property.candidates.stream()
            .min(Comparator.comparing(candidate -> candidate.role() != Role.FIELD))
            .orElseThrow()
            .element();
    return owner.at(element, "." + property.javaName);
  }
}
