package io.stubwright.spi;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/**
 * Looks ahead for the tag of a variant that does not come first. One look notes the tags of all the
 * objects inside too, so nested variants cost one more pass and not one for each level.
 */
final class TagIndex {
  private record Scan(int end, Map<Integer, String> tagsByObjectStart) {}

  private final Source source;
  private final Map<String, Scan> lastScans = new HashMap<>();

  TagIndex(Source source) {
    this.source = source;
  }

  /** The string value of member {@code tag} in the object that starts at {@code start}. */
  @Nullable String find(String tag, int start) {
    Scan scan = lastScans.get(tag);
    if (scan == null || start >= scan.end()) {
      scan = scan(tag, start);
      lastScans.put(tag, scan);
    }
    return scan.tagsByObjectStart().get(start);
  }

  private Scan scan(String tag, int start) {
    Map<Integer, String> found = new HashMap<>();
    Deque<Integer> open = new ArrayDeque<>();
    Source ahead = source.fork(start);
    try {
      JsonParser parser = ahead.parser();
      do {
        JsonToken token = parser.nextToken();
        if (token == JsonToken.START_OBJECT) {
          open.push(ahead.tokenStart());
        } else if (token == JsonToken.END_OBJECT) {
          open.pop();
        } else if (token == JsonToken.VALUE_STRING && tag.equals(parser.currentName())) {
          found.putIfAbsent(open.element(), parser.getString());
        }
      } while (!open.isEmpty());
      return new Scan(ahead.position(), found);
    } finally {
      ahead.close();
    }
  }
}
