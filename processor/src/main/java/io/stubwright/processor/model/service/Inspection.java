package io.stubwright.processor.model.service;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Member;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** What generated code can check of the objects that a fallback has read, or has written. */
public final class Inspection {
  private final Catalog catalog;
  private final Set<String> unreachable;
  private final boolean isOfResults;
  private final Set<ClassName> constrained = new HashSet<>();

  /** Takes the {@link #key}s of what generated code cannot get, or cannot check. */
  public Inspection(Catalog catalog, Set<String> unreachable) {
    this(catalog, unreachable, false);
  }

  private Inspection(Catalog catalog, Set<String> unreachable, boolean isOfResults) {
    this.isOfResults = isOfResults;
    this.catalog = catalog;
    this.unreachable = unreachable;
    for (int before = -1; before != constrained.size(); ) {
      before = constrained.size();
      catalog
          .declarations()
          .forEach(
              (name, declaration) -> {
                if (hasChecks(declaration)) {
                  constrained.add(name);
                }
              });
    }
  }

  /** The same for results. As in generated codecs, those are held to no assertion. */
  public Inspection ofResults() {
    return new Inspection(catalog, unreachable, true);
  }

  public boolean isOfResults() {
    return isOfResults;
  }

  /** Those that travelled and can be got. Unless it was written, a computed one may never end. */
  public List<Member> members(Declaration.Struct struct) {
    return struct.ownMembers().stream()
        .filter(member -> struct.members().contains(member))
        .filter(member -> !member.writeOnly() && (isOfResults || !member.computed()))
        .filter(member -> member.binding().transfer().isPlain())
        .filter(member -> isReachable(struct, member.binding().javaName()))
        .toList();
  }

  public List<Declaration.Assertion> assertions(Declaration.Struct struct) {
    return struct.assertions().stream()
        .filter(assertion -> !isOfResults)
        .filter(assertion -> assertion.isOfWholeClass() || isReachable(struct, assertion.name()))
        .toList();
  }

  /** Names a member, however its accessors spell it; or the class as a whole, by no name. */
  public static String key(String className, String member) {
    return className + "." + member.toLowerCase(Locale.ROOT);
  }

  /** The names of the classes that it enters, and the keys of what it checks in them. */
  public Set<String> inspected() {
    Set<String> all = new HashSet<>();
    for (Declaration declaration : catalog.declarations().values()) {
      String name = declaration.head().javaClass().canonicalName();
      if (declaration instanceof Declaration.Struct struct) {
        all.add(name);
        if (isReachable(struct, "")) {
          all.add(key(name, ""));
        }
        Stream.concat(
                members(struct).stream()
                    .filter(m -> isOpen(m.type()))
                    .map(m -> m.binding().javaName()),
                assertions(struct).stream().map(Declaration.Assertion::name))
            .forEach(member -> all.add(key(name, member)));
      } else if (declaration instanceof Declaration.Union) {
        all.add(name);
      }
    }
    return all;
  }

  /** Whether a value of it, which is not null, can be wrong. */
  public boolean hasChecks(TypeUse use) {
    return !use.constraints().isEmpty()
        || (use.type() instanceof WireType.Named named && constrained.contains(named.name()))
        || inside(use.type()).stream().anyMatch(this::hasChecks)
        || (use.type() instanceof WireType.Sequence sequence && refusesNull(sequence.element()))
        || (use.type() instanceof WireType.Dictionary map && refusesNull(map.value()));
  }

  public static boolean refusesNull(TypeUse use) {
    return !use.acceptsNull() && !use.isPrimitive() && !(use.type() instanceof WireType.Variable);
  }

  public boolean refusesNull(Member member) {
    return (isOfResults || member.required()) && refusesNull(member.type());
  }

  /** The types whose values can be got from a value of this one. */
  private static List<TypeUse> inside(WireType type) {
    if (type instanceof WireType.Custom custom) {
      return custom.isHanded() ? custom.links().parts() : List.of();
    }
    return type.arguments();
  }

  /** Whether no part of it is hidden behind a type that is not described. */
  private boolean isOpen(TypeUse use) {
    boolean isOpaque =
        use.type() instanceof WireType.Custom custom
            && inside(custom).isEmpty()
            && (custom.javaType() instanceof ClassName name
                ? catalog.declarations().containsKey(name)
                : custom.scalar() == null);
    return !isOpaque && inside(use.type()).stream().allMatch(this::isOpen);
  }

  private boolean hasChecks(Declaration declaration) {
    if (declaration instanceof Declaration.Struct struct) {
      return !assertions(struct).isEmpty()
          || members(struct).stream().anyMatch(m -> refusesNull(m) || hasChecks(m.type()));
    }
    return declaration instanceof Declaration.Union
        && declaration.uses().stream().anyMatch(this::hasChecks);
  }

  private boolean isReachable(Declaration.Struct struct, String member) {
    String name = struct.head().javaClass().canonicalName();
    return !unreachable.contains(key(name, member))
        && (struct.form().implementation() == null || !unreachable.contains(key(name, "")));
  }
}
