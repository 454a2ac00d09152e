package io.stubwright.processor.read.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns the HTML and inline tags of Javadoc into the Markdown that OpenRPC wants. */
final class Markdown {
  /** Brackets the index of finished text, which later steps must not touch. */
  private static final String HELD = "\u0000";

  private static final Pattern HELD_TEXT = Pattern.compile(HELD + "(\\d+)" + HELD);
  private static final Pattern PRE = Pattern.compile("(?is)<pre>(.*?)</pre>");
  private static final Pattern ENTITY =
      Pattern.compile("&(?:#(\\d{1,6})|#[xX](\\p{XDigit}{1,5})|(\\w+));");
  private static final Map<String, String> ENTITIES =
      Map.of(
          "lt", "<", "gt", ">", "amp", "&", "quot", "\"", "apos", "'", "nbsp", " ", "mdash", "—",
          "ndash", "–", "hellip", "…", "euro", "€");

  private final List<String> held = new ArrayList<>();

  private Markdown() {}

  static String of(String javadoc) {
    return javadoc.isBlank() ? "" : new Markdown().convert(javadoc.replace(HELD, ""));
  }

  private String convert(String javadoc) {
    String text = PRE.matcher(inlineTags(javadoc)).replaceAll(pre -> codeBlock(pre.group(1)));
    text =
        text.replaceAll("\\s*\n\\s*\n\\s*", "<p>")
            .replaceAll("\n\\s*- ", "<li>")
            .replaceAll("\\s+", " ")
            .replaceAll("(?i)</?(p|ul|ol|h\\d|blockquote)>", "\n\n")
            .replaceAll("(?i)<li> ?", "\n- ")
            .replaceAll("(?i)<br ?/?>", "\n")
            .replaceAll("(?i)</li>", "")
            .replaceAll("(?i)</?(b|strong)>", "**")
            .replaceAll("(?i)</?(i|em)>", "*")
            .replaceAll("(?i)</?(code|tt)>", "`")
            .replaceAll("(?i)<a href=\"([^\"]*)\"[^>]*>(.*?)</a>", "[$2]($1)")
            .replaceAll(" *\n *", "\n")
            .replaceAll("\n\n- ([^\n]*)\n\n(?=- )", "\n\n- $1\n")
            .replaceAll("\n{3,}", "\n\n");
    return release(entities(text)).strip();
  }

  private String inlineTags(String text) {
    StringBuilder out = new StringBuilder();
    int next = 0;
    for (int start = text.indexOf("{@"); start >= 0; start = text.indexOf("{@", next)) {
      int end = closingBrace(text, start);
      if (end < 0) {
        break;
      }
      String[] parts = text.substring(start + 2, end).split("\\s", 2);
      out.append(text, next, start).append(inlineTag(parts[0], parts.length > 1 ? parts[1] : ""));
      next = end + 1;
    }
    return out.append(text, next, text.length()).toString();
  }

  private String inlineTag(String name, String content) {
    return switch (name) {
      case "code" ->
          content.contains("`") ? "`` " + hold(content) + " ``" : "`" + hold(content) + "`";
      case "snippet" -> "<pre>" + hold(content.substring(content.indexOf('\n') + 1)) + "</pre>";
      case "literal" -> hold(content);
      case "link", "linkplain", "value" -> {
        String[] parts = content.strip().split("\\s+(?![^(]*\\))", 2);
        String target = parts[0].replaceFirst("^#", "").replace('#', '.');
        yield parts.length > 1 ? inlineTags(parts[1]) : "`" + target + "`";
      }
      case "return" -> "Returns " + inlineTags(content) + ".";
      default -> inlineTags(content);
    };
  }

  private String codeBlock(String html) {
    String code = entities(html.replaceAll("^\\s*(`` |`|<code>)|( ``|`|</code>)\\s*$", ""));
    String lines =
        HELD_TEXT.matcher(code).replaceAll(found -> Matcher.quoteReplacement(heldText(found)));
    return "<p>" + hold("```\n" + lines.stripIndent().strip() + "\n```") + "<p>";
  }

  private String hold(String text) {
    held.add(text);
    return HELD + (held.size() - 1) + HELD;
  }

  private String heldText(MatchResult found) {
    return held.get(Integer.parseInt(found.group(1)));
  }

  private String release(String text) {
    return HELD_TEXT
        .matcher(text)
        .replaceAll(
            found -> {
              String kept = heldText(found);
              return Matcher.quoteReplacement(
                  kept.startsWith("```") ? kept : kept.replaceAll("\\s+", " "));
            });
  }

  private static int closingBrace(String text, int start) {
    int depth = 0;
    for (int i = start; i < text.length(); i++) {
      if (text.charAt(i) == '{') {
        depth++;
      } else if (text.charAt(i) == '}' && --depth == 0) {
        return i;
      }
    }
    return -1;
  }

  private static String entities(String text) {
    return ENTITY.matcher(text).replaceAll(found -> Matcher.quoteReplacement(entity(found)));
  }

  private static String entity(MatchResult found) {
    if (found.group(3) != null) {
      return ENTITIES.getOrDefault(found.group(3), found.group());
    }
    int codePoint =
        found.group(1) != null
            ? Integer.parseInt(found.group(1))
            : Integer.parseInt(found.group(2), 16);
    return codePoint == 0 ? "" : Character.toString(codePoint);
  }
}
