package io.stubwright.spi;

import java.net.URI;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What generated code needs for classes that were written for Jackson: undeclared members,
 * collections that have no setter, and values that are left out. Holds no state and never blocks.
 */
public final class Beans {
  private Beans() {}

  /** The name of the member at the cursor, which the class does not declare. */
  public static String otherName(JsonReader in, Map<String, ?> earlier) {
    String name = in.entryName();
    if (earlier.containsKey(name)) {
      in.fault("is given twice");
    }
    return name;
  }

  /** Writes the name of an undeclared member, which is none of the first {@code declared} names. */
  public static void otherName(JsonWriter out, Names names, int declared, @Nullable String name) {
    String key = out.requireKey(name);
    out.name(key);
    int position = names.indexOf(key);
    if (position >= 0 && position < declared && names.list().get(position).equals(key)) {
      throw out.violation("is a declared member, so @JsonAnyGetter must not give it");
    }
  }

  /** Refuses an object, already begun, whose class may have members that are not known. */
  public static void requireClass(JsonWriter out, Object value, Class<?> known) {
    if (value.getClass() != known) {
      out.name("class");
      throw out.violation(
          "is %s, but only the members of %s are known; declare it with @JsonSubTypes"
              .formatted(value.getClass().getName(), known.getName()));
    }
  }

  /** The value of the member that is written next, as the class that it is read as. */
  public static <T> @Nullable T cast(
      JsonWriter out, String member, @Nullable Object value, Class<T> type) {
    if (value != null && !type.isInstance(value)) {
      out.name(member);
      throw out.violation("must be a " + type.getName() + ", not a " + value.getClass().getName());
    }
    return type.cast(value);
  }

  /** Adds to what a getter gave, twice. A getter that gives copies would lose the values. */
  public static <E> void add(
      @Nullable Collection<E> own, @Nullable Object again, Collection<? extends E> values) {
    live(own, again).addAll(values);
  }

  /** As {@link #add(Collection, Object, Collection)}, for a map. */
  public static <K, V> void add(
      @Nullable Map<K, V> own, @Nullable Object again, Map<? extends K, ? extends V> values) {
    live(own, again).putAll(values);
  }

  /** As {@link #add(Collection, Object, Collection)}, in place of what it held. */
  public static <E> void replace(
      @Nullable Collection<E> own, @Nullable Object again, Collection<? extends E> values) {
    live(own, again).clear();
    add(own, again, values);
  }

  /** As {@link #replace(Collection, Object, Collection)}, for a map. */
  public static <K, V> void replace(
      @Nullable Map<K, V> own, @Nullable Object again, Map<? extends K, ? extends V> values) {
    live(own, again).clear();
    add(own, again, values);
  }

  @SuppressWarnings("ReferenceEquality")
  private static <T> T live(@Nullable T own, @Nullable Object again) {
    if (own == null || own != again) {
      throw new IllegalStateException(
          "A collection with no setter cannot be filled, because its getter gives "
              + (own == null ? "null" : "a copy"));
    }
    return own;
  }

  /**
   * The order in which Jackson calls the setters of a class that has a creator: backwards up to the
   * last of the awaited members, and then as they came. With none awaited, or one missing, it is
   * all backwards.
   */
  public static List<Integer> reversedUntil(List<Integer> given, int... awaited) {
    int end = awaited.length == 0 ? given.size() : 0;
    for (int member : awaited) {
      int index = given.indexOf(member);
      end = Math.max(end, index < 0 ? given.size() : index);
    }
    List<Integer> order = new ArrayList<>(given);
    Collections.reverse(order.subList(0, end));
    return order;
  }

  /** Removes the elements that are null. */
  public static void dropNulls(@Nullable Collection<?> values) {
    if (values != null) {
      values.removeIf(Objects::isNull);
    }
  }

  /** Removes the entries whose value is null. */
  public static void dropNulls(@Nullable Map<?, ?> values) {
    dropNulls(values == null ? null : values.values());
  }

  /** A copy with the entries whose values are to be kept. */
  public static <K, V> @Nullable Map<K, V> filter(
      @Nullable Map<K, V> map, Predicate<? super V> kept) {
    if (map == null) {
      return null;
    }
    Map<K, V> copy = new LinkedHashMap<>(map);
    copy.values().removeIf(kept.negate());
    return copy;
  }

  /** As {@link #filter}, and also for the maps at any depth in its values. */
  public static <K> @Nullable Map<K, @Nullable Object> filterDeep(
      @Nullable Map<K, ?> map, Predicate<@Nullable Object> kept) {
    return map == null ? null : new FilteredMap<>(map, kept);
  }

  /** The value without the entries that are not kept, in the maps at any depth in it. */
  public static @Nullable Object filterAny(
      @Nullable Object value, Predicate<@Nullable Object> kept) {
    return FilteredMap.viewOf(value, kept);
  }

  /** Whether Jackson's {@code NON_EMPTY} leaves the value out, going by its class at run time. */
  public static boolean isEmpty(Object value) {
    if (value instanceof CharSequence || value instanceof URI || value instanceof Locale) {
      return value.toString().isEmpty();
    }
    return (value instanceof Collection<?> elements && elements.isEmpty())
        || (value instanceof Map<?, ?> entries && entries.isEmpty())
        || (value instanceof Optional<?> optional && optional.isEmpty())
        || (value instanceof Object[] objects && objects.length == 0)
        || (value instanceof byte[] bytes && bytes.length == 0)
        || (value instanceof char[] chars && chars.length == 0)
        || (value instanceof short[] shorts && shorts.length == 0)
        || (value instanceof int[] ints && ints.length == 0)
        || (value instanceof long[] longs && longs.length == 0)
        || (value instanceof float[] floats && floats.length == 0)
        || (value instanceof double[] doubles && doubles.length == 0)
        || (value instanceof boolean[] flags && flags.length == 0)
        || (value instanceof UUID id && id.equals(new UUID(0, 0)));
  }
}
