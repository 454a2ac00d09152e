package io.stubwright.spi;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PropertyResourceBundle;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Fills in the message templates of one constraint, from its attributes and the application's
 * {@code ValidationMessages.properties}. No expression is ever evaluated.
 *
 * <p>Immutable. Only its constructor blocks, to read that file.
 */
public final class Messages {
  private static final List<String> BUNDLES =
      List.of(
          "/ValidationMessages.properties",
          "/ContributorValidationMessages.properties",
          "/org/hibernate/validator/ValidationMessages.properties");

  private static final Pattern ESCAPE_OR_KEY = Pattern.compile("\\\\([{}$\\\\])|\\{([^{}]*)}");

  /** Ends keys that name each other. */
  private static final int DEEPEST = 5;

  private final Map<String, String> bundle = new HashMap<>();
  private final Map<String, String> attributes;
  private final String template;
  private final String standard;

  /**
   * Reads the bundles that the annotation's class can see.
   *
   * @param template the annotation's {@code message}
   * @param otherwise takes its place if it cannot be filled in
   */
  public Messages(
      Class<?> annotation, String template, String otherwise, Map<String, String> attributes) {
    BUNDLES.forEach(path -> load(annotation, path));
    this.attributes = Map.copyOf(attributes);
    this.template = template;
    StringBuilder text = new StringBuilder();
    this.standard = fill(template, 0, text) && !text.isEmpty() ? text.toString() : otherwise;
  }

  /** The constraint's own message. */
  public String standard() {
    return standard;
  }

  String template() {
    return template;
  }

  /** A message that a validator has built. What cannot be filled in stays as it is. */
  String of(String custom) {
    if (custom.equals(template)) {
      return standard;
    }
    StringBuilder text = new StringBuilder();
    fill(custom, 0, text);
    return text.toString();
  }

  /** Returns whether every key was known. */
  private boolean fill(String text, int depth, StringBuilder out) {
    boolean whole = true;
    int done = 0;
    Matcher match = ESCAPE_OR_KEY.matcher(text);
    while (match.find()) {
      out.append(text, done, match.start());
      done = match.end();
      String key = match.group(2);
      String entry = key == null || depth == DEEPEST ? null : bundle.get(key);
      if (key == null) {
        out.append(match.group(1));
      } else if (entry != null) {
        whole &= fill(entry, depth + 1, out);
      } else {
        whole &= attributes.containsKey(key);
        out.append(attributes.getOrDefault(key, match.group()));
      }
    }
    out.append(text, done, text.length());
    return whole;
  }

  private void load(Class<?> beside, String path) {
    try (InputStream in = beside.getResourceAsStream(path)) {
      if (in != null) {
        PropertyResourceBundle entries = new PropertyResourceBundle(in);
        entries.keySet().forEach(key -> bundle.putIfAbsent(key, entries.getString(key)));
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + path, e);
    }
  }
}
