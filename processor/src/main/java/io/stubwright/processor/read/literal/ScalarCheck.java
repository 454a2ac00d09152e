package io.stubwright.processor.read.literal;

import io.stubwright.processor.model.Constraint;
import io.stubwright.processor.model.Constraint.Plain;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.read.text.JsonText;
import java.math.BigDecimal;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Base64;
import java.util.Currency;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Judges one literal value as the runtime would. */
final class ScalarCheck {
  private static final int LARGEST_SCALE = 1000;

  private ScalarCheck() {}

  static boolean fits(JsonNode value, ScalarKind kind) {
    try {
      return switch (kind.json()) {
        case NULL -> value.isNull();
        case BOOLEAN -> value.isBoolean();
        case OBJECT -> value.isObject();
        case ARRAY -> value.isArray();
        case ANY -> true;
        case INTEGER, NUMBER -> value.isNumber() && fits(value.decimalValue(), kind);
        case STRING ->
            value.isString()
                && parse(TimeLiterals.standard(value.stringValue(), kind), kind).isPresent();
      };
    } catch (RuntimeException refused) {
      // Each parser of the JDK has an exception of its own.
      return false;
    }
  }

  /** Whether the value keeps the rule. One that only the running program can judge passes. */
  static boolean holds(Constraint.Rule rule, JsonNode value, @Nullable ScalarKind kind) {
    if (rule instanceof Constraint.Bound bound) {
      return number(value)
          .map(number -> number.compareTo(bound.limit()) * (bound.lower() ? 1 : -1))
          .filter(side -> side > 0 || (side == 0 && bound.inclusive()))
          .isPresent();
    } else if (rule instanceof Constraint.Digits digits) {
      return number(value)
          .map(BigDecimal::stripTrailingZeros)
          .filter(n -> n.signum() == 0 || n.precision() - n.scale() <= digits.integer())
          .filter(n -> n.scale() <= digits.fraction())
          .isPresent();
    } else if (rule instanceof Constraint.Size size) {
      long actual = size(value, kind);
      return actual >= size.min() && actual <= size.max();
    } else if (rule instanceof Constraint.Length length) {
      int actual = value.stringValue().length();
      return actual >= length.size().min() && actual <= length.size().max();
    } else if (rule instanceof Constraint.Composite composite) {
      Predicate<Constraint> holds = part -> holds(part.rule(), value, kind);
      return switch (composite.junction()) {
        case ALL -> composite.parts().stream().allMatch(holds);
        case ANY -> composite.parts().stream().anyMatch(holds);
        case NONE -> true;
      };
    } else if (rule instanceof Constraint.Matches matches) {
      return Pattern.compile(matches.regex(), matches.flags())
          .matcher(value.stringValue())
          .matches();
    } else if (rule instanceof Plain plain) {
      return switch (plain) {
        case NOT_BLANK -> !value.stringValue().isBlank();
        case EMAIL -> value.stringValue().matches("|.+@[^@\\s]+");
        case TRUE -> value.booleanValue();
        case FALSE -> !value.booleanValue();
        case NULL -> false;
        case UNIQUE -> value.valueStream().distinct().count() == value.size();
      };
    }
    return true;
  }

  /**
   * A user's codec cannot run at compile time, but a literal can be checked against its schema's
   * type and pattern.
   */
  static Optional<String> schemaFault(JsonNode value, JsonNode schema) {
    String type = schema.path("type").isString() ? schema.path("type").stringValue() : "";
    String actual = value.getNodeType().name().toLowerCase(Locale.ROOT);
    if (!type.isEmpty() && !type.replace("integer", "number").equals(actual)) {
      return Optional.of(" must be a JSON " + type);
    }
    JsonNode pattern = schema.path("pattern");
    try {
      return value.isString()
              && pattern.isString()
              && !Pattern.compile(pattern.stringValue()).matcher(value.stringValue()).find()
          ? Optional.of(" must match " + pattern.stringValue())
          : Optional.empty();
    } catch (IllegalArgumentException notJavasDialect) {
      return Optional.empty();
    }
  }

  private static long size(JsonNode value, @Nullable ScalarKind kind) {
    if (kind == ScalarKind.BYTES) {
      return Base64.getDecoder().decode(value.stringValue()).length;
    }
    return value.isString() ? value.stringValue().codePoints().count() : value.size();
  }

  private static Optional<BigDecimal> number(JsonNode value) {
    return (value.isString() ? JsonText.parse(value.stringValue()) : Optional.of(value))
        .filter(JsonNode::isNumber)
        .map(JsonNode::decimalValue);
  }

  private static boolean fits(BigDecimal number, ScalarKind kind) {
    return Math.abs((long) number.scale()) <= LARGEST_SCALE
        && switch (kind) {
          case BYTE -> number.toBigIntegerExact().bitLength() < Byte.SIZE;
          case SHORT -> number.toBigIntegerExact().bitLength() < Short.SIZE;
          case INT -> number.toBigIntegerExact().bitLength() < Integer.SIZE;
          case LONG -> number.toBigIntegerExact().bitLength() < Long.SIZE;
          case BIG_INTEGER -> number.stripTrailingZeros().scale() <= 0;
          case FLOAT -> Float.isFinite(number.floatValue());
          case DOUBLE -> Double.isFinite(number.doubleValue());
          default -> true;
        };
  }

  private static Optional<?> parse(String text, ScalarKind kind) {
    return switch (kind) {
      case CHAR -> Optional.of(text).filter(one -> one.length() == 1);
      case UUID ->
          Optional.of(UUID.fromString(text)).filter(id -> id.toString().equalsIgnoreCase(text));
      case BYTES -> Optional.of(Base64.getDecoder().decode(text));
      case URI -> Optional.of(URI.create(text));
      case LOCALE -> Optional.of(new Locale.Builder().setLanguageTag(text).build());
      case CURRENCY -> Optional.of(Currency.getInstance(text));
      case INSTANT -> Optional.of(Instant.parse(text));
      case LOCAL_DATE -> Optional.of(LocalDate.parse(text));
      case LOCAL_TIME -> Optional.of(LocalTime.parse(text));
      case LOCAL_DATE_TIME -> Optional.of(LocalDateTime.parse(text));
      case OFFSET_DATE_TIME -> Optional.of(OffsetDateTime.parse(text));
      case OFFSET_TIME -> Optional.of(OffsetTime.parse(text));
      case ZONED_DATE_TIME -> Optional.of(ZonedDateTime.parse(text));
      case YEAR -> Optional.of(Year.parse(text));
      case YEAR_MONTH -> Optional.of(YearMonth.parse(text));
      case MONTH_DAY -> Optional.of(MonthDay.parse(text));
      case DURATION -> Optional.of(Duration.parse(text));
      case PERIOD -> Optional.of(Period.parse(text));
      case ZONE_ID -> Optional.of(ZoneId.of(text));
      case ZONE_OFFSET -> Optional.of(ZoneOffset.of(text));
      default -> Optional.of(text);
    };
  }
}
