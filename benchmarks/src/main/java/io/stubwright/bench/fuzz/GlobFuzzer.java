package io.stubwright.bench.fuzz;

import io.stubwright.internal.topic.TopicIndex;
import java.nio.charset.StandardCharsets;

/** A pattern is refused clearly, or matches itself if it is plain, and can be removed again. */
public final class GlobFuzzer {
  private GlobFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    String[] lines = new String(input, StandardCharsets.UTF_8).split("\n", 2);
    String pattern = lines[0];
    String topic = lines[lines.length - 1];
    TopicIndex<String> index = new TopicIndex<>();
    try {
      index.add(pattern, "subscriber");
    } catch (IllegalArgumentException refused) {
      return;
    }
    boolean matches = !index.match(topic).isEmpty();
    boolean plain = pattern.chars().noneMatch(c -> c == '*' || c == '?' || c == '[');
    index.remove(pattern, "subscriber");
    if ((plain && matches != pattern.equals(topic)) || !index.match(topic).isEmpty()) {
      throw new AssertionError(pattern + " on " + topic);
    }
  }
}
