package io.stubwright.jackson.internal.tokens;

import io.stubwright.spi.Refusals;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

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

  /**
   * For what was thrown while Jackson read. The model's own exceptions count as in generated code.
   *
   * @throws RuntimeException the one given, if it is a failure of the model and not a refusal
   */
  public static String refusal(Throwable thrown) {
    if (!(thrown instanceof RuntimeException unchecked) || isJacksons(thrown)) {
      return NOT_VALID;
    }
    boolean isIncomplete = thrown instanceof IllegalStateException && isOfBuild(thrown);
    String message = (isIncomplete ? unchecked : Refusals.of(unchecked)).getMessage();
    return message == null
            || message.length() > LONGEST_MESSAGE
            || CLASS_NAME.matcher(message).find()
        ? NOT_VALID
        : message;
  }

  /** Whether it is one of Jackson's exceptions, or Jackson's own code threw it. */
  private static boolean isJacksons(Throwable thrown) {
    StackTraceElement[] stack = thrown.getStackTrace();
    return thrown instanceof JacksonException
        || (stack.length > 0 && isJacksons(stack[0].getClassName()));
  }

  static boolean isJacksons(String className) {
    return className.startsWith("com.fasterxml.jackson.") || className.startsWith("tools.jackson.");
  }

  /** Jackson reports a builder's last step as it does a constructor; only the stack tells. */
  private static boolean isOfBuild(Throwable thrown) {
    return Arrays.stream(thrown.getStackTrace())
        .filter(frame -> isJacksons(frame.getClassName()))
        .limit(1)
        .anyMatch(frame -> frame.getMethodName().equals("finishBuild"));
  }
}
