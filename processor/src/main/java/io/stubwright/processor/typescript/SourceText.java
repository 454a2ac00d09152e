package io.stubwright.processor.typescript;

import io.stubwright.processor.model.Doc;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.StringNode;

/** Puts the user's text into TypeScript, where it stays text. */
final class SourceText {
  private static final Pattern PLAIN_NAME = Pattern.compile("[A-Za-z_$][A-Za-z0-9_$]*");

  /** Code is matched so that it is passed over: an at sign in it starts no tag. */
  private static final Pattern CODE_OR_AT = Pattern.compile("(?s)```.*?```|`[^`\n]*`|@");

  private static final int WIDTH = 100;

  private SourceText() {}

  static String literal(String text) {
    // Old parsers end a line at U+2028, and a lone surrogate has no UTF-8.
    return Pattern.compile("[\\u0085\\u2028\\u2029\\p{Cs}]")
        .matcher(StringNode.valueOf(text).toString())
        .replaceAll(c -> String.format(Locale.ROOT, "\\\\u%04x", c.group().codePointAt(0)));
  }

  /** The name of a property, quoted if it must be. */
  static String key(String name) {
    return PLAIN_NAME.matcher(name).matches() ? name : literal(name);
  }

  static String identifier(String javaName) {
    return javaName.replaceAll("[^\\p{L}\\p{Nd}_$]", "_");
  }

  /** Takes this name, or the first like it with a number that is free. */
  static String unique(String wanted, Set<String> taken) {
    String name = wanted;
    for (int suffix = 2; !taken.add(name); suffix++) {
      name = wanted + suffix;
    }
    return name;
  }

  static String capitalized(String name) {
    return name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
  }

  /** Lines between braces or brackets, indented. */
  static String block(String open, List<String> lines, String close) {
    if (lines.isEmpty()) {
      return open + close;
    }
    return lines.stream()
        .flatMap(String::lines)
        .map(line -> line.isEmpty() ? line : "  " + line)
        .collect(Collectors.joining("\n", open + "\n", "\n" + close));
  }

  /** Markdown in which nothing starts a tag. */
  static String prose(String markdown) {
    return CODE_OR_AT
        .matcher(markdown)
        .replaceAll(m -> Matcher.quoteReplacement(m.group().equals("@") ? "\\@" : m.group()));
  }

  /**
   * A TSDoc comment and its line end, or nothing. Paragraphs and tags are already {@link #prose}.
   */
  static String comment(Doc doc, List<String> paragraphs, List<String> tags) {
    List<String> allTags = new ArrayList<>(tags);
    if (doc.deprecated()) {
      allTags.add(("@deprecated " + prose(doc.deprecation())).strip());
    }
    List<String> parts = new ArrayList<>(List.of(prose(doc.description())));
    parts.addAll(paragraphs);
    parts.add(String.join("\n", allTags));
    parts.removeIf(String::isBlank);
    List<String> lines =
        String.join("\n\n", parts)
            .replace("*/", "*\\/")
            .replaceAll("[\\p{Cntrl}\\u0085\\u2028\\u2029&&[^\n]]", " ")
            .lines()
            .toList();
    if (lines.isEmpty()) {
      return "";
    }
    if (lines.size() == 1 && lines.get(0).length() < WIDTH) {
      return "/** " + lines.get(0) + " */\n";
    }
    return lines.stream()
        .map(line -> (" * " + line).stripTrailing())
        .collect(Collectors.joining("\n", "/**\n", "\n */\n"));
  }

  static String comment(Doc doc) {
    return comment(doc, List.of(), List.of());
  }

  /** A string, number, boolean or null, which is both a value and a type. */
  static String constant(JsonNode value) {
    return value.isString() ? literal(value.stringValue()) : value.toString();
  }
}
