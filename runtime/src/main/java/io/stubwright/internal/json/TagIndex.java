package io.stubwright.internal.json;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Looks ahead for the tag of a variant. If it does not come first, one look notes the tags of all
 * the objects inside too, so nested variants cost one more pass and not one for each level.
 */
public final class TagIndex {
  private final NameTable tag;
  private final Map<Integer, String> tagsByObjectStart = new HashMap<>();
  private int scannedTo;

  public TagIndex(String tag) {
    this.tag = new NameTable(List.of(tag), Map.of());
  }

  /** The value of the tag in the object at which {@code object} stands, and stays. */
  public @Nullable String find(Tokens object) {
    if (object.start() >= scannedTo) {
      Tokens ahead = object.fork();
      if (ahead.nextMember(tag) == 0 && isName(ahead)) {
        return name(ahead);
      }
      scan(object.fork());
    }
    return tagsByObjectStart.get(object.start());
  }

  /** A variant's own member may hold its name as a number. */
  private static boolean isName(Tokens value) {
    return value.token() == Tokens.STRING || value.token() == Tokens.NUMBER;
  }

  private static String name(Tokens value) {
    return value.token() == Tokens.STRING ? value.string() : value.numberText();
  }

  private void scan(Tokens ahead) {
    tagsByObjectStart.clear();
    Deque<Integer> open = new ArrayDeque<>(List.of(ahead.start()));
    while (!open.isEmpty()) {
      boolean isTag = false;
      if (ahead.isObject(ahead.depth())) {
        isTag = ahead.nextMember(tag) == 0;
      } else {
        ahead.nextElement();
      }
      if (ahead.token() == Tokens.CLOSED) {
        open.pop();
      } else if (ahead.token() <= Tokens.ARRAY) {
        open.push(ahead.start());
      } else if (isTag && isName(ahead)) {
        tagsByObjectStart.putIfAbsent(open.element(), name(ahead));
      }
    }
    scannedTo = ahead.position();
  }
}
