package io.stubwright.spi;

import io.stubwright.internal.util.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The faults of one value. All are counted, but only the first are kept, to bound the reply. */
final class Faults {
  static final int MOST_KEPT = 100;
  private static final int LONGEST_MESSAGE = 400;

  private final Map<String, List<String>> byPath = new LinkedHashMap<>();
  private int count;

  /** The message of a user's exception, which may quote input of any length. */
  static String messageOf(RuntimeException refusal) {
    String message = refusal.getMessage();
    return message == null ? "is not valid" : Text.abbreviate(message, LONGEST_MESSAGE);
  }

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
