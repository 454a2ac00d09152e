package io.stubwright.processor.model;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/**
 * A type where it is used, with what its annotations there say.
 *
 * @param nullable whether the Java value may be null
 * @param wildcard whether it is written {@code ? extends T}, which changes nothing on the wire
 * @param neverNull whether it is a type variable that refuses null even where its argument takes it
 * @param raw whether it is written with no type arguments, which then are the bounds
 * @param keywords what its {@code RpcSchema} adds to the document
 */
public record TypeUse(
    WireType type,
    boolean nullable,
    boolean wildcard,
    List<Constraint> constraints,
    boolean neverNull,
    boolean raw,
    Map<String, JsonNode> keywords) {
  public static TypeUse of(WireType type) {
    return new TypeUse(type, false, false, List.of(), false, false, Map.of());
  }

  public TypeUse withNullable(boolean nullable) {
    return new TypeUse(type, nullable, wildcard, constraints, neverNull, raw, keywords);
  }

  public TypeUse withWildcard(boolean wildcard) {
    return new TypeUse(type, nullable, wildcard, constraints, neverNull, raw, keywords);
  }

  public TypeUse withConstraints(List<Constraint> constraints) {
    return new TypeUse(type, nullable, wildcard, constraints, neverNull, raw, keywords);
  }

  public TypeUse withType(WireType type) {
    return new TypeUse(type, nullable, wildcard, constraints, neverNull, raw, keywords);
  }

  public TypeUse withRaw(boolean raw) {
    return new TypeUse(type, nullable, wildcard, constraints, neverNull, raw, keywords);
  }

  /** Whether JSON {@code null} is a value of it. */
  public boolean acceptsNull() {
    return mayBeAbsent() || is(ScalarKind.VOID) || isTree();
  }

  /** Whether it is the {@code JsonNode} of Jackson 2 or 3. */
  public boolean isTree() {
    return type instanceof WireType.Scalar scalar && scalar.kind().isTree();
  }

  /** Whether Java has a value for its absence. */
  public boolean mayBeAbsent() {
    return nullable || type instanceof WireType.Maybe;
  }

  public boolean isPrimitive() {
    return (type instanceof WireType.Scalar scalar && scalar.primitive())
        || (type instanceof WireType.Custom custom && custom.javaType().isPrimitive());
  }

  public boolean is(ScalarKind kind) {
    return type instanceof WireType.Scalar scalar && scalar.kind() == kind;
  }

  /** The built-in type of the Java value, whichever codec writes it. */
  public @Nullable ScalarKind javaScalar() {
    if (type instanceof WireType.Custom custom) {
      return custom.scalar();
    }
    return type instanceof WireType.Scalar scalar ? scalar.kind() : null;
  }

  /** What is there when it is not absent. */
  public TypeUse present() {
    return (type instanceof WireType.Maybe maybe ? maybe.value() : this).withNullable(false);
  }

  /** The empty string, array or object, if that is a value of it. */
  @Nullable JsonNode emptyValue() {
    if (!constraints.stream()
        .allMatch(c -> c.rule() instanceof Constraint.Size size && size.min() == 0)) {
      return null;
    } else if (type instanceof WireType.Sequence) {
      return JsonNodeFactory.instance.arrayNode();
    } else if (type instanceof WireType.Dictionary) {
      return JsonNodeFactory.instance.objectNode();
    }
    return is(ScalarKind.STRING) || is(ScalarKind.BYTES)
        ? JsonNodeFactory.instance.stringNode("")
        : null;
  }

  /** Zero, false or the empty value, if that is a value of it. */
  public @Nullable JsonNode defaultValue() {
    if (!(type instanceof WireType.Scalar scalar) || !constraints.isEmpty()) {
      return emptyValue();
    }
    return switch (scalar.kind()) {
      case BOOLEAN -> JsonNodeFactory.instance.booleanNode(false);
      case BYTE, SHORT, INT, LONG, FLOAT, DOUBLE -> JsonNodeFactory.instance.numberNode(0);
      default -> emptyValue();
    };
  }

  /** The same wire form with no wildcard at any depth. */
  public TypeUse withoutWildcards() {
    return withWildcard(false).withRaw(false).withType(type.map(TypeUse::withoutWildcards));
  }

  /** The Java type alone, whatever annotations say of it. */
  TypeUse bare() {
    if (type instanceof WireType.Custom custom && custom.scalar() != null) {
      return of(new WireType.Scalar(custom.scalar(), false));
    }
    if (type instanceof WireType.Scalar scalar) {
      return of(new WireType.Scalar(scalar.kind(), scalar.primitive()));
    }
    return of(type.map(inner -> inner.bare().withWildcard(inner.wildcard)));
  }

  TypeUse substitute(Map<String, TypeUse> variables) {
    if (type instanceof WireType.Variable variable) {
      TypeUse argument = variables.getOrDefault(variable.name(), this);
      return argument
          .withNullable(nullable || (argument.nullable && !neverNull))
          .withWildcard(wildcard);
    }
    return withType(type.map(inner -> inner.substitute(variables)));
  }
}
