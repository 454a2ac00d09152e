package io.stubwright.internal.util;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** Makes a peer's text fit for messages and logs. */
public final class Text {
  private static final int LONGEST_COMPARED = 64;
  private static final int MOST_TYPING_ERRORS = 3;

  private Text() {}

  public static String abbreviate(String text, int longest) {
    return text.length() <= longest ? text : text.substring(0, longest) + "...";
  }

  /** In quotes and on one line, so that it cannot pass for another field or line of a log. */
  public static String quoted(String text) {
    StringBuilder out = new StringBuilder("\"");
    for (char c : abbreviate(text, 200).toCharArray()) {
      int type = Character.getType(c);
      if (type == Character.CONTROL
          || type == Character.FORMAT
          || type == Character.LINE_SEPARATOR
          || type == Character.PARAGRAPH_SEPARATOR) {
        out.append(String.format("\\u%04x", (int) c));
      } else {
        out.append(c == '"' || c == '\\' ? "\\" : "").append(c);
      }
    }
    return out.append('"').toString();
  }

  /** The end of a message about a wrong name: the nearest right one, if there is any. */
  public static String suggestion(String wrong, Collection<String> right) {
    String typed = abbreviate(wrong, LONGEST_COMPARED).toLowerCase(Locale.ROOT);
    String nearest = null;
    int least = Integer.MAX_VALUE;
    for (String candidate : right) {
      int distance = distance(typed, candidate.toLowerCase(Locale.ROOT));
      if (distance < least) {
        least = distance;
        nearest = candidate;
      }
    }
    return nearest == null ? "" : "; did you mean " + nearest + "?";
  }

  /**
   * As {@link #suggestion}, but only for a name that is a few typing errors away, or that differs
   * by a namespace.
   */
  public static String closeSuggestion(String wrong, Collection<String> right) {
    if (wrong.length() > LONGEST_COMPARED) {
      return "";
    }
    String typed = wrong.toLowerCase(Locale.ROOT);
    int allowed = Math.min(1 + typed.length() / 4, MOST_TYPING_ERRORS);
    List<String> close = new ArrayList<>();
    for (String candidate : right) {
      String name = candidate.toLowerCase(Locale.ROOT);
      if (name.endsWith("." + typed)
          || typed.endsWith("." + name)
          || (Math.abs(name.length() - typed.length()) <= allowed
              && distance(typed, name) <= allowed)) {
        close.add(candidate);
      }
    }
    return suggestion(wrong, close);
  }

  private static int distance(String a, String b) {
    int[] row = new int[b.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 0; i < a.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j < row.length; j++) {
        int replaced = diagonal + (a.charAt(i) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
