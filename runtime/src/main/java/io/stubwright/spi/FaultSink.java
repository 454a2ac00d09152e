package io.stubwright.spi;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes what is wrong with a value that is checked as a whole, once it is read or written. */
@FunctionalInterface
public interface FaultSink {
  /**
   * Takes a fault deep inside the value.
   *
   * @param steps a name for each member, and an {@code Integer} for each element
   */
  void faultInside(List<?> steps, String message);

  /**
   * Takes a fault of a member of the value.
   *
   * @param member null for the value itself
   */
  default void faultAt(@Nullable String member, String message) {
    faultInside(member == null ? List.of() : List.of(member), message);
  }
}
