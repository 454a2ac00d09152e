package io.stubwright.spi;

import io.stubwright.internal.json.NameTable;
import java.util.List;
import java.util.Map;

/**
 * A fixed list of member names, parameter names or enum constants, prepared once for matching and
 * writing. Immutable.
 */
public final class Names {
  private final List<String> names;
  final NameTable table;

  private Names(List<String> names, Map<String, Integer> aliases) {
    this.names = names;
    this.table = new NameTable(names, aliases);
  }

  /** Prepares distinct names; each is known by its position from here on. */
  public static Names of(String... names) {
    return new Names(List.of(names), Map.of());
  }

  /** These names, and other spellings that are read as the name at the given position. */
  public Names withAliases(Map<String, Integer> aliases) {
    return new Names(names, aliases);
  }

  List<String> list() {
    return names;
  }

  int indexOf(String name) {
    return table.indexOf(name);
  }
}
