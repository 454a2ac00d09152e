package io.stubwright.processor.compat;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** The rules that a reader has for one value, and that a writer is not known to keep. */
final class Constraints {
  // Nothing is deduced from these keywords: the writer must have the very same.
  private static final List<String> OPAQUE =
      List.of("not", "if", "then", "else", "$dynamicRef", "$recursiveRef", "x-unit");
  private static final List<String> OPAQUE_OF_STRINGS =
      List.of(
          "format",
          "x-format",
          "contentEncoding",
          "contentMediaType",
          "contentSchema",
          "x-time-pattern",
          "x-time-zone",
          "x-time-locale");
  private static final List<String> OPAQUE_OF_ARRAYS =
      List.of("contains", "minContains", "maxContains", "unevaluatedItems");
  private static final List<String> OPAQUE_OF_OBJECTS =
      List.of("dependencies", "dependentRequired", "dependentSchemas", "unevaluatedProperties");

  private static final Pattern INTEGER_FORMAT = Pattern.compile("(u?)int(8|16|32|64|128|256)?");
  private static final List<String> BY_PRECISION = List.of("float", "double", "decimal");

  /** A least value. A greatest one is kept as the least of the negated values. */
  private record Limit(BigDecimal value, boolean exclusive) implements Comparable<Limit> {
    @Override
    public int compareTo(Limit other) {
      int order = value.compareTo(other.value);
      return order != 0 ? order : Boolean.compare(exclusive, other.exclusive);
    }
  }

  private final Shape writer;
  private final Shape reader;
  private final List<String> unmet = new ArrayList<>();

  private Constraints(Shape writer, Shape reader) {
    this.writer = writer;
    this.reader = reader;
  }

  /** In words, for two shapes of one type. */
  static List<String> unmet(Shape writer, Shape reader) {
    Constraints rules = new Constraints(writer, reader);
    switch (writer.type()) {
      case INTEGER, NUMBER -> rules.numbers();
      case STRING -> rules.strings();
      case ARRAY -> rules.arrays();
      case OBJECT -> rules.objects();
      case BOOLEAN, NULL -> {}
    }
    OPAQUE.forEach(rules::same);
    if (writer.type() != Shape.Type.NULL) {
      reader.elements("x-constraints").stream()
          .filter(rule -> !writer.elements("x-constraints").contains(rule))
          .forEach(rule -> rules.unmet.add("the rule " + rule));
    }
    return rules.unmet;
  }

  private void numbers() {
    for (boolean lower : List.of(true, false)) {
      List<Limit> demanded = range(reader, lower, !reader.onlyListsValuesOf(writer));
      bound(range(writer, lower, true), demanded, lower, "");
    }
    if (writer.type() == Shape.Type.NUMBER && precision(writer) > precision(reader)) {
      unmet.add("the precision of a " + BY_PRECISION.get(precision(reader)));
    }
    for (JsonNode step : reader.get("multipleOf")) {
      if (writer.get("multipleOf").stream().noneMatch(own -> isMultiple(own, step))) {
        unmet.add("multipleOf " + step);
      }
    }
  }

  private static boolean isMultiple(JsonNode number, JsonNode step) {
    return number.equals(step)
        || (number.isNumber()
            && step.isNumber()
            && step.decimalValue().signum() > 0
            && number.decimalValue().remainder(step.decimalValue()).signum() == 0);
  }

  private void strings() {
    sizes("Length", " characters", value -> (int) value.stringValue().codePoints().count());
    OPAQUE_OF_STRINGS.forEach(this::same);
    for (JsonNode pattern : reader.get("pattern")) {
      if (!writer.get("pattern").contains(pattern) && !allValuesMatch(pattern.asString(""))) {
        unmet.add("the pattern " + pattern);
      }
    }
  }

  private void arrays() {
    sizes("Items", " items", JsonNode::size);
    if (isUnique(reader) && !isUnique(writer)) {
      unmet.add("unique items");
    }
    OPAQUE_OF_ARRAYS.forEach(this::same);
  }

  private void objects() {
    sizes("Properties", " entries", JsonNode::size);
    OPAQUE_OF_OBJECTS.forEach(this::same);
  }

  private void sizes(String noun, String unit, Function<JsonNode, Integer> measure) {
    for (boolean lower : List.of(true, false)) {
      String keyword = (lower ? "min" : "max") + noun;
      List<Limit> kept = limits(writer, keyword, lower, false);
      addListed(writer, value -> BigDecimal.valueOf(measure.apply(value)), lower, kept);
      if (lower) {
        kept.add(new Limit(BigDecimal.ZERO, false));
      }
      bound(kept, limits(reader, keyword, lower, false), lower, unit);
    }
  }

  private void bound(List<Limit> kept, List<Limit> demanded, boolean lower, String unit) {
    if (demanded.isEmpty()) {
      return;
    }
    Limit limit = Collections.max(demanded);
    if (kept.isEmpty() || Collections.max(kept).compareTo(limit) < 0) {
      String relation =
          lower
              ? (limit.exclusive() ? "more than " : "at least ")
              : (limit.exclusive() ? "less than " : "at most ");
      unmet.add(relation + signed(limit.value(), lower) + unit);
    }
  }

  private static List<Limit> range(Shape shape, boolean lower, boolean byValues) {
    List<Limit> limits = limits(shape, lower ? "minimum" : "maximum", lower, false);
    limits.addAll(limits(shape, lower ? "exclusiveMinimum" : "exclusiveMaximum", lower, true));
    if (byValues) {
      addListed(shape, JsonNode::decimalValue, lower, limits);
    }
    formats(shape).flatMap(format -> limitOf(format, lower).stream()).forEach(limits::add);
    for (JsonNode node : shape.rules().all()) {
      // Draft 4 has a flag beside the limit.
      JsonNode limit = node.path(lower ? "minimum" : "maximum");
      JsonNode flag = node.path(lower ? "exclusiveMinimum" : "exclusiveMaximum");
      if (limit.isNumber() && flag.isBoolean() && flag.booleanValue()) {
        limits.add(new Limit(signed(limit.decimalValue(), lower), true));
      }
    }
    if (shape.type() == Shape.Type.INTEGER) {
      limits.replaceAll(Constraints::toWhole);
    }
    return limits;
  }

  /** So that "more than 0" and "at least 1" are the same for an integer. */
  private static Limit toWhole(Limit limit) {
    return new Limit(
        limit.exclusive()
            ? limit.value().setScale(0, RoundingMode.FLOOR).add(BigDecimal.ONE)
            : limit.value().setScale(0, RoundingMode.CEILING),
        false);
  }

  /** The limit that a format such as {@code int32} or {@code uint64} sets. */
  private static Optional<Limit> limitOf(String format, boolean lower) {
    Matcher integer = INTEGER_FORMAT.matcher(format);
    if (!integer.matches()) {
      return Optional.empty();
    }
    boolean unsigned = !integer.group(1).isEmpty();
    if (unsigned && lower) {
      return Optional.of(new Limit(BigDecimal.ZERO, false));
    }
    return Optional.ofNullable(integer.group(2))
        .map(bits -> BigDecimal.valueOf(2).pow(Integer.parseInt(bits) - (unsigned ? 0 : 1)))
        .map(power -> new Limit((lower ? power : power.subtract(BigDecimal.ONE)).negate(), false));
  }

  private static List<Limit> limits(Shape shape, String keyword, boolean lower, boolean exclusive) {
    List<Limit> limits = new ArrayList<>();
    for (JsonNode limit : shape.get(keyword)) {
      if (limit.isNumber()) {
        limits.add(new Limit(signed(limit.decimalValue(), lower), exclusive));
      }
    }
    return limits;
  }

  /** A list of values is a limit too. */
  private static void addListed(
      Shape shape, Function<JsonNode, BigDecimal> measure, boolean lower, List<Limit> limits) {
    shape.values().stream()
        .flatMap(List::stream)
        .map(value -> new Limit(signed(measure.apply(value), lower), false))
        .min(Limit::compareTo)
        .ifPresent(limits::add);
  }

  private static BigDecimal signed(BigDecimal value, boolean lower) {
    return lower ? value : value.negate();
  }

  private void same(String keyword) {
    reader.get(keyword).stream()
        .filter(
            rule ->
                writer.get(keyword).stream()
                    .noneMatch(
                        own ->
                            Definitions.areSame(
                                alone(writer, keyword, own), alone(reader, keyword, rule))))
        .forEach(rule -> unmet.add(keyword.replace("x-", "") + " " + rule));
  }

  /** A schema of just this keyword. */
  private static Schema alone(Shape shape, String keyword, JsonNode rule) {
    return Schema.of(
        shape.rules().document(), JsonNodeFactory.instance.objectNode().set(keyword, rule));
  }

  private boolean allValuesMatch(String regex) {
    Optional<List<JsonNode>> values = writer.values();
    try {
      return values.isPresent()
          && values.get().stream()
              .map(JsonNode::stringValue)
              .allMatch(Pattern.compile(regex).asPredicate());
    } catch (PatternSyntaxException notJava) {
      return false;
    }
  }

  private static int precision(Shape shape) {
    int rank = 0;
    while (rank < BY_PRECISION.size() - 1 && !hasFormat(shape, BY_PRECISION.get(rank))) {
      rank++;
    }
    return rank;
  }

  private static boolean hasFormat(Shape shape, String format) {
    return formats(shape).anyMatch(format::equals);
  }

  private static Stream<String> formats(Shape shape) {
    return Stream.of("x-format", "format")
        .flatMap(keyword -> shape.get(keyword).stream())
        .map(given -> given.asString(""));
  }

  private static boolean isUnique(Shape shape) {
    return shape.get("uniqueItems").stream().anyMatch(unique -> unique.asBoolean(false));
  }
}
