package io.stubwright.jackson.internal.tokens;

import io.stubwright.spi.HashGuard;
import io.stubwright.spi.JsonReader;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The elements or keys of the set or map that Jackson is reading on this thread. Each passes a
 * {@link HashGuard} before Jackson adds it, as in generated code.
 */
public final class HashedValues implements AutoCloseable {
  /** These do not hash what they hold. */
  private static final List<Class<?>> UNHASHED =
      List.of(List.class, Queue.class, SortedSet.class, SortedMap.class);

  /** A hash table keeps colliding values of these types in a sorted tree, so they stay fast. */
  private static final Set<Class<?>> SORTED_IN_BUCKETS =
      Set.of(
          Boolean.class,
          Byte.class,
          Short.class,
          Integer.class,
          Long.class,
          BigInteger.class,
          Float.class,
          Double.class,
          Character.class,
          String.class,
          UUID.class,
          Instant.class,
          Duration.class);

  private static final Object NULL = new Object();
  private static final ThreadLocal<@Nullable HashedValues> INNERMOST = new ThreadLocal<>();

  private final @Nullable HashedValues outer = INNERMOST.get();
  private final JsonReader in;
  private final HashGuard guard;

  /** Jackson does not show its own set, and an element that comes again must not count again. */
  private final Set<Object> distinct = new HashSet<>();

  private HashedValues(JsonReader in) {
    this.in = in;
    this.guard = new HashGuard(in);
  }

  /** Whether a sender could slow the container down with elements or keys of one hash code. */
  public static boolean needsGuard(Class<?> container, Class<?> hashed) {
    return UNHASHED.stream().noneMatch(kind -> kind.isAssignableFrom(container))
        && !hashed.isEnum()
        && !SORTED_IN_BUCKETS.contains(hashed);
  }

  /** Begins a set or map. Null if this thread reads no message. */
  public static @Nullable HashedValues begin() {
    JsonReader in = GuardedValues.reader();
    HashedValues values = in == null ? null : new HashedValues(in);
    INNERMOST.set(values);
    return values;
  }

  /**
   * Throws if the set must not take the element.
   *
   * @param keptBytes its size, if Jackson had kept its tokens, as it does while it looks for a tag
   */
  public static void admitElement(@Nullable Object element, long keptBytes) {
    HashedValues values = INNERMOST.get();
    if (values != null) {
      int faults = values.in.faultCount();
      values.guard.add(values.distinct, element == null ? NULL : element, keptBytes);
      if (values.in.faultCount() != faults) {
        throw TokenCursor.faulted();
      }
    }
  }

  /** Throws if the map must not take the key. */
  public static void admitKey(@Nullable Object key, String name) {
    HashedValues values = INNERMOST.get();
    if (values != null && key != null && !values.guard.admits(key, name)) {
      throw TokenCursor.faulted();
    }
  }

  @Override
  public void close() {
    guard.end();
    INNERMOST.set(outer);
  }
}
