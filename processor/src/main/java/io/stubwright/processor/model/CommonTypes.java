package io.stubwright.processor.model;

import com.palantir.javapoet.ClassName;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Which types of one service another reads alike, down to all that they hold. */
public final class CommonTypes {
  private final Predicate<WireType> isUnlike;

  /** The classes that the two read differently, by a codec, a mix-in or the rules of models. */
  private final Set<ClassName> differing = new HashSet<>();

  /** Takes a test for the types that differ for a reason that their declarations do not show. */
  public CommonTypes(Catalog ours, Catalog theirs, Predicate<WireType> isUnlike) {
    this.isUnlike = isUnlike;
    Map<ClassName, Declaration> own = ours.declarations();
    own.forEach(
        (name, declaration) -> {
          if (!declaration.equals(theirs.declarations().get(name))) {
            differing.add(name);
          }
        });
    for (int before = -1; before != differing.size(); ) {
      before = differing.size();
      own.forEach(
          (name, declaration) -> {
            if (declaration.uses().stream().map(TypeUse::type).anyMatch(this::differs)) {
              differing.add(name);
            }
          });
    }
  }

  public boolean differs(WireType type) {
    return (type instanceof WireType.Named named && differing.contains(named.name()))
        || isUnlike.test(type)
        || type.arguments().stream().map(TypeUse::type).anyMatch(this::differs);
  }
}
