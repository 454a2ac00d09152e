package io.stubwright.processor.model;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeVariableName;
import com.palantir.javapoet.WildcardTypeName;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/**
 * How a codec that is not generated is made, and the other types that it involves.
 *
 * @param parts the types that its schema can refer to. A user's codec is given their codecs.
 * @param variables what the type variables in its Java type stand for, in alphabetical order
 */
public record CodecLinks(Kind kind, List<TypeUse> parts, Map<String, TypeUse> variables) {
  public static final CodecLinks NONE = new CodecLinks(Kind.PLAIN, List.of(), Map.of());

  private static final String PART = "#/parts/";

  /** The ways to make a codec. */
  public enum Kind {
    /** By a constructor of a class with no type variables. */
    PLAIN,
    /** By a constructor of a class whose type variables are inferred. */
    GENERIC,
    /** It is a part of itself, and so has been made already. */
    RECURSIVE,
    /** By the service's fallback. */
    FALLBACK
  }

  /** The schema that stands for the part at this position. */
  public static JsonNode reference(int position) {
    return JsonNodeFactory.instance.objectNode().put("$ref", PART + position);
  }

  /** The position of the part that a schema stands for, if it stands for one. */
  public static OptionalInt position(JsonNode schema) {
    String target = schema.path("$ref").stringValue("");
    return target.matches(PART + "[0-9]{1,3}")
        ? OptionalInt.of(Integer.parseInt(target.substring(PART.length())))
        : OptionalInt.empty();
  }

  /** The type with something else in place of each type variable. */
  public static TypeName substitute(TypeName type, Function<TypeVariableName, TypeName> actual) {
    if (type instanceof TypeVariableName variable) {
      return actual.apply(variable);
    } else if (type instanceof ArrayTypeName array) {
      return ArrayTypeName.of(bound(substitute(array.componentType(), actual)));
    } else if (type instanceof ParameterizedTypeName generic) {
      return ParameterizedTypeName.get(
          generic.rawType(),
          generic.typeArguments().stream()
              .map(argument -> substitute(argument, actual))
              .toArray(TypeName[]::new));
    } else if (type instanceof WildcardTypeName wildcard) {
      return wildcard.lowerBounds().isEmpty()
          ? WildcardTypeName.subtypeOf(bound(substitute(bound(wildcard), actual)))
          : WildcardTypeName.supertypeOf(bound(substitute(wildcard.lowerBounds().get(0), actual)));
    }
    return type;
  }

  private static TypeName bound(TypeName type) {
    return type instanceof WildcardTypeName wildcard ? wildcard.upperBounds().get(0) : type;
  }

  List<TypeUse> uses() {
    List<TypeUse> all = new ArrayList<>(parts);
    all.addAll(variables.values());
    return all;
  }

  CodecLinks map(UnaryOperator<TypeUse> change) {
    Map<String, TypeUse> changed = new TreeMap<>();
    variables.forEach((name, use) -> changed.put(name, change.apply(use)));
    // A codec is for one type, so no part is a wildcard.
    return new CodecLinks(
        kind, parts.stream().map(part -> change.apply(part).withWildcard(false)).toList(), changed);
  }
}
