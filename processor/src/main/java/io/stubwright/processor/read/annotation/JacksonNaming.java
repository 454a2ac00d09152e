package io.stubwright.processor.read.annotation;

import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;

/** Jackson's own naming strategies, which turn a Java name into a wire name. */
public final class JacksonNaming {
  private JacksonNaming() {}

  /** The strategy of a class with these annotations. One of the user's own is reported. */
  public static UnaryOperator<String> of(
      List<AnnotationUse> annotations, Findings findings, Site site) {
    String strategy = Jackson.find(annotations, "JsonNaming").map(AnnotationUse::value).orElse("");
    return switch (strategy.replaceFirst("^(com\\.fasterxml|tools)\\.jackson\\..*\\.", "")) {
      case "", "PropertyNamingStrategy", "LowerCamelCaseStrategy" -> name -> name;
      case "SnakeCaseStrategy" -> JacksonNaming::snakeCase;
      case "UpperSnakeCaseStrategy" -> name -> snakeCase(name).toUpperCase(Locale.ROOT);
      case "LowerCaseStrategy" -> name -> name.toLowerCase(Locale.ROOT);
      case "UpperCamelCaseStrategy" -> n -> Character.toUpperCase(n.charAt(0)) + n.substring(1);
      case "KebabCaseStrategy" -> name -> separated(name, "-");
      case "LowerDotCaseStrategy" -> name -> separated(name, ".");
      default -> {
        String found = "@JsonNaming(" + strategy + ") is code that cannot run at compile time";
        findings.report(Problem.UNSUPPORTED_JACKSON, site, found);
        yield name -> name;
      }
    };
  }

  /** A run of capitals is one word, and a leading underscore is dropped. */
  private static String snakeCase(String name) {
    return name.replaceFirst("^_", "")
        .replaceAll("(?<=[^_\\p{Lu}])(?=\\p{Lu})", "_")
        .toLowerCase(Locale.ROOT);
  }

  /** The last of a run of capitals starts the next word. */
  private static String separated(String name, String separator) {
    String upper = "[^\\p{Ll}\\p{N}_$]";
    String other = "[\\p{Ll}\\p{N}_$]";
    return name.replaceAll(
            "(?<=" + other + ")(?=" + upper + ")|(?<=" + upper + ")(?=" + upper + other + ")",
            separator)
        .toLowerCase(Locale.ROOT);
  }
}
