package io.stubwright.internal.topic;

import io.stubwright.internal.util.Text;

/**
 * Reads topic patterns. A pattern is a row of steps: a plain character, {@code *}, {@code ?}, or a
 * set such as {@code [abc]}, {@code [a-z]} or {@code [!a]}. Steps are read from the text each time,
 * because an object for each would take many times the memory.
 */
public final class Glob {
  /** The most characters in a pattern or a topic, which bounds the work of a match. */
  public static final int LONGEST = 256;

  private Glob() {}

  /** Throws {@link IllegalArgumentException}, naming the cause, unless this is a pattern. */
  public static void check(String pattern) {
    if (pattern.isEmpty() || pattern.length() > LONGEST) {
      throw invalid(pattern, "must have 1 to " + LONGEST + " characters");
    }
    int at = 0;
    while (at < pattern.length()) {
      at = endOfStep(pattern, at);
    }
  }

  static boolean hasWildcards(String pattern) {
    return pattern.chars().anyMatch(Glob::startsWildcard);
  }

  static boolean startsWildcard(int character) {
    return character == '*' || character == '?' || character == '[';
  }

  /** Where the step that starts at {@code at} ends. */
  static int endOfStep(String pattern, int at) {
    if (pattern.charAt(at) != '[') {
      return next(pattern, at);
    }
    int first = firstMember(pattern, at);
    int member = first;
    while (member < pattern.length()) {
      // A closing bracket that comes first is a member of the set.
      if (pattern.charAt(member) == ']' && member > first) {
        return member + 1;
      }
      int last = lastOfRange(pattern, member);
      if (pattern.codePointAt(last) < pattern.codePointAt(member)) {
        throw invalid(pattern, "has a range that runs backwards");
      }
      member = next(pattern, last);
    }
    throw invalid(pattern, "has a [ with no ]");
  }

  /** Whether the step from {@code at} to {@code end}, which is no star, takes this character. */
  static boolean accepts(String pattern, int at, int end, int codePoint) {
    if (pattern.charAt(at) != '[') {
      return pattern.charAt(at) == '?' || pattern.codePointAt(at) == codePoint;
    }
    int member = firstMember(pattern, at);
    boolean negated = member > at + 1;
    while (member < end - 1) {
      int last = lastOfRange(pattern, member);
      if (pattern.codePointAt(member) <= codePoint && codePoint <= pattern.codePointAt(last)) {
        return !negated;
      }
      member = next(pattern, last);
    }
    return negated;
  }

  private static int firstMember(String pattern, int bracket) {
    boolean negated = pattern.startsWith("[!", bracket) || pattern.startsWith("[^", bracket);
    return bracket + (negated ? 2 : 1);
  }

  /** Where the {@code z} of {@code a-z} is; a single member is a range of its own. */
  private static int lastOfRange(String pattern, int member) {
    int dash = next(pattern, member);
    boolean isRange =
        dash + 1 < pattern.length()
            && pattern.charAt(dash) == '-'
            && pattern.charAt(dash + 1) != ']';
    return isRange ? dash + 1 : member;
  }

  private static int next(String pattern, int at) {
    return at + Character.charCount(pattern.codePointAt(at));
  }

  private static IllegalArgumentException invalid(String pattern, String why) {
    return new IllegalArgumentException("The pattern " + Text.quoted(pattern) + " " + why);
  }
}
