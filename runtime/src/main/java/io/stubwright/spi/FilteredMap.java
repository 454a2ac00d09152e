package io.stubwright.spi;

import java.util.AbstractCollection;
import java.util.AbstractMap;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A map without some of its entries, at every depth. Each level is filtered only when it is
 * written, so that a cycle ends at the writer's limit of depth.
 */
final class FilteredMap<K> extends AbstractMap<K, @Nullable Object> {
  private final Map<K, ?> all;
  private final Predicate<@Nullable Object> kept;

  FilteredMap(Map<K, ?> all, Predicate<@Nullable Object> kept) {
    this.all = all;
    this.kept = kept;
  }

  static @Nullable Object viewOf(@Nullable Object value, Predicate<@Nullable Object> kept) {
    if (value instanceof Map<?, ?> map) {
      return new FilteredMap<>(map, kept);
    }
    if (value instanceof Object[] elements) {
      return new Elements(Arrays.asList(elements), kept);
    }
    return value instanceof Collection<?> elements ? new Elements(elements, kept) : value;
  }

  @Override
  public Set<Map.Entry<K, @Nullable Object>> entrySet() {
    Map<K, @Nullable Object> left = new LinkedHashMap<>();
    for (Map.Entry<K, ?> entry : all.entrySet()) {
      if (kept.test(entry.getValue())) {
        left.put(entry.getKey(), viewOf(entry.getValue(), kept));
      }
    }
    return left.entrySet();
  }

  private static final class Elements extends AbstractCollection<@Nullable Object> {
    private final Collection<?> all;
    private final Predicate<@Nullable Object> kept;

    Elements(Collection<?> all, Predicate<@Nullable Object> kept) {
      this.all = all;
      this.kept = kept;
    }

    @Override
    public Iterator<@Nullable Object> iterator() {
      return all.stream().<@Nullable Object>map(element -> viewOf(element, kept)).iterator();
    }

    @Override
    public int size() {
      return all.size();
    }
  }
}
