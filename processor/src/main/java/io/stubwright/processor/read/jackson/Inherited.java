package io.stubwright.processor.read.jackson;

import io.stubwright.processor.read.annotation.Jackson;
import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.TypeBindings;
import io.stubwright.processor.read.property.UserClass;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;

/**
 * A member with the annotations that it inherits and that mix-ins give it.
 *
 * @param declarations all that carry those annotations, the ones that count most first
 */
record Inherited(UserClass.Part part, List<Element> declarations) {
  /** The instance fields and methods of a class, each once, those of supertypes first. */
  static List<Inherited> membersOf(UserClass type, AnnotationReader annotations) {
    Map<String, List<UserClass.Part>> overrides = new LinkedHashMap<>();
    for (UserClass.Part part : type.parts()) {
      overrides.computeIfAbsent(type.signatureOf(part), key -> new ArrayList<>()).add(part);
    }
    return overrides.values().stream().map(same -> merge(type, same, annotations)).toList();
  }

  static Inherited of(Element own, TypeBindings bindings, AnnotationReader annotations) {
    return new Inherited(new UserClass.Part(own, annotations.on(own), bindings), List.of(own));
  }

  private static Inherited merge(
      UserClass type, List<UserClass.Part> same, AnnotationReader annotations) {
    UserClass.Part called = same.get(0);
    for (UserClass.Part later : same) {
      boolean isInterface = Mirrors.owner(later.element()).getKind().isInterface();
      if (!isInterface
          || Mirrors.has(called.element(), Modifier.ABSTRACT)
          || overrides(type, later, called)) {
        called = later;
      }
    }
    // A field hides the one of its name, and takes none of its annotations.
    List<UserClass.Part> counted = called.isField() ? List.of(called) : same;
    Set<Element> declarations = new LinkedHashSet<>();
    for (TypeElement ancestor : type.lineage()) {
      for (UserClass.Part part : counted) {
        if (Mirrors.owner(part.element()).equals(ancestor)) {
          declarations.add(part.element());
        } else {
          declarations.addAll(annotations.mixins().twins(ancestor, part.element()));
        }
      }
    }
    List<AnnotationUse> all =
        declarations.stream().flatMap(e -> annotations.on(e).stream()).toList();
    return new Inherited(
        new UserClass.Part(called.element(), Jackson.nearest(all), called.bindings()),
        List.copyOf(declarations));
  }

  private static boolean overrides(UserClass type, UserClass.Part one, UserClass.Part other) {
    return type.isBelow(Mirrors.owner(one.element()), Mirrors.owner(other.element()));
  }

  Element element() {
    return part.element();
  }

  boolean isOn(String marker) {
    return Jackson.isOn(part.annotations(), marker);
  }
}
