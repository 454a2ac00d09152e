package io.stubwright.spi;

import java.time.DateTimeException;
import java.util.NoSuchElementException;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;

/**
 * Tells a value that the user's code cannot take from a failure of that code. Holds no state and
 * never blocks.
 */
public final class Refusals {
  private Refusals() {}

  /**
   * The refusal that an exception from a constructor, setter or parser amounts to. It has a message
   * only if that speaks of the value and not of the code.
   *
   * @throws RuntimeException the one given, if it is not of a kind that a value causes
   */
  public static IllegalArgumentException of(RuntimeException thrown) {
    if (thrown instanceof IllegalArgumentException refusal) {
      return refusal;
    }
    if (thrown instanceof DateTimeException || thrown instanceof ArithmeticException) {
      return new IllegalArgumentException(thrown.getMessage(), thrown);
    }
    if (thrown instanceof NullPointerException
        || thrown instanceof IndexOutOfBoundsException
        || thrown instanceof NoSuchElementException
        || thrown instanceof ClassCastException) {
      LoggerFactory.getLogger(Refusals.class).debug("A value was refused as not valid", thrown);
      return new IllegalArgumentException(null, thrown);
    }
    throw thrown;
  }

  /** Runs a builder's last step, which says by {@code IllegalStateException} what it lacks. */
  public static <T> T build(Supplier<T> build) {
    try {
      return build.get();
    } catch (IllegalStateException incomplete) {
      throw new IllegalArgumentException(incomplete.getMessage(), incomplete);
    }
  }

  /** As {@link #of}, for a creator that also says by a checked exception what it cannot take. */
  public static IllegalArgumentException ofChecked(Exception thrown) {
    return thrown instanceof RuntimeException unchecked
        ? of(unchecked)
        : new IllegalArgumentException(null, thrown);
  }
}
