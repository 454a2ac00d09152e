package io.stubwright.spi;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The faults of one value. All are counted, but only the first are kept, to bound the reply. */
final class Faults {
  private static final int MOST_KEPT = 100;

  private final Map<String, List<String>> byPath = new LinkedHashMap<>();
  private int count;

  /** Counts a fault, and says whether there is room to {@link #add} it. */
  boolean countOne() {
    return ++count <= MOST_KEPT;
  }

  void add(String path, String message) {
    byPath.computeIfAbsent(path, unused -> new ArrayList<>()).add(message);
  }

  int count() {
    return count;
  }

  Map<String, List<String>> byPath() {
    return byPath;
  }
}
