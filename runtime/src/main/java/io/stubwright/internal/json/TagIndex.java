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

  /** The string value of the tag in the object at which {@code object} stands, and stays. */
  public @Nullable String find(Tokens object) {
    if (object.start() >= scannedTo) {
      Tokens ahead = object.fork();
      if (ahead.nextMember(tag) == 0 && ahead.token() == Tokens.STRING) {
        return ahead.string();
      }
      scan(object.fork());
    }
    return tagsByObjectStart.get(object.start());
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
      } else if (isTag && ahead.token() == Tokens.STRING) {
        tagsByObjectStart.putIfAbsent(open.element(), ahead.string());
      }
    }
    scannedTo = ahead.position();
  }
}
