package io.stubwright.jackson.internal.tokens;

import io.stubwright.spi.HashGuard;
import io.stubwright.spi.JsonReader;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.UUID;
import java.util.WeakHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Consumer;
import java.util.stream.Stream;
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

  /**
   * These can take time by the square of their size, whatever their type and hash codes: a sender
   * can aim keys at one bucket that is a list, and the others copy themselves for each element.
   */
  private static final List<Class<?>> SLOW_TO_FILL =
      List.of(
          Hashtable.class,
          WeakHashMap.class,
          CopyOnWriteArraySet.class,
          CopyOnWriteArrayList.class);

  private static final int MOST_IF_SLOW_TO_FILL = 4096;

  private static final Set<String> HASHING_VALUES =
      Set.of("com.google.common.collect.SetMultimap", "com.google.common.collect.BiMap");

  /** What one visit of a {@link HashWalk} is charged as, and how many one element may need. */
  private static final long VISIT_BYTES = 16;

  private static final long MOST_VISITS = 1 << 21;

  /** What an element is charged as when it is added after its bytes were read. */
  private static final long LATE_BYTES = 32;

  /** The place of an element, which is empty while the element is only an id. */
  private static final class Place {
    @Nullable Object element;
  }

  /** An element of a set that compares it with every other, as if all had one hash code. */
  private record Unhashed(Object element) {
    @Override
    public int hashCode() {
      return 0;
    }
  }

  private static final Object NULL = new Object();
  private static final ThreadLocal<@Nullable HashedValues> INNERMOST = new ThreadLocal<>();

  private final @Nullable HashedValues outer = INNERMOST.get();
  private final JsonReader in;
  private final HashGuard guard;
  private final boolean hashes;
  private final boolean comparesAll;

  /** Jackson does not show its own set, and an element that comes again must not count again. */
  private final Set<Object> distinct = new HashSet<>();

  /** Jackson keeps the order, so it holds back all from the first id that it does not know yet. */
  private final Deque<Place> heldBack = new ArrayDeque<>(0);

  private boolean hasReferences;
  private int room;

  private HashedValues(JsonReader in, Class<?> container) {
    this.hashes = !isAny(UNHASHED, container);
    this.room = isAny(SLOW_TO_FILL, container) ? MOST_IF_SLOW_TO_FILL : Integer.MAX_VALUE;
    this.comparesAll = CopyOnWriteArraySet.class.isAssignableFrom(container);
    this.in = in;
    this.guard = new HashGuard(in);
  }

  /** Whether a sender could slow the container down with elements or keys of one hash code. */
  public static boolean needsGuard(Class<?> container, Class<?> hashed) {
    return isAny(SLOW_TO_FILL, container) || (!isAny(UNHASHED, container) && canCrowd(hashed));
  }

  private static boolean isAny(List<Class<?>> kinds, Class<?> container) {
    return kinds.stream().anyMatch(kind -> kind.isAssignableFrom(container));
  }

  /** Whether many values of one hash code slow a {@code HashMap} down. */
  public static boolean canCrowd(Class<?> hashed) {
    return !Enum.class.isAssignableFrom(hashed) && !SORTED_IN_BUCKETS.contains(hashed);
  }

  /** Whether it is one of Guava's maps that hash their values. */
  public static boolean hashesValues(Class<?> type) {
    return HASHING_VALUES.contains(type.getName())
        || Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
            .anyMatch(HashedValues::hashesValues);
  }

  /** Begins a set or map. Null if this thread reads no message. */
  public static @Nullable HashedValues begin(Class<?> container) {
    JsonReader in = GuardedValues.reader();
    HashedValues values = in == null ? null : new HashedValues(in, container);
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
      values.admit(element == null ? NULL : element, keptBytes);
    }
  }

  private void takeRoom() {
    if (--room < 0) {
      in.fault("is one too many: a collection of this class takes " + MOST_IF_SLOW_TO_FILL);
      throw TokenCursor.faulted();
    }
  }

  private void admit(Object element, long keptBytes) {
    takeRoom();
    if (!hashes) {
      return;
    }
    int faults = in.faultCount();
    guard.add(
        distinct, asHashed(element), keptBytes + (hasReferences ? referredBytes(element) : 0));
    if (in.faultCount() != faults) {
      throw TokenCursor.faulted();
    }
    hasReferences = false;
    if (!heldBack.isEmpty()) {
      // Its hash code may have changed by the time that it is added.
      hold().element = element;
    }
  }

  /** Notes that the elements that are being read hold an object that stands elsewhere. */
  static void noteReference() {
    for (HashedValues values = INNERMOST.get(); values != null; values = values.outer) {
      values.hasReferences = true;
    }
  }

  /**
   * Keeps the place of an element that is the id of a later object. What it returns takes that
   * object, and throws if the set must not take the elements that waited for it.
   */
  public static Consumer<Object> keepPlace() {
    HashedValues values = INNERMOST.get();
    if (values == null) {
      return unused -> {};
    }
    values.takeRoom();
    if (!values.hashes) {
      return unused -> {};
    }
    Place place = values.hold();
    return element -> {
      place.element = element;
      values.release();
    };
  }

  private Place hold() {
    Place place = new Place();
    heldBack.add(place);
    return place;
  }

  private void release() {
    while (!heldBack.isEmpty()) {
      Object element = heldBack.element().element;
      if (element == null) {
        return;
      }
      heldBack.remove();
      if (!guard.admitsLate(asHashed(element), LATE_BYTES + referredBytes(element))) {
        throw TokenCursor.faulted();
      }
    }
  }

  private Object asHashed(Object element) {
    return comparesAll ? new Unhashed(element) : element;
  }

  private long referredBytes(Object element) {
    long visits = HashWalk.visits(element, MOST_VISITS);
    if (visits > MOST_VISITS) {
      in.fault("holds too many objects, by their ids, to be the element of a set");
      throw TokenCursor.faulted();
    }
    return visits * VISIT_BYTES;
  }

  /** Throws if the map must not take the key. */
  public static void admitKey(@Nullable Object key, String name) {
    HashedValues values = INNERMOST.get();
    if (values == null) {
      return;
    }
    values.takeRoom();
    if (key != null && !values.guard.admits(key, name)) {
      throw TokenCursor.faulted();
    }
  }

  @Override
  public void close() {
    guard.end();
    INNERMOST.set(outer);
  }
}
