package io.stubwright.processor.emit.codec.value;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.emit.syntax.JavaTypes;
import io.stubwright.processor.emit.syntax.SpiTypes;
import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.Container;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** What a variable holds when its parameter or member did not come. */
public final class DefaultCode {
  private final Catalog catalog;
  private final JavaTypes types;
  private final CodecClasses codecs;

  public DefaultCode(Catalog catalog, JavaTypes types, CodecClasses codecs) {
    this.catalog = catalog;
    this.types = types;
    this.codecs = codecs;
  }

  /** What it starts as: the default itself where that is a constant. */
  public CodeBlock initial(TypeUse use, @Nullable JsonNode value) {
    return Optional.ofNullable(value).flatMap(v -> constant(use, v)).orElseGet(() -> absent(use));
  }

  /** The expression for a default that is made only when it is needed. */
  public Optional<CodeBlock> lazy(TypeUse use, @Nullable JsonNode value) {
    if (value == null || constant(use, value).isPresent()) {
      return Optional.empty();
    }
    if (value.isContainer() && value.isEmpty()) {
      Optional<CodeBlock> empty = empty(types, use.type());
      if (empty.isPresent()) {
        return empty;
      }
    }
    CodeBlock codec = codecs.instanceOf(use.withWildcard(false));
    return Optional.of(
        CodeBlock.of("$T.read($L, $L)", SpiTypes.DEFAULTS, codec, Java.string(value.toString())));
  }

  private CodeBlock absent(TypeUse use) {
    return use.type() instanceof WireType.Maybe maybe
        ? CodeBlock.of("$T.empty()", JavaTypes.optional(maybe))
        : Java.zero(types.exact(use));
  }

  private Optional<CodeBlock> constant(TypeUse use, JsonNode value) {
    if (value.isNull()) {
      return use.mayBeAbsent() ? Optional.of(absent(use)) : Optional.empty();
    }
    if (use.type() instanceof WireType.Maybe maybe) {
      return constant(maybe.value(), value).map(inner -> ValueCode.wrap(maybe, inner));
    }
    if (use.type() instanceof WireType.Named named
        && catalog.resolve(named) instanceof Declaration.Enumeration enumeration) {
      return enumeration.constants().stream()
          .filter(constant -> constant.name().equals(value.stringValue()))
          .findFirst()
          .map(c -> Java.enumConstant(types.className(named.name()), c.javaName()));
    }
    if (!(use.type() instanceof WireType.Scalar scalar)
        || scalar.json() != scalar.kind().json()
        || (scalar.hasNamesForInfinity() && value.isString())) {
      return Optional.empty();
    }
    return switch (scalar.kind()) {
      case STRING -> Optional.of(Java.string(value.stringValue()));
      case BOOLEAN -> literal("", value.booleanValue(), "");
      case BYTE -> literal("(byte) ", value.decimalValue().longValue(), "");
      case SHORT -> literal("(short) ", value.decimalValue().longValue(), "");
      case INT -> literal("", value.decimalValue().longValue(), "");
      case LONG -> literal("", value.decimalValue().longValue(), "L");
      case FLOAT ->
          value.decimalValue().floatValue() == 0
              ? literal("", 0, "f")
              : literal("", value.decimalValue(), "f");
      case DOUBLE ->
          value.decimalValue().doubleValue() == 0
              ? literal("", 0, "d")
              : literal("", value.decimalValue(), "d");
      default -> Optional.empty();
    };
  }

  private static Optional<CodeBlock> literal(String cast, Object value, String suffix) {
    return Optional.of(Java.name(cast + value + suffix));
  }

  /** An expression for a new, empty collection or map of this type. */
  public static Optional<CodeBlock> empty(JavaTypes types, WireType type) {
    Container container = type instanceof WireType.Dictionary map ? map.container() : null;
    if (type instanceof WireType.Sequence sequence) {
      container = sequence.container();
    }
    if (container == null) {
      return Optional.empty();
    }
    ClassName made =
        container.copy().orElse(ClassName.get("java.util", container.implementation()));
    if (container.isImmutable()) {
      return Optional.of(CodeBlock.of("$T.of()", made));
    }
    if (!container.isOfEnums()) {
      return Optional.of(CodeBlock.of("new $T<>()", made));
    }
    String format = container.isMap() ? "new $T<>($T.class)" : "$T.noneOf($T.class)";
    return Optional.of(CodeBlock.of(format, made, types.exact(type.arguments().get(0))));
  }
}
