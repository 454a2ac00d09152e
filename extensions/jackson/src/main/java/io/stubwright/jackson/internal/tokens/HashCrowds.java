package io.stubwright.jackson.internal.tokens;

import io.stubwright.spi.JsonReader;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Guards the tables that Jackson fills out of our sight during one read, by how many distinct
 * values may share a hash code. That bounds each look-up, whichever table it is in. For one thread.
 */
public final class HashCrowds {
  /** The largest grid of points in 10 MiB puts about 140 on one hash code. */
  private static final int MOST_OF_ONE_HASH = 256;

  private static final long ENTRY_BYTES = 112;

  private final String kind;
  private final Set<Object> distinct = new HashSet<>();
  private final Map<Integer, Integer> countByHash = new HashMap<>();

  /** Takes the word for the values, such as "keys". */
  public HashCrowds(String kind) {
    this.kind = kind;
  }

  /** Throws if the value must not be hashed. */
  public void admit(@Nullable Object value) {
    JsonReader in = GuardedValues.reader();
    if (in == null || value == null || !distinct.add(value)) {
      return;
    }
    in.count(ENTRY_BYTES);
    if (countByHash.merge(value.hashCode(), 1, Integer::sum) > MOST_OF_ONE_HASH) {
      in.fault("has the same hash code as too many other " + kind);
      throw TokenCursor.faulted();
    }
  }
}
