package io.stubwright.processor.read.constraint;

import io.stubwright.processor.model.Constraint;
import io.stubwright.processor.model.Constraint.Junction;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.ConstraintUses;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Hibernate Validator's common constraints, as rules that need no validator at run time. */
final class HibernateRules {
  private static final String VALIDATORS =
      "org.hibernate.validator.internal.constraintvalidators.hv.";

  /** The first digits of a UUID's fourth group, for each variant. */
  private static final List<String> UUID_VARIANTS = List.of("01234567", "89ab", "cd");

  private HibernateRules() {}

  /** Empty for one that is left to {@link #validatorOf its validator}. */
  static Optional<List<Constraint>> of(AnnotationUse annotation) {
    if (!annotation.name().startsWith(ConstraintUses.HIBERNATE)) {
      return Optional.empty();
    }
    return switch (annotation.simpleName()) {
      case "Length" -> Optional.of(length(annotation, true));
      case "CodePointLength" ->
          annotation.text("normalizationStrategy", "NONE").equals("NONE")
              ? Optional.of(length(annotation, false))
              : Optional.empty();
      case "Range" -> Optional.of(range(annotation));
      case "URL" -> Optional.of(url(annotation));
      case "UUID" -> Optional.of(uuid(annotation));
      case "UniqueElements" ->
          Optional.of(JakartaRules.one(Constraint.Plain.UNIQUE, "must have unique elements"));
      case "CreditCardNumber" -> Optional.of(luhn(annotation, false, "a credit card number"));
      case "LuhnCheck" ->
          annotation.values().keySet().stream().anyMatch(key -> key.endsWith("Index"))
              ? Optional.empty()
              : Optional.of(luhn(annotation, true, "a number with a Luhn check digit"));
      case "DurationMin" -> Optional.of(duration(annotation, true));
      case "DurationMax" -> Optional.of(duration(annotation, false));
      default -> Optional.empty();
    };
  }

  /** The class that checks one of Hibernate's constraints, which their declarations do not name. */
  static Optional<String> validatorOf(AnnotationUse annotation) {
    // These cannot work without Hibernate's own context.
    boolean needsEngine = annotation.simpleName().matches(".*ScriptAssert|BitcoinAddress");
    return annotation.name().startsWith(ConstraintUses.HIBERNATE) && !needsEngine
        ? Optional.of(annotation.name().replace(ConstraintUses.HIBERNATE, VALIDATORS) + "Validator")
        : Optional.empty();
  }

  private static List<Constraint> length(AnnotationUse annotation, boolean inUnits) {
    int min = annotation.integer("min", 0);
    int max = annotation.integer("max", Integer.MAX_VALUE);
    Constraint.Size size = new Constraint.Size(min, max);
    return JakartaRules.size(min, max).stream()
        .map(sized -> sized.message().replace("size", "length"))
        .map(message -> new Constraint(inUnits ? new Constraint.Length(size) : size, message))
        .toList();
  }

  private static List<Constraint> range(AnnotationUse annotation) {
    String min = annotation.text("min", "0");
    String max = annotation.text("max", String.valueOf(Long.MAX_VALUE));
    List<Constraint> bounds = new ArrayList<>(JakartaRules.bound(min, true, true));
    bounds.addAll(JakartaRules.bound(max, false, true));
    boolean isOpen = Long.parseLong(max) == Long.MAX_VALUE;
    return asOne(bounds, isOpen ? "must be at least " + min : "must be from " + min + " to " + max);
  }

  private static List<Constraint> url(AnnotationUse annotation) {
    String protocol = annotation.text("protocol", "");
    String host = annotation.text("host", "");
    int port = annotation.integer("port", -1);
    String words =
        "must be a URL"
            + (protocol.isEmpty() ? "" : " with the protocol " + protocol)
            + (host.isEmpty() ? "" : " on the host " + host)
            + (port == -1 ? "" : " at port " + port);
    List<Constraint> url = test(ScalarKind.STRING, "isUrl", words, protocol, host, port);
    if (annotation.text("regexp", ".*").equals(".*")) {
      return url;
    }
    Constraint pattern = JakartaRules.pattern(annotation);
    return asOne(List.of(url.get(0), pattern), words + ", and " + pattern.message());
  }

  private static List<Constraint> uuid(AnnotationUse annotation) {
    String letterCase = annotation.text("letterCase", "LOWER_CASE");
    String versions =
        numbers(annotation, "version", 1, 5, 15)
            .mapToObj(Integer::toHexString)
            .collect(Collectors.joining());
    String variants =
        numbers(annotation, "variant", 0, 2, 2)
            .mapToObj(UUID_VARIANTS::get)
            .collect(Collectors.joining());
    String regex =
        "%1$s{8}-%1$s{4}-%2$s%1$s{3}-%3$s%1$s{3}-%1$s{12}"
                .formatted(
                    digits("0-9", "a-f", letterCase),
                    digits(versions, letterCase),
                    digits(variants, letterCase))
            + (annotation.flag("allowNil", true) ? "|0{8}-0{4}-0{4}-0{4}-0{12}" : "")
            + (annotation.flag("allowEmpty", false) ? "|" : "");
    return JakartaRules.one(new Constraint.Matches(regex, 0), "must be a valid UUID");
  }

  /**
   * The numbers of an attribute, which by default are those from {@code least} to {@code usual}.
   */
  private static IntStream numbers(
      AnnotationUse annotation, String key, int least, int usual, int greatest) {
    if (!annotation.values().containsKey(key)) {
      return IntStream.rangeClosed(least, usual);
    }
    List<Integer> given = annotation.list(key, Integer.class);
    if (given.isEmpty() || given.stream().anyMatch(n -> n < least || n > greatest)) {
      throw new IllegalArgumentException("a " + key + " is from " + least + " to " + greatest);
    }
    return given.stream().mapToInt(Integer::intValue).sorted().distinct();
  }

  private static String digits(String hex, String letterCase) {
    return digits(hex.replaceAll("\\D", ""), hex.replaceAll("\\d", ""), letterCase);
  }

  private static String digits(String decimal, String letters, String letterCase) {
    return "["
        + decimal
        + (letterCase.equals("UPPER_CASE") ? "" : letters)
        + (letterCase.equals("LOWER_CASE") ? "" : letters.toUpperCase(Locale.ROOT))
        + "]";
  }

  private static List<Constraint> luhn(AnnotationUse annotation, boolean lenient, String what) {
    boolean skipsOthers = annotation.flag("ignoreNonDigitCharacters", lenient);
    String words = "must be " + what + (skipsOthers ? "" : ", in digits only");
    return test(ScalarKind.STRING, "passesLuhn", words, skipsOthers);
  }

  private static List<Constraint> duration(AnnotationUse annotation, boolean lower) {
    Duration limit;
    try {
      limit =
          Duration.ofDays(amount(annotation, "days"))
              .plusHours(amount(annotation, "hours"))
              .plusMinutes(amount(annotation, "minutes"))
              .plusSeconds(amount(annotation, "seconds"))
              .plusMillis(amount(annotation, "millis"))
              .plusNanos(amount(annotation, "nanos"));
    } catch (ArithmeticException e) {
      throw new IllegalArgumentException("no Duration is that long", e);
    }
    boolean inclusive = annotation.flag("inclusive", true);
    String relation =
        lower ? (inclusive ? "at least" : "longer than") : (inclusive ? "at most" : "shorter than");
    return test(
        ScalarKind.DURATION,
        lower ? "isLonger" : "isShorter",
        "must be " + relation + " " + limit,
        limit.getSeconds(),
        limit.getNano(),
        inclusive);
  }

  private static long amount(AnnotationUse annotation, String unit) {
    return Long.parseLong(annotation.text(unit, "0"));
  }

  private static List<Constraint> test(
      ScalarKind kind, String method, String words, Object... arguments) {
    return JakartaRules.one(new Constraint.Test(kind, method, List.of(arguments), words), words);
  }

  private static List<Constraint> asOne(List<Constraint> parts, String message) {
    return JakartaRules.one(
        new Constraint.Composite(Junction.ALL, List.copyOf(parts), List.of()), message);
  }
}
