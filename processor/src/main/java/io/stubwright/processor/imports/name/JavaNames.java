package io.stubwright.processor.imports.name;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.lang.model.SourceVersion;

/** Spells any text as Java names a type, a member or a constant. */
public final class JavaNames {
  /** Names nest in a class file's name, which has at most 255 bytes. */
  private static final int LONGEST_TYPE = 56;

  private static final int LONGEST_MEMBER = 200;
  private static final Pattern WORD = Pattern.compile("[A-Za-z0-9]+");
  private static final Pattern FOREIGN_LETTER = Pattern.compile("[\\p{L}\\p{N}&&[^\\p{ASCII}]]");
  private static final Pattern FIRST_CAPITALS =
      Pattern.compile("^[A-Z]+?(?=[A-Z][a-z]{2})|^[A-Z]+");
  private static final Set<String> OF_OBJECT =
      Set.of(
          "clone",
          "equals",
          "finalize",
          "getClass",
          "hashCode",
          "notify",
          "notifyAll",
          "toString",
          "wait");

  private JavaNames() {}

  /** {@code BLOCK_HASH} and {@code block hash} are both {@code BlockHash}. */
  public static String type(String text) {
    String name = camel(text);
    return cut(startsWithLetter(name) ? name : "Value" + name, LONGEST_TYPE);
  }

  /** For a record's component, a method or a parameter. */
  public static String member(String text) {
    String words = camel(text);
    String name =
        startsWithLetter(words)
            ? FIRST_CAPITALS
                .matcher(words)
                .replaceFirst(run -> run.group().toLowerCase(Locale.ROOT))
            : "value" + words;
    return SourceVersion.isKeyword(name) || OF_OBJECT.contains(name) || name.equals("yield")
        ? name + "Value"
        : cut(name, LONGEST_MEMBER);
  }

  public static String constant(String text) {
    String name =
        String.join("_", words(text.replaceFirst("^-(?=[0-9])", "minus ")))
            .replaceAll("(?<=[a-z])(?=[A-Z])|(?<=[A-Z0-9])(?=[A-Z][a-z]{2})", "_")
            .toUpperCase(Locale.ROOT);
    if (name.isEmpty()) {
      return text.isEmpty() ? "EMPTY" : constant(symbols(text));
    }
    return cut(startsWithLetter(name) ? name : "VALUE_" + name, LONGEST_MEMBER);
  }

  /** The name of one element of what has this name. */
  public static String singular(String name) {
    if (name.matches(".*[a-z]{2}ies") && !name.matches("(?i).*(series|species|cookies|movies)")) {
      return name.substring(0, name.length() - 3) + "y";
    } else if (name.matches(".*(ss|sh|tch|x|tatus)es")) {
      return name.substring(0, name.length() - 2);
    }
    return name.matches(".+[a-z&&[^suia]]s") ? name.substring(0, name.length() - 1) : name + "Item";
  }

  /** Whether the text has any words, and no more than so many. A longer title is a sentence. */
  public static boolean isPhrase(String text, int mostWords) {
    long words = WORD.matcher(text).results().count();
    return words > 0 && (words <= mostWords || !text.contains(" "));
  }

  private static String camel(String text) {
    return words(text).stream()
        .map(word -> word.matches(".*[a-z].*") ? word : word.toLowerCase(Locale.ROOT))
        .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
        .collect(Collectors.joining());
  }

  /** Only ASCII is safe in every source encoding and file system. */
  private static List<String> words(String text) {
    String bare = Normalizer.normalize(text, Normalizer.Form.NFKD).replaceAll("[\\p{M}']", "");
    String ascii =
        FOREIGN_LETTER
            .matcher(bare)
            .replaceAll(letter -> " u" + Integer.toHexString(letter.group().codePointAt(0)) + " ");
    return WORD.matcher(ascii).results().map(MatchResult::group).toList();
  }

  /** For a value such as {@code <=}, which has no letter. */
  private static String symbols(String text) {
    return text.codePoints()
        .mapToObj(c -> c < 128 ? Character.getName(c) : "u" + Integer.toHexString(c))
        .map(name -> name.replace(" SIGN", ""))
        .collect(Collectors.joining(" "));
  }

  private static boolean startsWithLetter(String name) {
    return !name.isEmpty() && Character.isLetter(name.charAt(0));
  }

  private static String cut(String name, int most) {
    return name.substring(0, Math.min(name.length(), most));
  }
}
