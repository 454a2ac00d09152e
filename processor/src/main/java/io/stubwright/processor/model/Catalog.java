package io.stubwright.processor.model;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.model.ScalarKind.Json;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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

  /**
   * The members that hold the tag of a struct, alone or in any union, and that it does not declare.
   */
  public Set<String> undeclaredTags(Declaration.Struct struct) {
    Stream<Tagging> ofUnions =
        declarations.values().stream()
            .filter(Declaration.Union.class::isInstance)
            .map(Declaration.Union.class::cast)
            .filter(
                union ->
                    union.variants().stream()
                        .anyMatch(v -> v.type().name().equals(struct.head().name())))
            .map(Declaration.Union::tagging);
    return Stream.concat(Stream.ofNullable(struct.tag()).map(Declaration.Tag::tagging), ofUnions)
        .filter(tagging -> tagging.style() == Tagging.Style.PROPERTY)
        .map(Tagging::member)
        .filter(name -> !struct.hasMember(name))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** The Java class that a name in the model stands for. */
  public ClassName javaClass(ClassName name) {
    Declaration declaration = declarations.get(name);
    return declaration == null ? name : declaration.head().javaClass();
  }

  /** Every instantiation that the roots reach, without wildcards, in the order first met. */
  public Set<WireType.Named> instantiations(List<TypeUse> roots) {
    return collect(roots, Declaration::uses);
  }

  /** The same without the arms that are no part of the contract. */
  public Set<WireType.Named> listedInstantiations(List<TypeUse> roots) {
    return collect(
        roots,
        declaration ->
            declaration instanceof Declaration.Union union
                ? union.listed().stream().map(variant -> TypeUse.of(variant.type())).toList()
                : declaration.uses());
  }

  /** Its declaration, if it is a JSON object with members of its own. */
  public Optional<Declaration.Struct> asObject(WireType.Named type) {
    return resolve(type) instanceof Declaration.Struct struct && !struct.form().isTuple()
        ? Optional.of(struct)
        : Optional.empty();
  }

  /** The kind of JSON that all its values are, where an integer is a number; or else any. */
  public Json jsonOf(WireType type) {
    TypeUse unwrapped = unwrap(type);
    WireType inner = unwrapped == null ? type : unwrapped.type();
    if (inner instanceof WireType.Scalar scalar) {
      return scalar.json() == Json.INTEGER ? Json.NUMBER : scalar.json();
    } else if (inner instanceof WireType.Sequence) {
      return Json.ARRAY;
    } else if (inner instanceof WireType.Dictionary) {
      return Json.OBJECT;
    } else if (!(inner instanceof WireType.Named named)) {
      return inner instanceof WireType.Custom custom && custom.hasText() ? Json.STRING : Json.ANY;
    } else if (resolve(named) instanceof Declaration.Struct struct) {
      return struct.form().isTuple() ? Json.ARRAY : Json.OBJECT;
    } else if (resolve(named) instanceof Declaration.Union union) {
      return switch (union.tagging().style()) {
        case PROPERTY, WRAPPER_OBJECT -> Json.OBJECT;
        case WRAPPER_ARRAY -> Json.ARRAY;
        case DEDUCED, UNTAGGED -> Json.ANY;
      };
    } else {
      return resolve(named) instanceof Declaration.Enumeration ? Json.STRING : Json.ANY;
    }
  }

  /** Whether the type can be a map key, a header or a cookie. */
  public boolean hasText(WireType type) {
    // Jackson writes a constant's position as a value only, and its name as a key.
    if (type instanceof WireType.Named named
        && resolve(named) instanceof Declaration.Wrapper wrapper
        && new Member.Accessor("ordinal", false, null).equals(wrapper.getter())) {
      return false;
    }
    TypeUse inner = unwrap(type);
    if (inner == null || inner.nullable() || isConstant(type)) {
      return false;
    }
    return (inner.type() instanceof WireType.Named named
            && resolve(named) instanceof Declaration.Enumeration)
        || (inner.type() instanceof WireType.Scalar scalar
            && scalar.kind().hasText(scalar.spelling().mode()))
        || (inner.type() instanceof WireType.Custom custom && custom.hasText());
  }

  /** Takes a type whose wrappers end. */
  private boolean isConstant(WireType type) {
    return type instanceof WireType.Named named
        && resolve(named) instanceof Declaration.Wrapper wrapper
        && (wrapper.conversion() instanceof Conversion.Constant
            || isConstant(wrapper.value().type()));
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

  /** With a stack of its own, since a chain of types can be longer than the thread's. */
  private Set<WireType.Named> collect(
      List<TypeUse> roots, Function<Declaration, List<TypeUse>> usesOf) {
    Set<WireType.Named> found = new LinkedHashSet<>();
    Deque<Iterator<TypeUse>> open = new ArrayDeque<>(List.of(roots.iterator()));
    while (!open.isEmpty()) {
      if (!open.element().hasNext()) {
        open.pop();
        continue;
      }
      WireType type = open.element().next().withoutWildcards().type();
      if (!(type instanceof WireType.Named named)) {
        open.push(type.arguments().iterator());
      } else if (found.add(named)) {
        open.push(usesOf.apply(resolve(named)).iterator());
      }
    }
    return found;
  }
}
