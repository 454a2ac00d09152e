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
  record Scalar(ScalarKind kind, boolean primitive) implements WireType {}

  /**
   * A JSON array.
   *
   * @param container null for a Java array
   */
  record Sequence(@Nullable Container container, TypeUse element) implements WireType {
    public boolean isSet() {
      return container != null && container.isSet();
    }

    @Override
    public List<TypeUse> arguments() {
      return List.of(element);
    }

    @Override
    public WireType map(UnaryOperator<TypeUse> change) {
      return new Sequence(container, change.apply(element));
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
