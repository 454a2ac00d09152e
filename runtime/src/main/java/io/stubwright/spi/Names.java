package io.stubwright.spi;

import java.util.ArrayList;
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

  /** The names, and after them the aliases. */
  private final List<String> spellings;

  private Names(List<String> names, Map<String, Integer> aliases) {
    this.names = names;
    this.spellings = new ArrayList<>(names);
    spellings.addAll(aliases.keySet());
    indexes.putAll(aliases);
    this.matcher = BinaryNameMatcher.construct(spellings);
    this.quoted = new byte[names.size()][];
    for (int i = 0; i < quoted.length; i++) {
      indexes.put(names.get(i), i);
      try (JsonWriter out = JsonWriter.open(1)) {
        out.writeString(names.get(i));
        quoted[i] = out.toByteArray();
      }
    }
  }

  /** Prepares distinct names; each is known by its position from here on. */
  public static Names of(String... names) {
    return new Names(List.of(names), Map.of());
  }

  /** These names, and other spellings that are read as the name at the given position. */
  public Names withAliases(Map<String, Integer> aliases) {
    return new Names(names, aliases);
  }

  /** The position of the name that the matcher's answer stands for. */
  int resolveAlias(int match) {
    return match < quoted.length ? match : indexOf(spellings.get(match));
  }

  List<String> list() {
    return names;
  }

  int indexOf(String name) {
    return indexes.getOrDefault(name, JsonReader.UNKNOWN);
  }
}
