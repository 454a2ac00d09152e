package io.stubwright.processor.imports.type;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.imports.draft.Draft;
import io.stubwright.processor.imports.draft.Use;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import tools.jackson.databind.JsonNode;

/** The Java type of one parameter, result or error's data. */
public final class JavaUse {
  private static final Map<Class<?>, String> PRIMITIVES =
      Map.of(
          boolean.class, "$L",
          byte.class, "(byte) $L",
          short.class, "(short) $L",
          int.class, "$L",
          long.class, "$LL",
          float.class, "$Lf",
          double.class, "$Ld");

  private final Use use;
  private final UseSpelling spelling;
  private final boolean mentionsDeprecated;

  JavaUse(Use use, TypeSettings settings, Placement placement) {
    this.use = use;
    this.spelling = new UseSpelling(settings, placement::name);
    this.mentionsDeprecated = use.drafts().anyMatch(placement::isDeprecated);
  }

  /** With its nullness, constraints and codec. It is primitive where it can be. */
  public TypeName type() {
    return spelling.annotated(use, false);
  }

  /** The same as a type argument. */
  public TypeName boxed() {
    return spelling.annotated(use, true);
  }

  /** The same for a value that may be absent. */
  public TypeName optional() {
    return spelling.optional(use);
  }

  /** With its nullness alone. */
  public TypeName bare() {
    return spelling.bare(use);
  }

  public boolean isNullable() {
    return use.isNullable();
  }

  public boolean mentionsDeprecated() {
    return mentionsDeprecated;
  }

  /** A Java expression for a value of the type. There is none for most values that have parts. */
  public Optional<CodeBlock> expression(JsonNode value) {
    Draft draft = use.draft().orElse(null);
    Draft listed = draft instanceof Draft.Union union ? union.opened : draft;
    if (value.isNull()) {
      return use.isNullable() ? Optional.of(Java.name("null")) : Optional.empty();
    } else if (listed instanceof Draft.Enumeration enumeration) {
      int position = List.copyOf(enumeration.values.keySet()).indexOf(value);
      return position < 0
          ? Optional.empty()
          : Optional.of(
              CodeBlock.of(
                  "$T.$L",
                  spelling.name(enumeration),
                  EnumSource.names(enumeration).get(position)));
    } else if (value.isContainer() && value.isEmpty() && use.kind() instanceof Use.Elements list) {
      return Optional.of(CodeBlock.of("$T.of()", list.areUnique() ? Set.class : List.class));
    } else if (value.isContainer() && value.isEmpty() && use.kind() instanceof Use.Entries) {
      return Optional.of(CodeBlock.of("$T.of()", Map.class));
    } else if (value.isString() && use.is(String.class)) {
      return Optional.of(Java.string(value.stringValue()));
    } else if (value.isNumber() && (use.is(BigInteger.class) || use.is(BigDecimal.class))) {
      TypeName type = spelling.bare(use.nullable(false));
      return Optional.of(CodeBlock.of("new $T($S)", type, value.toString()))
          .filter(code -> value.isIntegralNumber() || use.is(BigDecimal.class));
    }
    return PRIMITIVES.entrySet().stream()
        .filter(form -> use.is(form.getKey()))
        .filter(form -> use.is(boolean.class) ? value.isBoolean() : value.isNumber())
        .filter(
            form -> !value.isFloatingPointNumber() || use.is(double.class) || use.is(float.class))
        .map(form -> CodeBlock.of(form.getValue(), value))
        .findAny();
  }
}
