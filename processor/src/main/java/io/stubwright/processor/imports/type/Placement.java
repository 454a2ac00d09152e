package io.stubwright.processor.imports.type;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.emit.syntax.ServiceNames;
import io.stubwright.processor.imports.document.Located;
import io.stubwright.processor.imports.draft.Draft;
import io.stubwright.processor.imports.draft.Use;
import io.stubwright.processor.imports.name.JavaNames;
import io.stubwright.processor.imports.name.KnownTypes;
import io.stubwright.processor.imports.name.Scope;
import io.stubwright.processor.imports.schema.JsonType;
import io.stubwright.processor.imports.schema.Labels;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives each draft its name. One with a key or a title is a top-level type. Any other is nested in
 * the type that first uses it, where nothing that the document gains can take its name.
 */
final class Placement {
  /** A class file is named after all the types around it, and a file's name has 255 bytes. */
  private static final int DEEPEST = 3;

  /**
   * After a name of this length there is room for another union, its arm and that one's builder.
   */
  private static final int LONGEST_UNION = 100;

  private final TypeSettings settings;
  private final Set<String> reserved;
  private final Scope topLevel;

  /** The simple names of the types and codecs that the user has given to schemas. */
  private final Set<String> usersOwn;

  private final Located components;
  private final Map<Located, String> byKey = new HashMap<>();
  private final Map<Draft, ClassName> names = new LinkedHashMap<>();
  private final Map<Draft, Draft> owners = new HashMap<>();
  private final Map<Draft, Scope> scopes = new HashMap<>();
  private final Deque<Draft> unvisited = new ArrayDeque<>();

  /**
   * Keys come first, whether they are used or not, so that leaving out a method renames nothing.
   */
  Placement(Located document, TypeSettings settings) {
    this.settings = settings;
    reserved = new HashSet<>(settings.takenNames());
    Stream.of(
            "",
            ServiceNames.CLIENT,
            ServiceNames.DISPATCHER,
            ServiceNames.ERRORS,
            ServiceNames.METHODS,
            ServiceNames.CODECS,
            ServiceNames.OPEN_RPC)
        .forEach(suffix -> reserved.add(settings.serviceName() + suffix));
    topLevel = new Scope(reserved);
    usersOwn =
        settings.bindings().values().stream()
            .flatMap(binding -> Stream.of(binding.type(), binding.codec()))
            .flatMap(
                type ->
                    type instanceof ClassName name ? name.simpleNames().stream() : Stream.empty())
            .collect(Collectors.toSet());
    components = document.get("components").get("schemas");
    List<String> keys = List.copyOf(components.members().keySet());
    List<String> taken = topLevel.takeAll(keys, this::topLevelWish);
    for (int i = 0; i < keys.size(); i++) {
      byKey.put(components.get(keys.get(i)), taken.get(i));
    }
  }

  ClassName name(Draft draft) {
    return Objects.requireNonNull(names.get(draft));
  }

  /** The type that it is nested in. */
  Optional<Draft> owner(Draft draft) {
    return Optional.ofNullable(owners.get(draft));
  }

  /** Whether it or a type around it is, so that the compiler warns of its name. */
  boolean isDeprecated(Draft draft) {
    return draft.notes.isDeprecated() || owner(draft).filter(this::isDeprecated).isPresent();
  }

  ClassName takeName(String words, String suffix) {
    String stem = JavaNames.type(words);
    return top(topLevel.take(unreserved(stem.endsWith(suffix) ? stem : stem + suffix)));
  }

  /** Names all that a parameter or result holds. */
  void place(Use root, String hint) {
    place(root, null, JavaNames.type(hint));
    visitAll();
  }

  /** Names the arms that came last, and boxes those that Java does not allow. */
  void complete() {
    for (Draft draft : List.copyOf(names.keySet())) {
      if (draft instanceof Draft.Union union) {
        for (Draft arm : List.copyOf(union.arms.keySet())) {
          if (dependsOn(union, arm)) {
            String words = name(arm).simpleName();
            nest(union.box(arm), union, words + "Value");
          }
        }
        unvisited.add(union);
      }
    }
    visitAll();
  }

  /** A type cannot implement an interface that is nested in it, not even by way of others. */
  private boolean dependsOn(Draft.Union union, Draft arm) {
    Set<Draft> met = new HashSet<>();
    Deque<Draft> waiting = new ArrayDeque<>(List.of(union));
    while (!waiting.isEmpty()) {
      Draft draft = waiting.remove();
      if (met.add(draft)) {
        owner(draft).ifPresent(waiting::add);
        waiting.addAll(draft.unions);
      }
    }
    return met.contains(arm);
  }

  private void visitAll() {
    while (!unvisited.isEmpty()) {
      Draft draft = unvisited.remove();
      if (draft instanceof Draft.Union union) {
        union.arms.forEach((arm, words) -> placeArm(arm, union, words));
      } else if (draft instanceof Draft.Struct struct) {
        struct.components.forEach(one -> place(one.use(), struct, JavaNames.type(one.name())));
        Stream.ofNullable(struct.others).forEach(others -> place(others, struct, "Other"));
      } else {
        draft.uses().forEach(value -> place(value, draft, "Value"));
      }
    }
  }

  private void placeArm(Draft arm, Draft.Union union, String words) {
    if (arm.keyed != null) {
      place(arm, union, words);
    } else if (!names.containsKey(arm)) {
      // Filter.ByHash reads better than Filter.FilterByHash.
      String again = "^" + name(union).simpleName() + "(?=[A-Z][a-z])";
      String wish = JavaNames.type(words);
      String brief = wish.replaceFirst(again, "");
      nest(arm, union, settings.isOurs() || KnownTypes.barsNested(brief) ? wish : brief);
    }
  }

  private void place(Use use, @Nullable Draft owner, String wish) {
    if (use.kind() instanceof Use.Elements list) {
      place(list.element(), owner, wish.equals("Value") ? "Item" : JavaNames.singular(wish));
    } else if (use.kind() instanceof Use.Entries map) {
      place(map.key(), owner, wish + "Key");
      place(map.value(), owner, wish.equals("Value") ? wish : wish + "Value");
    }
    use.draft().ifPresent(draft -> place(draft, owner, wish));
  }

  private void place(Draft draft, @Nullable Draft owner, String wish) {
    if (names.containsKey(draft)) {
      return;
    }
    Located keyed = draft.keyed;
    Draft.Enumeration opened = draft instanceof Draft.Union union ? union.opened : null;
    if (opened != null) {
      place(opened, owner, wish);
      put(draft, owners.get(opened), name(opened).simpleName() + "OrUnknown");
    } else if (keyed != null) {
      String name = reservedName(keyed);
      if (name == null) {
        put(draft, null, Labels.key(keyed).orElseThrow());
      } else {
        register(draft, top(name));
      }
    } else if (draft.json() == JsonType.NULL) {
      put(draft, null, "Null");
    } else {
      String title = JavaNames.type(draft.notes.title());
      // A title that only repeats the member's name says nothing more than the place does.
      boolean isTitled =
          JavaNames.isPhrase(draft.notes.title(), 4)
              && !wish.endsWith(title)
              && !JavaNames.singular(title).equals(wish)
              && topLevel.isFree(title)
              && !KnownTypes.has(title);
      Optional<String> own =
          isTitled
              ? Optional.of(title)
              : Optional.ofNullable(draft.origin)
                  .flatMap(Labels::keyAround)
                  .map(key -> JavaNames.singular(JavaNames.type(key)));
      put(draft, own.isPresent() ? null : owner, own.orElse(wish));
    }
  }

  /**
   * A component may only stand for a schema with its key in another file, which then gets the name.
   */
  private @Nullable String reservedName(Located keyed) {
    Located namesake = components.get(Labels.key(keyed).orElseThrow());
    boolean isAlias =
        !byKey.containsKey(keyed)
            && namesake.isReference()
            && namesake.json().propertyNames().stream()
                .allMatch(Set.of("$ref", "title", "description")::contains)
            && namesake.target().equals(keyed);
    return byKey.remove(isAlias ? namesake : keyed);
  }

  private void put(Draft draft, @Nullable Draft owner, String wish) {
    if (owner == null) {
      register(draft, top(topLevel.take(topLevelWish(wish))));
    } else {
      nest(draft, owner, wish);
    }
  }

  private void nest(Draft draft, Draft owner, String wish) {
    ClassName outer = name(owner);
    String longer = JavaNames.type(outer.simpleName() + wish);
    // A union has room for its arms at any depth.
    boolean hasRoom =
        owner instanceof Draft.Union union
            && (union.arms.containsKey(draft)
                || String.join("$", outer.simpleNames()).length() <= LONGEST_UNION);
    if (outer.simpleNames().size() >= DEEPEST && !hasRoom) {
      nest(draft, owner(owner).orElseThrow(), longer);
      return;
    }
    Scope scope = scopes.computeIfAbsent(owner, unused -> new Scope(outer.simpleNames()));
    boolean isBarred =
        KnownTypes.barsNested(wish)
            || usersOwn.contains(wish)
            || outer.simpleNames().contains(wish);
    String other = outer.simpleNames().contains(wish) ? wish + "Value" : longer;
    owners.put(draft, owner);
    register(draft, outer.nestedClass(scope.take(isBarred ? other : wish)));
  }

  private void register(Draft draft, ClassName name) {
    names.put(draft, name);
    unvisited.add(draft);
  }

  private String topLevelWish(String words) {
    boolean isClassName = settings.isOurs() && words.matches("[A-Z][A-Za-z0-9]*");
    return unreserved(isClassName ? words : JavaNames.type(words));
  }

  /**
   * {@code Error} becomes {@code PetstoreError}, and {@code Petstore} becomes {@code
   * PetstoreValue}.
   */
  private String unreserved(String name) {
    String known = KnownTypes.has(name) ? settings.serviceName() + name : name;
    return reserved.stream().anyMatch(known::equalsIgnoreCase) ? known + "Value" : known;
  }

  private ClassName top(String simpleName) {
    return ClassName.get(settings.packageName(), simpleName);
  }
}
