package io.stubwright.mcp;

import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Respells a regular expression for ECMAScript's flag {@code u}, with which clients compile the
 * patterns of a schema. It refuses spellings that are common in Java, such as {@code [\w-.]} and
 * {@code \:}, and for one such pattern a client may refuse the whole list of tools.
 */
final class UnicodePatterns {
  private static final String ESCAPE = "\\\\[pPu]\\{\\w[^}]*}|\\\\0[0-3]?[0-7]{1,2}|\\\\.";
  private static final String CLASS = "\\[\\^?+]?(?:\\\\.|[^]\\\\])*+]";
  private static final String COUNT = "\\{\\d+(?:,\\d*)?}";

  private static final Pattern OUTSIDE =
      Pattern.compile(String.join("|", ESCAPE, CLASS, COUNT, "[]{}]"), Pattern.DOTALL);
  private static final Pattern IN_CLASS =
      Pattern.compile("-?\\\\[dDsSwW]-?|" + ESCAPE + "|]", Pattern.DOTALL);
  private static final Pattern NEEDLESS = Pattern.compile("\\\\[^A-Za-z0-9^$\\\\.*+?()\\[\\]{}|/]");

  private UnicodePatterns() {}

  static String respell(String regex) {
    return replace(OUTSIDE, regex, UnicodePatterns::outside);
  }

  private static String outside(String token) {
    if (token.startsWith("[")) {
      String members = token.substring(1, token.length() - 1);
      return "[" + replace(IN_CLASS, members, UnicodePatterns::inClass) + "]";
    }
    return anywhere(token);
  }

  /** A hyphen beside a shorthand such as {@code \w} makes no range. */
  private static String inClass(String token) {
    if (token.equals("\\-")) {
      return token;
    }
    return token.contains("-") ? token.replace("-", "\\-") : anywhere(token);
  }

  private static String anywhere(String token) {
    if (token.length() == 1) {
      return "\\" + token;
    } else if (token.startsWith("\\0") && token.length() > 2) {
      return "\\x%02x".formatted(Integer.parseInt(token.substring(2), 8));
    }
    return NEEDLESS.matcher(token).matches() ? token.substring(1) : token;
  }

  private static String replace(Pattern tokens, String text, UnaryOperator<String> respelling) {
    return tokens
        .matcher(text)
        .replaceAll(token -> Matcher.quoteReplacement(respelling.apply(token.group())));
  }
}
