package io.stubwright.spi;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.core.sym.BinaryNameMatcher;
import tools.jackson.core.sym.PropertyNameMatcher;

/**
 * A fixed list of member names, parameter names or enum constants, prepared once for matching and
 * writing. Immutable.
 */
public final class Names {
  private final List<String> names;
  private final Map<String, Integer> indexes = new HashMap<>();
  final PropertyNameMatcher matcher;
  final byte[][] quoted;

  private Names(String[] names) {
    this.names = List.of(names);
    this.matcher = BinaryNameMatcher.construct(Arrays.asList(names));
    this.quoted = new byte[names.length][];
    for (int i = 0; i < names.length; i++) {
      indexes.put(names[i], i);
      try (JsonWriter out = JsonWriter.open(1)) {
        out.writeString(names[i]);
        quoted[i] = out.toByteArray();
      }
    }
  }

  /** Prepares distinct names; each is known by its position from here on. */
  public static Names of(String... names) {
    return new Names(names);
  }

  List<String> list() {
    return names;
  }

  int indexOf(String name) {
    return indexes.getOrDefault(name, JsonReader.UNKNOWN);
  }
}
