package io.stubwright.processor.model;

import java.math.BigDecimal;

/**
 * A validation rule on a value that is not null.
 *
 * @param message what the caller is told, after the path
 */
public record Constraint(Rule rule, String message) {
  /** What must hold. */
  public sealed interface Rule {}

  /** A least or greatest number. */
  public record Bound(BigDecimal limit, boolean lower, boolean inclusive) implements Rule {}

  /** Of code points, bytes, elements or entries; {@code max} is MAX_VALUE if there is none. */
  public record Size(int min, int max) implements Rule {}

  /** The most digits before and after the point. */
  public record Digits(int integer, int fraction) implements Rule {}

  /** A Java regular expression, with {@code Pattern} flags, that the whole text matches. */
  public record Matches(String regex, int flags) implements Rule {}

  /** Before or after the time of the call. */
  public record When(boolean past, boolean orPresent) implements Rule {}

  /** The rules that take no argument. */
  public enum Plain implements Rule {
    NOT_BLANK,
    EMAIL,
    TRUE,
    FALSE,
    NULL
  }
}
