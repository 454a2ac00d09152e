package io.stubwright.processor.imports.draft;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import io.stubwright.processor.imports.schema.Alternative;
import io.stubwright.processor.imports.schema.Binding;
import io.stubwright.processor.imports.schema.JsonType;
import io.stubwright.processor.imports.schema.Labels;
import io.stubwright.processor.imports.schema.Rules;
import io.stubwright.processor.model.ScalarKind;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** The Java types of strings, numbers and booleans. */
final class Scalars {
  private static final ClassName HEX_QUANTITY = ClassName.get("io.stubwright", "HexQuantity");
  private static final ClassName HEX_BYTES = ClassName.get("io.stubwright", "HexBytes");
  private static final Pattern SIZED =
      Pattern.compile("(u?)(?:int|i|(?<=u))(8|16|32|64|128|256|512)?");
  private static final Pattern WIDE_NAME =
      Pattern.compile("(?i)(?<![a-z])(u(int)?_?(64|128|256)|i(nt)?_?(128|256)|big_?int)");

  private static final Map<String, Class<?>> BY_FORMAT =
      Map.of(
          "uuid", UUID.class,
          "date-time", OffsetDateTime.class,
          "date", LocalDate.class,
          "time", OffsetTime.class);

  /** The kinds that our own documents name in {@code x-format} in every mode. */
  private static final Set<ScalarKind> OWN_FORMATS =
      EnumSet.of(
          ScalarKind.LOCALE,
          ScalarKind.CURRENCY,
          ScalarKind.LOCAL_TIME,
          ScalarKind.LOCAL_DATE_TIME,
          ScalarKind.ZONED_DATE_TIME,
          ScalarKind.YEAR,
          ScalarKind.YEAR_MONTH,
          ScalarKind.MONTH_DAY,
          ScalarKind.DURATION,
          ScalarKind.PERIOD,
          ScalarKind.ZONE_ID,
          ScalarKind.ZONE_OFFSET,
          ScalarKind.TIME_ZONE,
          ScalarKind.URL,
          ScalarKind.PATH,
          ScalarKind.FILE,
          ScalarKind.INET_ADDRESS,
          ScalarKind.INET_SOCKET_ADDRESS,
          ScalarKind.PATTERN,
          ScalarKind.CHARSET);

  private final boolean isOurs;

  Scalars(boolean isOurs) {
    this.isOurs = isOurs;
  }

  /** A number or bytes that the schema spells in hex need no codec to be named. */
  static Use bound(Binding binding, Alternative one) {
    ClassName codec = binding.codec();
    if (codec == null && one.rules().text("pattern").matches("(?s)\\^?\\(?0(x|\\[xX]).*")) {
      if (binding.type().equals(TypeName.get(BigInteger.class))) {
        codec = HEX_QUANTITY;
      } else if (binding.type().equals(ArrayTypeName.of(TypeName.BYTE))) {
        codec = HEX_BYTES;
      }
    }
    return Use.of(new Use.Plain(binding.type(), codec));
  }

  static boolean isHex(Use use) {
    ClassName codec = use.kind() instanceof Use.Plain plain ? plain.codec() : null;
    return codec != null && List.of(HEX_QUANTITY, HEX_BYTES).contains(codec.topLevelClassName());
  }

  /** The type of a string arm that has others beside it. */
  static Use besideText(Use use) {
    if (use.is(byte[].class)) {
      // Many a word is also base64, and would be sent on with other letters or with padding.
      return Use.of(String.class);
    }
    return use.kind() instanceof Use.Plain plain && HEX_QUANTITY.equals(plain.codec())
        ? Use.of(new Use.Plain(plain.type(), HEX_QUANTITY.nestedClass("Unpadded")))
        : use;
  }

  Use of(Alternative one) {
    Map<String, JsonNode> keywords = Demands.of(one);
    Rules rules = one.rules();
    String format =
        rules.text(rules.has("x-format") ? "x-format" : "format").toLowerCase(Locale.ROOT);
    if (one.type() == JsonType.STRING) {
      return Use.of(new Use.Plain(text(rules, keywords), null)).with(keywords);
    }
    Class<?> type;
    if (one.type() == JsonType.BOOLEAN) {
      type = boolean.class;
    } else if (one.type() == JsonType.INTEGER || SIZED.matcher(format).matches()) {
      type = integer(one, format, keywords);
    } else {
      // Only a decimal keeps every number as it came: a double would turn 5 into 5.0.
      type =
          switch (format) {
            case "double" -> double.class;
            case "float" -> isOurs ? float.class : double.class;
            default -> BigDecimal.class;
          };
    }
    if (type == int.class || type == long.class || type == double.class || type == float.class) {
      keywords.remove("x-format");
    }
    if (isOurs && rules.has("pattern") && (type == double.class || type == float.class)) {
      String codec = type == double.class ? "OfDouble" : "OfFloat";
      return Use.of(
              new Use.Plain(
                  TypeName.get(type), ClassName.get("io.stubwright", "JacksonNumbers", codec)))
          .with(keywords);
    }
    return Use.of(type).with(keywords);
  }

  /** Takes from the keywords what the type says. */
  private TypeName text(Rules rules, Map<String, JsonNode> keywords) {
    String format = rules.text("format");
    String own = isOurs ? rules.text("x-format") : "";
    Optional<ScalarKind> named =
        OWN_FORMATS.stream()
            .filter(kind -> kind.name().replace('_', '-').equalsIgnoreCase(own))
            .findFirst();
    if (BY_FORMAT.containsKey(format)) {
      keywords.remove("format");
      return TypeName.get(BY_FORMAT.get(format));
    } else if (rules.text("contentEncoding").equals("base64")) {
      keywords.remove("contentEncoding");
      return ArrayTypeName.of(TypeName.BYTE);
    } else if (isOurs ? own.equals("iri-reference") : format.matches("[ui]ri(-reference)?")) {
      keywords.remove("x-format");
      return TypeName.get(URI.class);
    } else if (named.isPresent()) {
      keywords.remove("x-format");
      return ClassName.bestGuess(named.get().javaName());
    }
    return TypeName.get(String.class);
  }

  /** Takes from the keywords the bounds that the type has anyway. */
  private Class<?> integer(Alternative one, String format, Map<String, JsonNode> keywords) {
    Matcher sized = SIZED.matcher(format);
    Class<?> type;
    if (sized.matches()) {
      boolean isUnsigned = !sized.group(1).isEmpty();
      int bits =
          (sized.group(2) == null ? 64 : Integer.parseInt(sized.group(2))) + (isUnsigned ? 1 : 0);
      if (isUnsigned) {
        keywords.putIfAbsent("minimum", JsonNodeFactory.instance.numberNode(0));
      }
      type =
          bits <= 32
              ? int.class
              : bits <= 64 || isWithin(keywords, Long.MAX_VALUE) ? long.class : BigInteger.class;
    } else if (isOurs) {
      type =
          spans(keywords, Byte.MAX_VALUE)
              ? byte.class
              : spans(keywords, Short.MAX_VALUE) ? short.class : BigInteger.class;
    } else if (isWithin(keywords, Integer.MAX_VALUE)) {
      type = int.class;
    } else {
      type =
          isWithin(keywords, Long.MAX_VALUE) || !looksWide(one, keywords)
              ? long.class
              : BigInteger.class;
    }
    if (type != BigInteger.class) {
      long most =
          type == long.class
              ? Long.MAX_VALUE
              : type == int.class
                  ? Integer.MAX_VALUE
                  : type == short.class ? Short.MAX_VALUE : Byte.MAX_VALUE;
      keywords.entrySet().removeIf(bound -> isImplied(bound.getKey(), bound.getValue(), most));
    }
    return type;
  }

  /** With no format and no bounds an integer is a long, unless something hints at more. */
  private static boolean looksWide(Alternative one, Map<String, JsonNode> keywords) {
    var origin = one.origin();
    return keywords.values().stream().anyMatch(Scalars::isWide)
        || one.values().stream().anyMatch(Scalars::isWide)
        || (origin != null
            && (WIDE_NAME
                    .matcher(
                        String.join(
                            " ",
                            Labels.key(origin).orElse(""),
                            origin.text("title"),
                            Labels.description(origin)))
                    .find()
                || isWide(origin.json().path("default"))
                || origin.json().path("examples").valueStream().anyMatch(Scalars::isWide)));
  }

  private static boolean isWide(JsonNode number) {
    return number.isNumber() && !fits(number, Long.MAX_VALUE);
  }

  private static boolean isWithin(Map<String, JsonNode> keywords, long most) {
    JsonNode lower = keywords.getOrDefault("minimum", keywords.get("exclusiveMinimum"));
    JsonNode upper = keywords.getOrDefault("maximum", keywords.get("exclusiveMaximum"));
    return lower != null && upper != null && fits(lower, most) && fits(upper, most);
  }

  private static boolean spans(Map<String, JsonNode> keywords, long most) {
    return isWithin(keywords, most)
        && keywords.entrySet().stream()
            .anyMatch(bound -> isImplied(bound.getKey(), bound.getValue(), most));
  }

  private static boolean fits(JsonNode number, long most) {
    return compare(number, -most - 1) >= 0 && compare(number, most) <= 0;
  }

  private static boolean isImplied(String keyword, JsonNode limit, long most) {
    return (keyword.equals("minimum") && compare(limit, -most - 1) <= 0)
        || (keyword.equals("maximum") && compare(limit, most) >= 0);
  }

  private static int compare(JsonNode number, long limit) {
    return number.decimalValue().compareTo(BigDecimal.valueOf(limit));
  }
}
