package io.stubwright.processor.model;

import com.palantir.javapoet.ClassName;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A validation rule on a value. Only a {@link Validator} has anything to say of null.
 *
 * @param message what the caller is told, after the path
 * @param template takes the message's place, if the program can fill it in
 */
public record Constraint(Rule rule, String message, @Nullable Template template) {
  public Constraint(Rule rule, String message) {
    this(rule, message, null);
  }

  /** What is still to be checked when the value is null or absent. */
  public Optional<Constraint> onNull() {
    if (rule instanceof Composite all && !all.onNull().isEmpty()) {
      Rule rest = new Composite(all.junction(), all.onNull(), all.onNull());
      return Optional.of(new Constraint(rest, message, template));
    }
    return rule instanceof Validator ? Optional.of(this) : Optional.empty();
  }

  /** The rule for a document, in words that change when the rule does. */
  public String words() {
    if (rule instanceof Composite composite) {
      return composite.junction().join(composite.parts().stream().map(Constraint::words).toList());
    } else if (rule instanceof Validator validator) {
      return "must satisfy " + validator.annotation().text();
    }
    return rule instanceof Test test ? test.words() : message;
  }

  /**
   * A message as its author wrote it, which may name keys of a resource bundle.
   *
   * @param annotation the class beside which the bundle is looked for
   */
  public record Template(ClassName annotation, String text, Map<String, String> attributes) {}

  /** What must hold. */
  public sealed interface Rule {}

  /** A least or greatest number. */
  public record Bound(BigDecimal limit, boolean lower, boolean inclusive) implements Rule {}

  /** Of code points, bytes, elements or entries; {@code max} is MAX_VALUE if there is none. */
  public record Size(int min, int max) implements Rule {}

  /** A size in the UTF-16 units of a string. */
  public record Length(Size size) implements Rule {}

  /** The most digits before and after the point. */
  public record Digits(int integer, int fraction) implements Rule {}

  /** A Java regular expression, with {@code Pattern} flags, that the whole text matches. */
  public record Matches(String regex, int flags) implements Rule {
    /** What Java's regular expressions have, and ECMAScript's lack or read differently. */
    private static final Pattern JAVA_ONLY =
        Pattern.compile(
            "\\\\[pPQAZzGhHRVXNea]|\\\\x\\{|\\(\\?[a-zA-Z>-]|(?<!\\\\)[*+?}]\\+|&&|(?<!\\\\)\\[[^]\\\\]*\\[");

    /** The same as a pattern of JSON Schema and ECMAScript, if it can be one. */
    public Optional<String> portable() {
      return flags == 0 && !JAVA_ONLY.matcher(regex).find()
          ? Optional.of("^(?:" + regex + ")$")
          : Optional.empty();
    }
  }

  /** Before or after the time of the call. */
  public record When(boolean past, boolean orPresent) implements Rule {}

  /**
   * A method of the runtime's {@code Checks} that holds of a value of this kind.
   *
   * @param arguments the strings, numbers and booleans that follow the value
   */
  public record Test(ScalarKind kind, String method, List<Object> arguments, String words)
      implements Rule {}

  /**
   * A user's {@code ConstraintValidator}.
   *
   * @param api the package of the validation API that it implements
   * @param wireNames of the properties that it may blame, where they differ from the Java names
   */
  public record Validator(
      String api,
      ClassName type,
      boolean generic,
      AnnotationInstance annotation,
      Map<String, String> wireNames)
      implements Rule {}

  /**
   * Several rules that are reported as one.
   *
   * @param onNull the parts that decide whether null is valid; if there are none, it is
   */
  public record Composite(Junction junction, List<Constraint> parts, List<Constraint> onNull)
      implements Rule {}

  /** How many parts of a composite must hold. */
  public enum Junction {
    ALL,
    ANY,
    NONE;

    public String join(List<String> parts) {
      return switch (this) {
        case ALL -> String.join(", and ", parts);
        case ANY -> String.join(", or ", parts);
        case NONE -> parts.stream().collect(Collectors.joining("; ", "must break each of: ", ""));
      };
    }
  }

  /** The rules that take no argument. */
  public enum Plain implements Rule {
    NOT_BLANK,
    EMAIL,
    TRUE,
    FALSE,
    NULL,
    UNIQUE
  }
}
