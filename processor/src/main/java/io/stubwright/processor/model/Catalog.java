package io.stubwright.processor.model;

import com.palantir.javapoet.ClassName;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The user's classes that a service reaches.
 *
 * @param declarations as they are declared, with type variables, in the order first met
 */
public record Catalog(Map<ClassName, Declaration> declarations) {
  private static final int MOST_WRAPPERS = 16;

  /** A class is missing, as one with mistakes is. */
  public static final class Undeclared extends RuntimeException {
    private static final long serialVersionUID = 1;

    Undeclared(ClassName name) {
      super(name + " was not read");
    }
  }

  /** The declaration of the class, with its type arguments put in. */
  public Declaration resolve(WireType.Named type) {
    Declaration generic = declarations.get(type.name());
    if (generic == null) {
      throw new Undeclared(type.name());
    }
    Map<String, TypeUse> variables = new HashMap<>();
    for (int i = 0; i < type.arguments().size(); i++) {
      variables.put(generic.head().typeVariables().get(i), type.arguments().get(i));
    }
    return variables.isEmpty() ? generic : generic.substitute(variables);
  }

  /** The Java class that a name in the model stands for. */
  public ClassName javaClass(ClassName name) {
    Declaration declaration = declarations.get(name);
    return declaration == null ? name : declaration.head().javaClass();
  }

  /** Every instantiation that the roots reach, without wildcards, in the order first met. */
  public Set<WireType.Named> instantiations(List<TypeUse> roots) {
    Set<WireType.Named> found = new LinkedHashSet<>();
    roots.forEach(root -> collect(root.withoutWildcards().type(), found));
    return found;
  }

  /** Whether the type can be a map key, a header or a cookie. */
  public boolean hasText(WireType type) {
    TypeUse inner = unwrap(type);
    if (inner == null || inner.nullable()) {
      return false;
    }
    return (inner.type() instanceof WireType.Named named
            && resolve(named) instanceof Declaration.Enumeration)
        || (inner.type() instanceof WireType.Scalar scalar
            && scalar.kind().hasText(scalar.spelling().mode()))
        || (inner.type() instanceof WireType.Custom custom && custom.hasText());
  }

  /**
   * What travels once all wrappers are off; null if they never end, which a sound model rules out.
   */
  public @Nullable TypeUse unwrap(WireType type) {
    TypeUse inner = TypeUse.of(type);
    for (int depth = 0; depth < MOST_WRAPPERS; depth++) {
      if (!(inner.type() instanceof WireType.Named named
          && resolve(named) instanceof Declaration.Wrapper wrapper)) {
        return inner;
      }
      inner = wrapper.value().withNullable(inner.nullable() || wrapper.value().nullable());
    }
    return null;
  }

  private void collect(WireType type, Set<WireType.Named> found) {
    if (!(type instanceof WireType.Named named)) {
      type.arguments().forEach(inner -> collect(inner.type(), found));
    } else if (found.add(named)) {
      resolve(named).uses().forEach(use -> collect(use.withoutWildcards().type(), found));
    }
  }
}
