package io.stubwright.processor.typescript;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Tagging;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import io.stubwright.processor.model.service.Service;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * The codecs that a service needs. As a rule a class has one, which takes the codecs of its type
 * arguments. But the signs of a union with no tag depend on those arguments, so a generic class
 * that is or holds such a generic union has one for each instance.
 */
record NeededCodecs(Set<ClassName> classes, Set<WireType.Named> instances) {
  /** Takes the classes whose codecs another module has. */
  static NeededCodecs of(Service service, Set<ClassName> shared) {
    Catalog catalog = service.catalog();
    NeededCodecs needed = new NeededCodecs(new HashSet<>(), new LinkedHashSet<>());
    Deque<TypeUse> waiting = new ArrayDeque<>(service.rootsAndShared());
    while (!waiting.isEmpty()) {
      WireType type = waiting.remove().withoutWildcards().type();
      if (type instanceof WireType.Named named && isByInstance(catalog, named, new HashSet<>())) {
        if (needed.instances.add(named)) {
          waiting.addAll(coded(catalog.resolve(named)));
        }
      } else {
        waiting.addAll(withoutKeys(type));
        if (type instanceof WireType.Named named
            && !shared.contains(named.name())
            && needed.classes.add(named.name())) {
          waiting.addAll(coded(declaration(catalog, named)));
        }
      }
    }
    return needed;
  }

  /** The types whose codecs that of the declaration names. An unlisted arm is only Java's. */
  private static List<TypeUse> coded(Declaration declaration) {
    return declaration instanceof Declaration.Union union
        ? union.listed().stream().map(variant -> TypeUse.of(variant.type())).toList()
        : declaration.uses();
  }

  /** The types inside a type. The keys of a map are strings, whatever their type. */
  static List<TypeUse> withoutKeys(WireType type) {
    if (type instanceof WireType.Custom custom) {
      return CustomForms.named(custom);
    }
    return type instanceof WireType.Dictionary map ? List.of(map.value()) : type.arguments();
  }

  private static boolean isByInstance(Catalog catalog, WireType.Named type, Set<ClassName> met) {
    if (type.arguments().isEmpty() || !met.add(type.name())) {
      return false;
    }
    Declaration generic = declaration(catalog, type);
    return (generic instanceof Declaration.Union union
            && union.tagging().style() == Tagging.Style.UNTAGGED)
        || holdInstance(catalog, generic.uses(), met);
  }

  private static boolean holdInstance(Catalog catalog, List<TypeUse> uses, Set<ClassName> met) {
    return uses.stream()
        .map(TypeUse::type)
        .anyMatch(
            type ->
                (type instanceof WireType.Named named && isByInstance(catalog, named, met))
                    || holdInstance(catalog, withoutKeys(type), met));
  }

  private static Declaration declaration(Catalog catalog, WireType.Named type) {
    return Objects.requireNonNull(catalog.declarations().get(type.name()));
  }
}
