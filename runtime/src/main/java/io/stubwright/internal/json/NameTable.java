package io.stubwright.internal.json;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds a name's index from its bytes on the wire, with no string made. Immutable. */
public final class NameTable {
  public static final int UNKNOWN = -2;

  final Spelling[] inOrder;
  private final Map<String, Integer> indexes;

  /** An open-addressed table of every spelling, which input cannot add to. */
  private final @Nullable Spelling[] slots;

  /** Takes distinct names, and other spellings for the names at some indexes. */
  public NameTable(List<String> names, Map<String, Integer> aliases) {
    indexes = new HashMap<>(aliases);
    inOrder = new Spelling[names.size()];
    slots = new Spelling[Integer.highestOneBit(4 * (names.size() + aliases.size()) + 1)];
    for (int i = 0; i < inOrder.length; i++) {
      inOrder[i] = new Spelling(names.get(i), i);
      indexes.put(names.get(i), i);
      add(inOrder[i]);
    }
    for (Map.Entry<String, Integer> alias : aliases.entrySet()) {
      add(new Spelling(alias.getKey(), alias.getValue()));
    }
  }

  public int size() {
    return inOrder.length;
  }

  public Spelling get(int index) {
    return inOrder[index];
  }

  public int indexOf(String name) {
    return indexes.getOrDefault(name, UNKNOWN);
  }

  /** The index of the string in {@code json[from, to)}, quotes and all, which has no escapes. */
  int indexOf(byte[] json, int from, int to, int end) {
    int slot = Spelling.hash(json, from, to);
    for (Spelling held; (held = slots[slot & (slots.length - 1)]) != null; slot++) {
      if (held.standsAt(json, from, end)) {
        return held.index;
      }
    }
    return UNKNOWN;
  }

  private void add(Spelling spelling) {
    int slot = spelling.hash();
    while (slots[slot & (slots.length - 1)] != null) {
      slot++;
    }
    slots[slot & (slots.length - 1)] = spelling;
  }
}
