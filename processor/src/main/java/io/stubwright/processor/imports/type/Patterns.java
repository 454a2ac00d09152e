package io.stubwright.processor.imports.type;

import java.util.Optional;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** A pattern of JSON Schema may match any part of a text. One of Java's must match all of it. */
final class Patterns {
  private static final int LONGEST = 10_000;
  private static final String ANY_TEXT = "[\\s\\S]*";

  /** What Java compiles and reads otherwise than ECMAScript does. */
  private static final Pattern DIFFERENT =
      Pattern.compile("&&|\\[\\^?]|(?<!\\\\)\\[[^]]*(?<!\\\\)\\[");

  private Patterns() {}

  /** Empty if Java does not have the same pattern. */
  static Optional<String> forJava(String pattern) {
    if (pattern.length() > LONGEST || DIFFERENT.matcher(pattern).find()) {
      return Optional.empty();
    }
    try {
      Pattern.compile(pattern);
    } catch (PatternSyntaxException notJava) {
      return Optional.empty();
    }
    if (hasOuterChoice(pattern)) {
      return Optional.of(ANY_TEXT + "(?:" + pattern + ")" + ANY_TEXT);
    }
    boolean hasEnd = pattern.endsWith("$") && !pattern.endsWith("\\$");
    return Optional.of(
        (pattern.startsWith("^") ? "" : ANY_TEXT) + pattern + (hasEnd ? "" : ANY_TEXT));
  }

  /** The pattern of Java's that one of our own documents has written as this. */
  static Optional<String> ofOurs(String pattern) {
    return pattern.startsWith("^(?:") && pattern.endsWith(")$")
        ? Optional.of(pattern.substring(4, pattern.length() - 2))
            .filter(java -> forJava(java).isPresent())
        : Optional.empty();
  }

  private static boolean hasOuterChoice(String pattern) {
    int depth = 0;
    boolean inClass = false;
    for (int i = 0; i < pattern.length(); i++) {
      char c = pattern.charAt(i);
      if (c == '\\') {
        i++;
      } else if (inClass || c == '[') {
        inClass = c != ']';
      } else if (c == '|' && depth == 0) {
        return true;
      } else {
        depth += c == '(' ? 1 : c == ')' ? -1 : 0;
      }
    }
    return false;
  }
}
