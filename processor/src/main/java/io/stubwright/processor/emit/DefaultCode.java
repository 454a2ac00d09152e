package io.stubwright.processor.emit;

import com.palantir.javapoet.CodeBlock;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** What a variable holds when its parameter or member did not come. */
final class DefaultCode {
  private final Unit unit;

  DefaultCode(Unit unit) {
    this.unit = unit;
  }

  /** What it starts as: the default itself where that is a constant. */
  CodeBlock initial(TypeUse use, @Nullable JsonNode value) {
    return Optional.ofNullable(value).flatMap(v -> constant(use, v)).orElseGet(() -> absent(use));
  }

  /** The expression for a default that is made only when it is needed. */
  Optional<CodeBlock> lazy(TypeUse use, @Nullable JsonNode value) {
    if (value == null || constant(use, value).isPresent()) {
      return Optional.empty();
    }
    if (value.isContainer() && value.isEmpty()) {
      Optional<CodeBlock> empty = ContainerCode.empty(unit, use.type());
      if (empty.isPresent()) {
        return empty;
      }
    }
    CodeBlock codec = unit.codecs.instanceOf(use.withWildcard(false));
    return Optional.of(
        CodeBlock.of("$T.read($L, $L)", Spi.DEFAULTS, codec, Java.string(value.toString())));
  }

  private CodeBlock absent(TypeUse use) {
    return use.type() instanceof WireType.Maybe maybe
        ? CodeBlock.of("$T.empty()", JavaTypes.optional(maybe))
        : Java.zero(unit.types.exact(use));
  }

  private Optional<CodeBlock> constant(TypeUse use, JsonNode value) {
    if (value.isNull()) {
      return use.mayBeAbsent() ? Optional.of(absent(use)) : Optional.empty();
    }
    if (use.type() instanceof WireType.Maybe maybe) {
      return constant(maybe.value(), value).map(inner -> ValueCode.wrap(maybe, inner));
    }
    if (use.type() instanceof WireType.Named named
        && unit.catalog.resolve(named) instanceof Declaration.Enumeration enumeration) {
      return enumeration.constants().stream()
          .filter(constant -> constant.name().equals(value.stringValue()))
          .findFirst()
          .map(c -> CodeBlock.of("$T.$L", unit.types.className(named.name()), c.javaName()));
    }
    if (!(use.type() instanceof WireType.Scalar scalar)) {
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
}
