package io.stubwright.processor.emit.codec.value;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.emit.syntax.SpiTypes;
import io.stubwright.processor.model.Constraint;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The statements that hold the variable {@code value} to its constraints. */
public final class ConstraintCode {
  private static final CodeBlock VALUE = Java.name("value");

  private final ValueCode values;
  private final ValidatorCode validators;
  private final Map<Object, String> constants = new HashMap<>();

  ConstraintCode(ValueCode values, CodecClasses codecs) {
    this.values = values;
    this.validators = new ValidatorCode(codecs);
  }

  /** Those that are checked when the value is null or absent, on the type of a present one. */
  public static TypeUse onNull(TypeUse use) {
    TypeUse present = use.present();
    return present.withConstraints(
        present.constraints().stream().flatMap(c -> c.onNull().stream()).toList());
  }

  /**
   * Records faults in {@code in}.
   *
   * @param member the last step of their path; null for the value that was just read
   */
  public CodeBlock faults(TypeUse use, String hint, @Nullable CodeBlock member) {
    return checks(
        use,
        hint,
        message ->
            member == null
                ? CodeBlock.of("in.fault($L)", message)
                : CodeBlock.of("in.faultAt($L, $L)", member, message),
        CodeBlock.of("report(in, $L)", member == null ? "null" : member));
  }

  /** Throws the violation of {@code out}. */
  CodeBlock violations(TypeUse use, String hint) {
    return checks(
        use,
        hint,
        message -> CodeBlock.of("throw out.violation($L)", message),
        CodeBlock.of("raise(out)"));
  }

  private CodeBlock checks(
      TypeUse use, String hint, UnaryOperator<CodeBlock> report, CodeBlock reportAll) {
    CodeBlock.Builder code = CodeBlock.builder();
    for (Constraint constraint : use.constraints()) {
      if (constraint.rule() instanceof Constraint.Validator) {
        code.addStatement("$L.$L", validators.run(constraint, VALUE), reportAll);
      } else {
        code.beginControlFlow("if ($L)", isBroken(constraint, use, hint))
            .addStatement(report.apply(validators.message(constraint)))
            .endControlFlow();
      }
    }
    return code.build();
  }

  private CodeBlock isBroken(Constraint.Composite composite, TypeUse use, String hint) {
    Constraint.Junction junction = composite.junction();
    if (composite.parts().isEmpty()) {
      return Java.name("false");
    }
    String form = junction == Constraint.Junction.NONE ? "!($L)" : "($L)";
    return composite.parts().stream()
        .map(part -> CodeBlock.of(form, isBroken(part, use, hint)))
        .collect(CodeBlock.joining(junction == Constraint.Junction.ANY ? "$W&& " : "$W|| "));
  }

  private CodeBlock isBroken(Constraint constraint, TypeUse use, String hint) {
    Constraint.Rule rule = constraint.rule();
    if (rule instanceof Constraint.Validator) {
      return CodeBlock.of("!$L.isEmpty()", validators.run(constraint, VALUE));
    } else if (rule instanceof Constraint.Composite composite) {
      return isBroken(composite, use, hint);
    } else if (rule instanceof Constraint.Test test) {
      List<CodeBlock> arguments = test.arguments().stream().map(AnnotationCode::constant).toList();
      return CodeBlock.of(
          "!$T.$L(value, $L)", SpiTypes.CHECKS, test.method(), Java.list(arguments));
    } else if (rule instanceof Constraint.Length length) {
      return size(length.size(), Java.name("value.length()"), use);
    } else if (rule instanceof Constraint.Bound bound) {
      CodeBlock beyond = bound(bound, Objects.requireNonNull(use.javaScalar()), hint);
      // NaN is on neither side of a limit.
      boolean readsNaN =
          use.type() instanceof WireType.Scalar scalar
              && (use.is(ScalarKind.FLOAT) || use.is(ScalarKind.DOUBLE))
              && !scalar.spelling().isStandard();
      return readsNaN ? CodeBlock.of("$T.isNaN(value) || $L", Double.class, beyond) : beyond;
    } else if (rule instanceof Constraint.Size size) {
      return size(size, sizeOf(use), use);
    } else if (rule instanceof Constraint.Digits digits) {
      CodeBlock number = decimal(Objects.requireNonNull(use.javaScalar()));
      return CodeBlock.of(
          "!$T.hasDigits($L, $L, $L)",
          SpiTypes.CHECKS,
          number,
          digits.integer(),
          digits.fraction());
    } else if (rule instanceof Constraint.Matches matches) {
      CodeBlock flags =
          matches.flags() == 0 ? CodeBlock.of("") : CodeBlock.of(", $L", matches.flags());
      CodeBlock compile =
          CodeBlock.of("$T.compile($L$L)", Pattern.class, Java.string(matches.regex()), flags);
      return CodeBlock.of(
          "!$T.matches($L, value)",
          SpiTypes.CHECKS,
          constant(matches, Pattern.class, hint + "Pattern", compile));
    } else if (rule instanceof Constraint.When when) {
      return CodeBlock.of(
          "$T.compareToNow(value) $L 0", SpiTypes.CHECKS, outside(!when.past(), when.orPresent()));
    }
    return switch ((Constraint.Plain) rule) {
      case NOT_BLANK -> CodeBlock.of("value.isBlank()");
      case EMAIL -> CodeBlock.of("!$T.isEmail(value)", SpiTypes.CHECKS);
      case TRUE -> CodeBlock.of("!value");
      case FALSE -> CodeBlock.of("value");
      case NULL -> CodeBlock.of("value != null");
      case UNIQUE -> CodeBlock.of("!$T.isUnique(value)", SpiTypes.CHECKS);
    };
  }

  /** The comparison that holds on the wrong side of a limit. */
  private static String outside(boolean lower, boolean inclusive) {
    return (lower ? "<" : ">") + (inclusive ? "" : "=");
  }

  private CodeBlock bound(Constraint.Bound bound, ScalarKind kind, String hint) {
    BigDecimal limit = bound.limit();
    boolean isLong =
        limit.stripTrailingZeros().scale() <= 0 && limit.precision() - limit.scale() <= 18;
    String literal =
        switch (kind) {
          case BYTE, SHORT, INT, LONG ->
              isLong ? limit.longValue() + (limit.longValue() == limit.intValue() ? "" : "L") : "";
          case FLOAT -> Float.isFinite(limit.floatValue()) ? limit + "f" : "";
          case DOUBLE -> Double.isFinite(limit.doubleValue()) ? limit + "d" : "";
          default -> "";
        };
    boolean underflows = limit.signum() != 0 && limit.floatValue() == 0;
    if (!literal.isEmpty() && !underflows) {
      return CodeBlock.of("value $L $L", outside(bound.lower(), bound.inclusive()), literal);
    }
    CodeBlock exact = CodeBlock.of("new $T($S)", BigDecimal.class, limit);
    return CodeBlock.of(
        "!$T.$L($L, $L, $L)",
        SpiTypes.CHECKS,
        bound.lower() ? "isAbove" : "isBelow",
        decimal(kind),
        constant(limit, BigDecimal.class, hint + (bound.lower() ? "Min" : "Max"), exact),
        bound.inclusive());
  }

  private static CodeBlock decimal(ScalarKind kind) {
    return switch (kind) {
      case BIG_DECIMAL -> CodeBlock.of("value");
      case BIG_INTEGER -> CodeBlock.of("new $T(value)", BigDecimal.class);
      case STRING -> CodeBlock.of("$T.decimal(value)", SpiTypes.CHECKS);
      case FLOAT, DOUBLE ->
          CodeBlock.of("$T.decimal($T.valueOf(value))", SpiTypes.CHECKS, String.class);
      default -> CodeBlock.of("$T.valueOf(value)", BigDecimal.class);
    };
  }

  private static CodeBlock sizeOf(TypeUse use) {
    return use.javaScalar() == ScalarKind.STRING
        ? CodeBlock.of("$T.length(value)", SpiTypes.CHECKS)
        : Java.name(isArray(use) ? "value.length" : "value.size()");
  }

  private static CodeBlock size(Constraint.Size size, CodeBlock length, TypeUse use) {
    List<CodeBlock> breaches = new ArrayList<>();
    if (size.min() == 1 && !isArray(use)) {
      breaches.add(CodeBlock.of("value.isEmpty()"));
    } else if (size.min() > 0) {
      breaches.add(CodeBlock.of("$L < $L", length, size.min()));
    }
    if (size.max() < Integer.MAX_VALUE) {
      breaches.add(CodeBlock.of("$L > $L", length, size.max()));
    }
    return CodeBlock.join(breaches, " || ");
  }

  public static boolean isArray(TypeUse use) {
    return use.javaScalar() == ScalarKind.BYTES
        || (use.type() instanceof WireType.Sequence sequence && sequence.container() == null);
  }

  private String constant(Object key, Class<?> type, String wish, CodeBlock value) {
    return constants.computeIfAbsent(
        key, k -> values.constant(ClassName.get(type), Java.constantCase(wish), value));
  }
}
