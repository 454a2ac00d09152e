package io.stubwright.processor.read;

import io.stubwright.processor.model.Member;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Which of Jackson's annotations are honoured, and what they say. Jackson 2 and 3 alike. */
final class Jackson {
  private static final Set<String> ANY = Set.of();

  /**
   * The attributes that are honoured or change nothing, each with the values for which it is so.
   */
  private static final Map<String, Map<String, Set<String>>> UNDERSTOOD =
      Map.ofEntries(
          Map.entry(
              "JsonProperty",
              Map.of(
                  "value", ANY,
                  "required", ANY,
                  "isRequired", ANY,
                  "index", ANY,
                  "defaultValue", ANY,
                  "namespace", ANY,
                  "access", Set.of("AUTO", "READ_WRITE", "READ_ONLY"))),
          Map.entry("JsonGetter", Map.of("value", ANY)),
          Map.entry("JsonSetter", Map.of("value", ANY)),
          Map.entry("JsonAlias", Map.of("value", ANY)),
          Map.entry("JsonIgnore", Map.of("value", ANY)),
          Map.entry("JsonIgnoreProperties", Map.of("value", ANY, "ignoreUnknown", ANY)),
          Map.entry(
              "JsonInclude",
              Map.of(
                  "value", Set.of("ALWAYS", "USE_DEFAULTS", "NON_NULL", "NON_ABSENT", "NON_EMPTY"),
                  "content", Set.of("ALWAYS", "USE_DEFAULTS"))),
          Map.entry("JsonValue", Map.of("value", ANY)),
          Map.entry("JsonCreator", Map.of("mode", ANY)),
          Map.entry("JsonNaming", Map.of("value", ANY)),
          Map.entry(
              "JsonTypeInfo",
              Map.of(
                  "use",
                  Set.of("NAME", "SIMPLE_NAME"),
                  "include",
                  Set.of("PROPERTY", "EXISTING_PROPERTY"),
                  "property",
                  ANY,
                  "visible",
                  ANY)),
          Map.entry("JsonSubTypes", Map.of("value", ANY, "failOnRepeatedNames", ANY)),
          Map.entry("JsonTypeName", Map.of("value", ANY)),
          Map.entry("JsonEnumDefaultValue", Map.of()),
          Map.entry("JsonPropertyOrder", Map.of("value", ANY, "alphabetic", ANY)),
          Map.entry("JsonPropertyDescription", Map.of("value", ANY)),
          Map.entry("JsonClassDescription", Map.of("value", ANY)),
          Map.entry("JsonRootName", Map.of("value", ANY, "namespace", ANY)),
          Map.entry("JsonSerialize", Map.of()),
          Map.entry("JsonDeserialize", Map.of()));

  /** Those that Jackson also takes on one property, where they are not honoured. */
  private static final Set<String> ON_CLASSES =
      Set.of("JsonTypeInfo", "JsonSubTypes", "JsonNaming", "JsonIgnoreProperties");

  private Jackson() {}

  static boolean owns(Anno anno) {
    String name = anno.name();
    return (name.startsWith("com.fasterxml.jackson.") || name.startsWith("tools.jackson."))
        && !name.contains(".dataformat.");
  }

  static Optional<Anno> find(List<Anno> annotations, String simpleName) {
    return annotations.stream()
        .filter(a -> owns(a) && a.simpleName().equals(simpleName))
        .findFirst();
  }

  /** Whether a marker such as {@code JsonIgnore} is there and not switched off. */
  static boolean isOn(List<Anno> annotations, String simpleName) {
    return find(annotations, simpleName)
        .filter(anno -> anno.flag("value", true) && !anno.text("mode", "").equals("DISABLED"))
        .isPresent();
  }

  /** Whether the annotations make their element a property. */
  static boolean marksProperty(List<Anno> annotations) {
    return annotations.stream().anyMatch(Jackson::namesProperty);
  }

  static Optional<String> explicitName(List<Anno> annotations) {
    return annotations.stream()
        .filter(Jackson::namesProperty)
        .map(Anno::value)
        .filter(name -> !name.isEmpty())
        .findFirst();
  }

  private static boolean namesProperty(Anno anno) {
    return owns(anno) && anno.simpleName().matches("Json(Property|Getter|Setter)");
  }

  static List<String> aliases(List<Anno> annotations) {
    return find(annotations, "JsonAlias").map(a -> a.list("value", String.class)).orElse(List.of());
  }

  static Optional<Member.Omit> omit(List<Anno> annotations) {
    return find(annotations, "JsonInclude")
        .map(anno -> anno.text("value", "ALWAYS"))
        .filter(value -> !value.equals("USE_DEFAULTS"))
        .map(
            value ->
                switch (value) {
                  case "NON_NULL" -> Member.Omit.NULL;
                  case "NON_ABSENT" -> Member.Omit.ABSENT;
                  case "NON_EMPTY" -> Member.Omit.EMPTY;
                  default -> Member.Omit.NEVER;
                });
  }

  /** Reports what is not honoured on a class or on one of its members. */
  static void check(Reading reading, List<Anno> annotations, boolean onClass, Site site) {
    for (Anno anno : annotations.stream().filter(Jackson::owns).toList()) {
      String name = "@" + anno.simpleName();
      Map<String, Set<String>> attributes = UNDERSTOOD.get(anno.simpleName());
      boolean idle = anno.values().keySet().equals(Set.of("ignoreUnknown"));
      if (attributes == null || (!onClass && !idle && ON_CLASSES.contains(anno.simpleName()))) {
        reading.report(Problem.UNSUPPORTED_JACKSON, site, name + " is not honoured here");
        continue;
      }
      anno.values()
          .forEach(
              (key, value) -> {
                Set<String> allowed = attributes.get(key);
                if (allowed == null
                    || (!allowed.isEmpty() && !allowed.contains(value.toString()))) {
                  String found = name + "(" + key + " = " + value + ") is not honoured";
                  reading.report(Problem.UNSUPPORTED_JACKSON, site, found);
                }
              });
    }
  }

  /** What turns a Java name into a wire name in a class with these annotations. */
  static UnaryOperator<String> naming(Reading reading, List<Anno> annotations, Site site) {
    String strategy = find(annotations, "JsonNaming").map(Anno::value).orElse("");
    return switch (strategy.replaceFirst("^(com\\.fasterxml|tools)\\.jackson\\..*\\.", "")) {
      case "", "PropertyNamingStrategy", "LowerCamelCaseStrategy" -> name -> name;
      case "SnakeCaseStrategy" -> Jackson::snakeCase;
      case "UpperSnakeCaseStrategy" -> name -> snakeCase(name).toUpperCase(Locale.ROOT);
      case "LowerCaseStrategy" -> name -> name.toLowerCase(Locale.ROOT);
      case "UpperCamelCaseStrategy" -> n -> Character.toUpperCase(n.charAt(0)) + n.substring(1);
      case "KebabCaseStrategy" -> name -> separated(name, "-");
      case "LowerDotCaseStrategy" -> name -> separated(name, ".");
      default -> {
        String found = "@JsonNaming(" + strategy + ") is code that cannot run at compile time";
        reading.report(Problem.UNSUPPORTED_JACKSON, site, found);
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
