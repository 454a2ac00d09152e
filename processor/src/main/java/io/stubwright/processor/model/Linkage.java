package io.stubwright.processor.model;

import com.palantir.javapoet.ClassName;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How generated code reaches a member of a Kotlin class that Java source cannot call as it is.
 *
 * @param descriptor as in the class file
 * @param unboxed by position, counting a receiver, the value classes that it takes as their values
 * @param boxed the value class whose value it gives
 * @param defaults the positions, not counting a receiver, of parameters that have a default value
 */
public record Linkage(
    Kind kind,
    ClassName owner,
    String name,
    String descriptor,
    Map<Integer, ClassName> unboxed,
    @Nullable Box boxed,
    Set<Integer> defaults) {

  /** The kinds of the runtime's {@code KotlinCall}, and one that needs no call. */
  public enum Kind {
    CONSTRUCTOR,
    FUNCTION,
    STATIC,
    DEFAULTS,
    SET_FIELD,
    /** The one instance of an {@code object}. */
    INSTANCE
  }

  /** A value class, and whether null stands for no instance of it. */
  public record Box(ClassName type, boolean nullable) {}

  /** Whether the owner is one of Kotlin's unsigned numbers, which hold the bits of a signed one. */
  public boolean isUnsigned() {
    return owner.canonicalName().matches("kotlin\\.U(Byte|Short|Int|Long)");
  }
}
