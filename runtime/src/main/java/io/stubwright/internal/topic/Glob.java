package io.stubwright.internal.topic;

import io.stubwright.internal.util.Text;
import java.util.ArrayList;
import java.util.List;

/** Parses topic patterns: {@code *}, {@code ?}, {@code [abc]}, {@code [a-z]} and {@code [!a]}. */
public final class Glob {
  /** The most characters in a pattern or a topic, which bounds the work of a match. */
  public static final int LONGEST = 256;

  /** One step of a pattern. */
  sealed interface Step {}

  record Literal(int codePoint) implements Step {}

  record AnyRun() implements Step {}

  record Range(int first, int last) {}

  record OneOf(List<Range> ranges, boolean negated) implements Step {
    boolean accepts(int codePoint) {
      for (Range range : ranges) {
        if (range.first() <= codePoint && codePoint <= range.last()) {
          return !negated;
        }
      }
      return negated;
    }
  }

  private Glob() {}

  /** Throws {@link IllegalArgumentException}, naming the cause, unless this is a pattern. */
  public static void check(String pattern) {
    parse(pattern);
  }

  static List<Step> parse(String pattern) {
    if (pattern.isEmpty() || pattern.length() > LONGEST) {
      throw invalid(pattern, "must have 1 to " + LONGEST + " characters");
    }
    int[] text = pattern.codePoints().toArray();
    List<Step> steps = new ArrayList<>();
    for (int at = 0; at < text.length; at++) {
      if (text[at] == '[') {
        at = parseSet(pattern, text, at + 1, steps);
      } else if (text[at] == '?') {
        steps.add(new OneOf(List.of(), true));
      } else if (text[at] != '*') {
        steps.add(new Literal(text[at]));
      } else if (steps.isEmpty() || !(steps.get(steps.size() - 1) instanceof AnyRun)) {
        steps.add(new AnyRun());
      }
    }
    return steps;
  }

  /** Returns where the closing bracket is. One that comes first is a member of the set. */
  private static int parseSet(String pattern, int[] text, int start, List<Step> steps) {
    boolean negated = start < text.length && (text[start] == '!' || text[start] == '^');
    List<Range> ranges = new ArrayList<>();
    for (int at = negated ? start + 1 : start; at < text.length; at++) {
      if (text[at] == ']' && !ranges.isEmpty()) {
        steps.add(new OneOf(ranges, negated));
        return at;
      }
      int first = text[at];
      if (at + 2 < text.length && text[at + 1] == '-' && text[at + 2] != ']') {
        at += 2;
      }
      if (text[at] < first) {
        throw invalid(pattern, "has a range that runs backwards");
      }
      ranges.add(new Range(first, text[at]));
    }
    throw invalid(pattern, "has a [ with no ]");
  }

  private static IllegalArgumentException invalid(String pattern, String why) {
    return new IllegalArgumentException("The pattern " + Text.quoted(pattern) + " " + why);
  }
}
