package io.stubwright.processor.read.text;

import io.stubwright.processor.model.Doc;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A doc comment, as Markdown.
 *
 * @param tags by name, and for {@code param} and {@code throws} by name and subject
 */
public record Javadoc(String body, Map<String, String> tags) {
  private static final Pattern BLOCK_TAG =
      Pattern.compile("@(?:(param|throws|exception)\\s+(?:[^\\s.]+\\.)*(\\S+)|(\\w+))\\s*");
  private static final Pattern SENTENCE_END =
      Pattern.compile("(?<!\\be\\.g|\\bi\\.e)[.?!](?=\\s)|(?=\n)");

  /** Drops the white space in which compilers differ. */
  public static String tidy(String comment) {
    return comment
        .stripIndent()
        .lines()
        .map(Javadoc::tidyLine)
        .collect(Collectors.joining("\n"))
        .strip();
  }

  private static String tidyLine(String line) {
    return (line.startsWith(" ") ? line.substring(1) : line).stripTrailing();
  }

  public static Javadoc parse(String comment) {
    Map<String, StringBuilder> parts = new HashMap<>();
    StringBuilder body = new StringBuilder();
    StringBuilder part = body;
    int openBraces = 0;
    for (String line : comment.lines().toList()) {
      String text = line;
      Matcher tag = BLOCK_TAG.matcher(line.strip());
      if (openBraces == 0 && tag.lookingAt()) {
        String kind = tag.group(1) == null ? tag.group(3) : tag.group(1) + " " + tag.group(2);
        part = new StringBuilder();
        parts.putIfAbsent(kind.replaceFirst("^exception ", "throws "), part);
        text = line.strip().substring(tag.end());
      }
      part.append(text).append('\n');
      for (int i = 0; i < text.length(); i++) {
        if (text.startsWith("{@", i) || (openBraces > 0 && text.charAt(i) == '{')) {
          openBraces++;
        } else if (openBraces > 0 && text.charAt(i) == '}') {
          openBraces--;
        }
      }
    }
    Map<String, String> tags = new HashMap<>();
    parts.forEach((name, text) -> tags.put(name, Markdown.of(text.toString())));
    return new Javadoc(Markdown.of(body.toString()), tags);
  }

  public static Doc doc(String text, boolean deprecated, String deprecation) {
    Matcher end = SENTENCE_END.matcher(text);
    return new Doc(end.find() ? text.substring(0, end.end()) : text, text, deprecated, deprecation);
  }

  public String tag(String name) {
    return tags.getOrDefault(name, "");
  }

  public Doc doc(boolean deprecated) {
    return doc(body, deprecated, tag("deprecated"));
  }

  /** This comment, with what it leaves out taken from the overridden one. */
  public Javadoc or(Javadoc inherited) {
    Map<String, String> both = new HashMap<>(inherited.tags);
    both.putAll(tags);
    return new Javadoc(body.isEmpty() ? inherited.body : body, both);
  }
}
