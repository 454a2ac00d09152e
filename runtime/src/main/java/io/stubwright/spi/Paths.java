package io.stubwright.spi;

import io.stubwright.internal.util.Text;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.TokenStreamContext;

/** Spells paths from the parser's own state, so that sound input pays nothing for them. */
final class Paths {
  private static final int LONGEST_NAME = 100;

  private Paths() {}

  /** The array, object or document that holds the value at the parser's token. */
  static TokenStreamContext holder(JsonParser parser) {
    TokenStreamContext context = parser.streamReadContext();
    return parser.currentToken().isStructStart() ? context.getParent() : context;
  }

  /**
   * The path below {@code root} to the current value of {@code holder}, or to a member of it.
   *
   * @param positions names for the elements of the outermost array
   */
  static String of(
      TokenStreamContext holder,
      @Nullable TokenStreamContext root,
      List<String> positions,
      @Nullable String member) {
    Deque<TokenStreamContext> steps = new ArrayDeque<>();
    for (TokenStreamContext step = holder; step != root && !step.inRoot(); ) {
      steps.push(step);
      step = step.getParent();
    }
    StringBuilder path = new StringBuilder();
    for (TokenStreamContext step : steps) {
      int index = step.getCurrentIndex();
      if (step.inObject()) {
        appendName(path, String.valueOf(step.currentName()));
      } else if (step == steps.peek() && index < positions.size()) {
        appendName(path, positions.get(index));
      } else {
        path.append('[').append(index).append(']');
      }
    }
    if (member != null) {
      appendName(path, member);
    }
    return path.toString();
  }

  private static void appendName(StringBuilder path, String name) {
    path.append(path.isEmpty() ? "" : ".").append(Text.abbreviate(name, LONGEST_NAME));
  }
}
