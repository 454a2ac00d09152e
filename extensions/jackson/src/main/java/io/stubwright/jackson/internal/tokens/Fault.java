package io.stubwright.jackson.internal.tokens;

import java.math.BigInteger;
import java.time.DateTimeException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a caller is told of a value that Jackson refused. Jackson's own messages name classes, so
 * none of them is passed on.
 *
 * @param steps from the value that was handed over: a name for a member, a number for an element
 */
public record Fault(List<Object> steps, String message) {
  public static final String NOT_VALID = "is not valid";
  public static final String UNKNOWN_MEMBER = "is not a member";
  public static final String UNKNOWN_VARIANT = "is not one of the known variants";
  public static final String OUT_OF_RANGE = "is out of range";

  private static final int LONGEST_MESSAGE = 400;
  private static final Pattern CLASS_NAME = Pattern.compile("\\b[a-z]\\w*\\.[A-Z]\\w");
  private static final Set<Class<?>> INTEGERS =
      Set.of(
          byte.class,
          short.class,
          int.class,
          long.class,
          Byte.class,
          Short.class,
          Integer.class,
          Long.class,
          BigInteger.class);

  /** For JSON of the wrong kind. It says which kind is due, where the Java type shows that. */
  public static String mismatch(@Nullable Class<?> target, @Nullable String jacksonSays) {
    if (jacksonSays != null && jacksonSays.startsWith("Missing required")) {
      return "is required";
    } else if (target == null || target == byte[].class || target == char[].class) {
      return NOT_VALID;
    } else if (target == String.class) {
      return "must be a string";
    } else if (target == boolean.class || target == Boolean.class) {
      return "must be true or false";
    } else if (INTEGERS.contains(target)) {
      return "must be an integer";
    } else if (target == double.class
        || target == float.class
        || Number.class.isAssignableFrom(target)) {
      return "must be a number";
    } else if (target.isArray() || Collection.class.isAssignableFrom(target)) {
      return "must be an array";
    }
    return Map.class.isAssignableFrom(target) ? "must be an object" : NOT_VALID;
  }

  /** For what the model's own code threw. As in generated code, a refusal keeps its message. */
  public static String refusal(@Nullable Throwable thrown) {
    boolean speaksOfTheValue =
        (thrown instanceof IllegalArgumentException
                || thrown instanceof DateTimeException
                || thrown instanceof ArithmeticException)
            && !isJacksons(thrown);
    String message = thrown != null && speaksOfTheValue ? thrown.getMessage() : null;
    return message == null
            || message.length() > LONGEST_MESSAGE
            || CLASS_NAME.matcher(message).find()
        ? NOT_VALID
        : message;
  }

  private static boolean isJacksons(Throwable thrown) {
    StackTraceElement[] stack = thrown.getStackTrace();
    return stack.length > 0 && stack[0].getClassName().matches("(com.fasterxml|tools).jackson.*");
  }
}
