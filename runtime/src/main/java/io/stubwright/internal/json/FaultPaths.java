package io.stubwright.internal.json;

import io.stubwright.internal.util.Text;
import java.util.List;

/** Spells paths from the scanner's own state, so that sound input pays nothing for them. */
public final class FaultPaths {
  private static final int LONGEST_NAME = 100;

  private FaultPaths() {}

  /**
   * The path to the value at the token, or to what is so many steps inside it.
   *
   * @param rootDepth how many outer levels to leave out
   * @param positions names for the elements of the outermost array
   */
  public static String of(Tokens tokens, int rootDepth, List<String> positions, List<?> steps) {
    StringBuilder path = new StringBuilder();
    for (int level = rootDepth + 1; level <= tokens.holderDepth(); level++) {
      if (tokens.isObject(level)) {
        appendName(path, tokens.name(level));
      } else if (level == rootDepth + 1 && tokens.index(level) < positions.size()) {
        appendName(path, positions.get(tokens.index(level)));
      } else {
        path.append('[').append(tokens.index(level)).append(']');
      }
    }
    return append(path, steps);
  }

  /** The path that the steps alone give. */
  public static String of(List<?> steps) {
    return append(new StringBuilder(), steps);
  }

  private static String append(StringBuilder path, List<?> steps) {
    for (Object step : steps) {
      if (step instanceof Integer) {
        path.append('[').append(step).append(']');
      } else {
        appendName(path, step.toString());
      }
    }
    return path.toString();
  }

  /** The path to the last value in text that breaks off after it. */
  public static String ofLast(byte[] json, int from, int to) {
    Tokens tokens = new Tokens(json, from, to, Integer.MAX_VALUE);
    try {
      while (tokens.position() < to && tokens.depth() > 0) {
        tokens.next();
      }
    } catch (MalformedJson inPlaceOfAName) {
      // The scanner stands as near to the place as it can.
    }
    return of(tokens, 0, List.of(), List.of());
  }

  private static void appendName(StringBuilder path, String name) {
    path.append(path.isEmpty() ? "" : ".").append(Text.abbreviate(name, LONGEST_NAME));
  }
}
