package io.stubwright.spi;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Counts the locales of one reader by hash code. The JDK keeps every locale that it makes in a hash
 * table, so even a list of them takes quadratic time if a sender makes them collide.
 */
final class LocaleGuard {
  private static final int MOST_WITH_ONE_HASH = 64;

  private final Map<Integer, Set<Locale>> byHash = new HashMap<>();
  private boolean full;

  /** Records a fault if the reader must make no more locales. */
  boolean refuses(JsonReader in, @Nullable String name) {
    if (full) {
      in.faultAt(name, "comes after too many locales that have the same hash code");
    }
    return full;
  }

  void add(Locale locale) {
    // The JDK has a second table, for locales without their extensions.
    count(locale.stripExtensions());
    count(locale);
  }

  private void count(Locale locale) {
    Set<Locale> alike = byHash.computeIfAbsent(locale.hashCode(), unused -> new HashSet<>());
    alike.add(locale);
    full |= alike.size() >= MOST_WITH_ONE_HASH;
  }
}
