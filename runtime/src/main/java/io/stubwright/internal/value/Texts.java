package io.stubwright.internal.value;

import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.IllformedLocaleException;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parsers for the JDK's values where the JDK's own take too much, or take too long. */
public final class Texts {
  /** Some patterns take quadratic time to compile. */
  private static final int LONGEST_PATTERN = 1000;

  private static final int LONGEST_LOCALE = 255;
  private static final Pattern LOCALE =
      Pattern.compile("([A-Za-z]*)(?:_([A-Za-z0-9]*))?(?:_(\\w*?))??(?:_?#(.+))?");

  private Texts() {}

  /** Takes a {@code file:} URI, or a plain path. */
  public static Path path(String text) {
    if (text.regionMatches(true, 0, "file:", 0, "file:".length())) {
      return Path.of(URI.create(text));
    }
    // One letter before a colon is a drive. Any other scheme would choose a file system.
    if (text.matches("(?s)[A-Za-z][A-Za-z0-9+.-]+:.*")) {
      throw new IllegalArgumentException();
    }
    return Path.of(text);
  }

  public static Pattern pattern(String text) {
    if (text.length() > LONGEST_PATTERN) {
      throw new IllegalArgumentException();
    }
    return Pattern.compile(text);
  }

  /** The JDK gives GMT for any name that it does not know. */
  public static TimeZone timeZone(String text) {
    boolean isOffset = text.matches("GMT[+-]\\d\\d?(:?\\d\\d){0,2}");
    TimeZone zone = isOffset || Zones.NAMES.contains(text) ? TimeZone.getTimeZone(text) : null;
    if (zone == null || (isOffset && zone.getID().equals("GMT"))) {
      throw new IllegalArgumentException();
    }
    return zone;
  }

  /** For each name that it does not know, the JDK would search the class path. */
  public static Charset charset(String text) {
    Charset charset = Charsets.BY_NAME.get(text);
    if (charset == null) {
      throw new IllegalArgumentException();
    }
    return charset;
  }

  /** Takes what {@link Locale#toString} gives, such as {@code zh_TW_#Hant}, or a language tag. */
  public static Locale locale(String text) {
    if (text.length() > LONGEST_LOCALE) {
      throw new IllegalArgumentException();
    }
    Matcher parts = LOCALE.matcher(text);
    try {
      if (!parts.matches()) {
        return new Locale.Builder().setLanguageTag(text).build();
      }
      Locale base =
          new Locale(
              parts.group(1),
              Objects.requireNonNullElse(parts.group(2), ""),
              Objects.requireNonNullElse(parts.group(3), ""));
      String rest = parts.group(4);
      return rest == null || base.hasExtensions() ? base : withScriptAndExtensions(base, rest);
    } catch (IllformedLocaleException malformed) {
      throw new IllegalArgumentException(malformed);
    }
  }

  private static Locale withScriptAndExtensions(Locale base, String rest) {
    Locale more = new Locale.Builder().setLanguageTag("und-" + rest.replace('_', '-')).build();
    return new Locale.Builder()
        .setLocale(more)
        .setLanguage(base.getLanguage())
        .setRegion(base.getCountry())
        .setVariant(base.getVariant())
        .build();
  }

  private static final class Zones {
    static final Set<String> NAMES = Set.copyOf(Arrays.asList(TimeZone.getAvailableIDs()));
  }

  private static final class Charsets {
    static final Map<String, Charset> BY_NAME = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    static {
      for (Charset charset : Charset.availableCharsets().values()) {
        BY_NAME.put(charset.name(), charset);
        charset.aliases().forEach(alias -> BY_NAME.put(alias, charset));
      }
    }
  }
}
