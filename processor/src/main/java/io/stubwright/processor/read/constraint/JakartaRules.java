package io.stubwright.processor.read.constraint;

import io.stubwright.processor.model.Constraint;
import io.stubwright.processor.model.Constraint.Bound;
import io.stubwright.processor.model.Constraint.Plain;
import io.stubwright.processor.model.Constraint.Rule;
import io.stubwright.processor.model.Container;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import io.stubwright.processor.read.compiler.AnnotationUse;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The built-in constraints of Jakarta Validation, and the types that each rule applies to. */
final class JakartaRules {
  private static final Map<String, Integer> PATTERN_FLAGS =
      Map.of(
          "UNIX_LINES", Pattern.UNIX_LINES,
          "CASE_INSENSITIVE", Pattern.CASE_INSENSITIVE,
          "COMMENTS", Pattern.COMMENTS,
          "MULTILINE", Pattern.MULTILINE,
          "DOTALL", Pattern.DOTALL,
          "UNICODE_CASE", Pattern.UNICODE_CASE,
          "CANON_EQ", Pattern.CANON_EQ);

  private JakartaRules() {}

  static List<Constraint> of(AnnotationUse annotation) {
    boolean inclusive = annotation.flag("inclusive", true);
    return switch (annotation.simpleName()) {
      case "NotNull" -> List.of();
      case "Null" -> one(Plain.NULL, "must be null");
      case "AssertTrue" -> one(Plain.TRUE, "must be true");
      case "AssertFalse" -> one(Plain.FALSE, "must be false");
      case "NotBlank" -> one(Plain.NOT_BLANK, "must not be blank");
      case "NotEmpty" -> one(new Constraint.Size(1, Integer.MAX_VALUE), "must not be empty");
      case "Size" ->
          size(annotation.integer("min", 0), annotation.integer("max", Integer.MAX_VALUE));
      case "Min", "DecimalMin" -> bound(annotation.value(), true, inclusive);
      case "Max", "DecimalMax" -> bound(annotation.value(), false, inclusive);
      case "Positive" -> bound("0", true, false);
      case "PositiveOrZero" -> bound("0", true, true);
      case "Negative" -> bound("0", false, false);
      case "NegativeOrZero" -> bound("0", false, true);
      case "Digits" -> digits(annotation.integer("integer", 0), annotation.integer("fraction", 0));
      case "Past" -> one(new Constraint.When(true, false), "must be in the past");
      case "PastOrPresent" -> one(new Constraint.When(true, true), "must not be in the future");
      case "Future" -> one(new Constraint.When(false, false), "must be in the future");
      case "FutureOrPresent" -> one(new Constraint.When(false, true), "must not be in the past");
      case "Pattern" -> List.of(pattern(annotation));
      case "Email" -> {
        Constraint email = new Constraint(Plain.EMAIL, "must be an email address");
        yield annotation.values().containsKey("regexp")
            ? List.of(email, pattern(annotation))
            : List.of(email);
      }
      default -> throw new IllegalArgumentException("it is newer than this processor");
    };
  }

  static List<Constraint> one(Rule rule, String message) {
    return List.of(new Constraint(rule, message));
  }

  static List<Constraint> size(int min, int max) {
    if (min < 0 || max < min) {
      throw new IllegalArgumentException("no size is from " + min + " to " + max);
    }
    String range =
        max == Integer.MAX_VALUE
            ? "of at least " + min
            : min == 0 ? "of at most " + max : "from " + min + " to " + max;
    return min == 0 && max == Integer.MAX_VALUE
        ? List.of()
        : one(new Constraint.Size(min, max), "must have a size " + range);
  }

  static List<Constraint> bound(String limit, boolean lower, boolean inclusive) {
    String relation =
        lower ? (inclusive ? "at least" : "greater than") : (inclusive ? "at most" : "less than");
    return one(
        new Bound(new BigDecimal(limit), lower, inclusive), "must be " + relation + " " + limit);
  }

  private static List<Constraint> digits(int integer, int fraction) {
    if (integer < 0 || fraction < 0) {
      throw new IllegalArgumentException("a count of digits is negative");
    }
    return one(
        new Constraint.Digits(integer, fraction),
        "must have at most " + integer + " digits before the point and " + fraction + " after it");
  }

  static Constraint pattern(AnnotationUse annotation) {
    int flags = 0;
    for (String flag : annotation.list("flags", String.class)) {
      flags |= PATTERN_FLAGS.getOrDefault(flag, 0);
    }
    String regex = Pattern.compile(annotation.text("regexp", ""), flags).pattern();
    return new Constraint(new Constraint.Matches(regex, flags), "must match " + regex);
  }

  static boolean applies(Rule rule, TypeUse use) {
    ScalarKind kind = use.javaScalar();
    if (rule instanceof Constraint.Size) {
      return kind == ScalarKind.STRING
          || kind == ScalarKind.BYTES
          || use.type() instanceof WireType.Dictionary
          || (use.type() instanceof WireType.Sequence s && s.container() != Container.ITERABLE);
    } else if (rule instanceof Bound || rule instanceof Constraint.Digits) {
      return kind != null && (kind.isNumber() || kind == ScalarKind.STRING);
    } else if (rule instanceof Constraint.When) {
      return kind != null && kind.isPointInTime();
    } else if (rule instanceof Constraint.Test test) {
      return kind == test.kind();
    } else if (rule instanceof Constraint.Composite composite) {
      return composite.parts().stream().allMatch(part -> applies(part.rule(), use));
    } else if (rule == Plain.UNIQUE) {
      return use.type() instanceof WireType.Sequence sequence
          && sequence.container() != null
          && sequence.container() != Container.ITERABLE;
    } else if (rule == Plain.NULL) {
      return !use.isPrimitive() && !(use.type() instanceof WireType.Variable);
    }
    return kind
        == (rule == Plain.TRUE || rule == Plain.FALSE ? ScalarKind.BOOLEAN : ScalarKind.STRING);
  }
}
