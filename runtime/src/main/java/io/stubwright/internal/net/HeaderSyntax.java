package io.stubwright.internal.net;

import io.stubwright.internal.util.Text;
import java.util.ArrayList;
import java.util.List;

/** Checks names and values, so that none can end its header or cookie and start another. */
public final class HeaderSyntax {
  private HeaderSyntax() {}

  public static boolean isValue(String value) {
    return isPrintable(value, "") && value.equals(value.trim());
  }

  /** Throws {@link IllegalArgumentException} unless this can name a header or cookie. */
  public static void requireName(String name) {
    if (name.isEmpty() || !isPrintable(name, " \"(),/:;<=>?@[\\]{}")) {
      throw new IllegalArgumentException(Text.quoted(name) + " is no header or cookie name");
    }
  }

  /** Checks a cookie and spells it {@code name=value}. */
  public static String cookiePair(String name, String value) {
    requireName(name);
    if (!isPrintable(value, " \",;\\")) {
      throw new IllegalArgumentException(
          "The value of cookie "
              + name
              + " must be printable ASCII with no space, quote, comma, semicolon or backslash;"
              + " encode it first");
    }
    return name + "=" + value;
  }

  private static boolean isPrintable(String text, String forbidden) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c > '~' || forbidden.indexOf(c) >= 0) {
        return false;
      }
    }
    return true;
  }

  /** The items of a header that is a list, over all its values, trimmed and with none empty. */
  public static List<String> elements(List<String> values) {
    List<String> elements = new ArrayList<>();
    for (String value : values) {
      for (String element : value.split(",", -1)) {
        if (!element.isBlank()) {
          elements.add(element.trim());
        }
      }
    }
    return elements;
  }
}
