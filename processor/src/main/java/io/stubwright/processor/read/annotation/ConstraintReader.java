package io.stubwright.processor.read.annotation;

import io.stubwright.processor.model.Constraint;
import io.stubwright.processor.model.Constraint.Bound;
import io.stubwright.processor.model.Constraint.Plain;
import io.stubwright.processor.model.Constraint.Rule;
import io.stubwright.processor.model.Container;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads Jakarta Validation's built-in constraints, and refuses all others. */
public final class ConstraintReader {
  private static final Map<String, Integer> PATTERN_FLAGS =
      Map.of(
          "UNIX_LINES", Pattern.UNIX_LINES,
          "CASE_INSENSITIVE", Pattern.CASE_INSENSITIVE,
          "COMMENTS", Pattern.COMMENTS,
          "MULTILINE", Pattern.MULTILINE,
          "DOTALL", Pattern.DOTALL,
          "UNICODE_CASE", Pattern.UNICODE_CASE,
          "CANON_EQ", Pattern.CANON_EQ);

  private final AnnotationReader annotationReader;
  private final Findings findings;

  public ConstraintReader(AnnotationReader annotationReader, Findings findings) {
    this.annotationReader = annotationReader;
    this.findings = findings;
  }

  public static boolean isBuiltIn(AnnotationUse annotation) {
    return isValidation(annotation.name(), "constraints." + annotation.simpleName());
  }

  private static boolean isValidation(String name, String rest) {
    return name.equals("jakarta.validation." + rest) || name.equals("javax.validation." + rest);
  }

  /** Reports every constraint in a place where no value is checked. */
  public void refuseAll(List<AnnotationUse> annotations, Site site, String where) {
    for (AnnotationUse annotation : annotations) {
      if (isBuiltIn(annotation) || isCustom(annotation)) {
        refuse(annotation, site, "stands " + where);
      }
    }
  }

  /** Adds the constraints among the annotations; on an {@code Optional}, to its value. */
  public TypeUse apply(TypeUse use, List<AnnotationUse> annotations, Site site) {
    if (use.type().equals(Findings.BROKEN_TYPE)) {
      return use;
    }
    if (use.type() instanceof WireType.Maybe maybe) {
      return use.withType(new WireType.Maybe(apply(maybe.value(), annotations, site)));
    }
    List<Constraint> all = new ArrayList<>(use.constraints());
    for (AnnotationUse annotation : annotations) {
      if (isCustom(annotation)) {
        refuse(annotation, site, "needs a validator");
      } else if (isBuiltIn(annotation)) {
        all.addAll(read(annotation, use, site));
      }
    }
    return use.withConstraints(all.stream().distinct().toList());
  }

  private boolean isCustom(AnnotationUse annotation) {
    return !isBuiltIn(annotation)
        && (isValidation(annotation.name(), "groups.ConvertGroup")
            || isValidation(annotation.name(), "GroupSequence")
            // By name too, since a model's jar need not bring the validator along.
            || annotation.name().startsWith("org.hibernate.validator.constraints.")
            || annotationReader.meta(annotation).stream()
                .anyMatch(meta -> isValidation(meta.name(), "Constraint")));
  }

  private List<Constraint> read(AnnotationUse annotation, TypeUse use, Site site) {
    List<String> groups = annotation.list("groups", String.class);
    if (!groups.isEmpty() && groups.stream().noneMatch(g -> isValidation(g, "groups.Default"))) {
      refuse(annotation, site, "belongs to a group");
      return List.of();
    }
    try {
      List<Constraint> constraints = constraints(annotation);
      if (constraints.stream().allMatch(constraint -> applies(constraint.rule(), use))) {
        return constraints.stream()
            .map(c -> new Constraint(c.rule(), message(annotation, c)))
            .toList();
      }
      refuse(annotation, site, "does not apply to this type");
    } catch (IllegalArgumentException e) {
      refuse(
          annotation,
          site,
          "is not valid (" + String.valueOf(e.getMessage()).lines().findFirst().orElse("") + ")");
    }
    return List.of();
  }

  private static List<Constraint> constraints(AnnotationUse annotation) {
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

  private static List<Constraint> one(Rule rule, String message) {
    return List.of(new Constraint(rule, message));
  }

  private static List<Constraint> size(int min, int max) {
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

  private static List<Constraint> bound(String limit, boolean lower, boolean inclusive) {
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

  private static Constraint pattern(AnnotationUse annotation) {
    int flags = 0;
    for (String flag : annotation.list("flags", String.class)) {
      flags |= PATTERN_FLAGS.getOrDefault(flag, 0);
    }
    String regex = Pattern.compile(annotation.text("regexp", ""), flags).pattern();
    return new Constraint(new Constraint.Matches(regex, flags), "must match " + regex);
  }

  /** The user's message with its attributes put in, unless it needs a bundle or an expression. */
  private static String message(AnnotationUse annotation, Constraint standard) {
    String template = annotation.text("message", "");
    String message = template;
    for (Map.Entry<String, Object> attribute : annotation.values().entrySet()) {
      String placeholder = "{" + attribute.getKey() + "}";
      template = template.replace(placeholder, "_");
      message = message.replace(placeholder, attribute.getValue().toString());
    }
    return template.isEmpty() || template.contains("{") ? standard.message() : message;
  }

  private static boolean applies(Rule rule, TypeUse use) {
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
    } else if (rule == Plain.NULL) {
      return !use.isPrimitive() && !(use.type() instanceof WireType.Variable);
    }
    return kind
        == (rule == Plain.TRUE || rule == Plain.FALSE ? ScalarKind.BOOLEAN : ScalarKind.STRING);
  }

  private void refuse(AnnotationUse annotation, Site site, String why) {
    findings.report(
        Problem.UNENFORCEABLE_CONSTRAINT, site, "@" + annotation.simpleName() + " " + why);
  }
}
