package io.stubwright.internal.json;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds a name's index from its bytes on the wire, with no string made. Immutable. */
public final class NameTable {
  public static final int UNKNOWN = -2;

  final QuotedName[] inOrder;
  private final Map<String, Integer> indexes;

  /** An open-addressed table of every name, which input cannot add to. */
  private final @Nullable QuotedName[] slots;

  /** Takes distinct names, and other spellings for the names at some indexes. */
  public NameTable(List<String> names, Map<String, Integer> aliases) {
    indexes = new HashMap<>(aliases);
    inOrder = new QuotedName[names.size()];
    slots = new QuotedName[Integer.highestOneBit(4 * (names.size() + aliases.size()) + 1)];
    for (int i = 0; i < inOrder.length; i++) {
      inOrder[i] = new QuotedName(names.get(i), i);
      indexes.put(names.get(i), i);
      add(inOrder[i]);
    }
    for (Map.Entry<String, Integer> alias : aliases.entrySet()) {
      add(new QuotedName(alias.getKey(), alias.getValue()));
    }
  }

  public int size() {
    return inOrder.length;
  }

  public QuotedName get(int index) {
    return inOrder[index];
  }

  public int indexOf(String name) {
    return indexes.getOrDefault(name, UNKNOWN);
  }

  /** The index of the string in {@code json[from, to)}, quotes and all, which has no escapes. */
  int indexOf(byte[] json, int from, int to, int end) {
    int slot = QuotedName.hash(json, from, to);
    for (QuotedName held; (held = slots[slot & (slots.length - 1)]) != null; slot++) {
      if (held.standsAt(json, from, end)) {
        return held.index;
      }
    }
    return UNKNOWN;
  }

  private void add(QuotedName name) {
    int slot = name.hash();
    while (slots[slot & (slots.length - 1)] != null) {
      slot++;
    }
    slots[slot & (slots.length - 1)] = name;
  }
}
