package io.stubwright.processor.model;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A type that can travel. Equal values have the same Java type and the same wire form. */
public sealed interface WireType {
  /** The types directly inside this one. */
  default List<TypeUse> arguments() {
    return List.of();
  }

  /** This type with each of its {@link #arguments} replaced. */
  default WireType map(UnaryOperator<TypeUse> change) {
    return this;
  }

  /** A built-in type; {@code void} is the primitive of {@link ScalarKind#VOID}. */
  record Scalar(ScalarKind kind, boolean primitive, Spelling spelling) implements WireType {
    public Scalar(ScalarKind kind, boolean primitive) {
      this(kind, primitive, Spelling.STANDARD);
    }

    public Scalar boxed() {
      return new Scalar(kind, false, spelling);
    }

    /** The JSON that it is written as. */
    public ScalarKind.Json json() {
      return switch (spelling.form()) {
        case NATURAL -> kind.json();
        case TEXT -> ScalarKind.Json.STRING;
        case INTEGER -> ScalarKind.Json.INTEGER;
        case DECIMAL -> ScalarKind.Json.NUMBER;
        case ARRAY -> ScalarKind.Json.ARRAY;
      };
    }

    /** Whether it is a number that is written as a string where it is not finite. */
    public boolean hasNamesForInfinity() {
      return spelling.mode().isJackson()
          && spelling.form() == Spelling.Form.NATURAL
          && kind.json() == ScalarKind.Json.NUMBER
          && kind != ScalarKind.BIG_DECIMAL;
    }
  }

  /**
   * A JSON array.
   *
   * @param container null for a Java array
   * @param takesOne whether a value that is no array is read as the only element
   */
  record Sequence(@Nullable Container container, TypeUse element, boolean takesOne)
      implements WireType {
    public Sequence(@Nullable Container container, TypeUse element) {
      this(container, element, false);
    }

    public boolean isSet() {
      return container != null && container.isSet();
    }

    @Override
    public List<TypeUse> arguments() {
      return List.of(element);
    }

    @Override
    public WireType map(UnaryOperator<TypeUse> change) {
      return new Sequence(container, change.apply(element), takesOne);
    }
  }

  /** A JSON object with any names. */
  record Dictionary(Container container, TypeUse key, TypeUse value) implements WireType {
    @Override
    public List<TypeUse> arguments() {
      return List.of(key, value);
    }

    @Override
    public WireType map(UnaryOperator<TypeUse> change) {
      return new Dictionary(container, change.apply(key), change.apply(value));
    }
  }

  /** An {@code Optional}; or {@code OptionalInt} and kin, whose value is a primitive. */
  record Maybe(TypeUse value) implements WireType {
    @Override
    public List<TypeUse> arguments() {
      return List.of(value);
    }

    @Override
    public WireType map(UnaryOperator<TypeUse> change) {
      return new Maybe(change.apply(value));
    }
  }

  /** A user's class, whose {@link Declaration} is in the {@link Catalog}. */
  record Named(ClassName name, List<TypeUse> arguments) implements WireType {
    /** A {@code Page<? extends Item>} is read as a {@code Page<Item>}. */
    public Named stripped() {
      return (Named) map(argument -> argument.withWildcard(false));
    }

    @Override
    public WireType map(UnaryOperator<TypeUse> change) {
      return new Named(name, arguments.stream().map(change).toList());
    }
  }

  /** A type variable. It appears only in declarations that {@link Catalog#resolve} has not seen. */
  record Variable(String name) implements WireType {}

  /**
   * A type with a user's codec.
   *
   * @param hasText whether the codec is a {@code TextCodec}
   * @param scalar the built-in type that the codec takes over, to which constraints then apply
   */
  record Custom(
      ClassName codec,
      TypeName javaType,
      JsonNode schema,
      boolean hasText,
      @Nullable ScalarKind scalar,
      CodecLinks links)
      implements WireType {
    public Custom(
        ClassName codec,
        TypeName javaType,
        JsonNode schema,
        boolean hasText,
        @Nullable ScalarKind scalar) {
      this(codec, javaType, schema, hasText, scalar, CodecLinks.NONE);
    }

    /** Whether the service's fallback binds it. */
    public boolean isHanded() {
      return links.kind() == CodecLinks.Kind.FALLBACK;
    }

    @Override
    public List<TypeUse> arguments() {
      return links.uses();
    }

    @Override
    public WireType map(UnaryOperator<TypeUse> change) {
      return new Custom(codec, javaType, schema, hasText, scalar, links.map(change));
    }
  }
}
