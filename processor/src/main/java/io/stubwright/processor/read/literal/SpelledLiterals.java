package io.stubwright.processor.read.literal;

import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.Spelling;
import io.stubwright.processor.model.WireType;
import io.stubwright.processor.read.text.JsonText;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.nio.charset.Charset;
import java.text.ParsePosition;
import java.text.SimpleDateFormat;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.TimeZone;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

/**
 * Judges the literals of scalars that have a format, or that are not JSON's or {@code java.time}'s
 * own. A literal is written as the value would be.
 */
final class SpelledLiterals {
  private static final String DAY = "[+-]?\\d{4,}-\\d\\d-\\d\\d";
  private static final String V4 = "((25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)(\\.(?!$)|$)){4}";

  private SpelledLiterals() {}

  static boolean fits(JsonNode value, WireType.Scalar scalar) {
    try {
      return judge(value, scalar);
    } catch (RuntimeException | MalformedURLException refused) {
      // Each parser of the JDK has an exception of its own.
      return false;
    }
  }

  private static boolean judge(JsonNode value, WireType.Scalar scalar)
      throws MalformedURLException {
    ScalarKind kind = scalar.kind();
    if (scalar.hasNamesForInfinity() && value.isString()) {
      return value.stringValue().matches("NaN|-?Infinity");
    }
    if (scalar.json() == kind.json() && scalar.json() != ScalarKind.Json.STRING) {
      return ScalarCheck.fits(value, rangeOf(kind))
          && (kind != ScalarKind.MONTH || (value.intValue() >= 1 && value.intValue() <= 12));
    }
    return switch (scalar.json()) {
      case STRING -> value.isString() && isText(value.stringValue(), scalar);
      case INTEGER ->
          ScalarCheck.fits(value, ScalarKind.LONG)
              && (kind != ScalarKind.BOOLEAN || value.longValue() == 0 || value.longValue() == 1);
      case ARRAY -> value.isArray() && value.size() > 1 && value.get(0).isIntegralNumber();
      default -> value.isNumber();
    };
  }

  private static ScalarKind rangeOf(ScalarKind kind) {
    return switch (kind) {
      case ATOMIC_INT, MONTH -> ScalarKind.INT;
      case ATOMIC_LONG -> ScalarKind.LONG;
      default -> kind;
    };
  }

  private static boolean isText(String text, WireType.Scalar scalar) throws MalformedURLException {
    ScalarKind kind = scalar.kind();
    Spelling spelling = scalar.spelling();
    if (kind.json() != ScalarKind.Json.STRING) {
      return JsonText.parse(text).filter(inner -> ScalarCheck.fits(inner, kind)).isPresent();
    }
    if (!spelling.pattern().isEmpty() && kind != ScalarKind.DURATION) {
      Locale locale = spelling.locale().isEmpty() ? Locale.ENGLISH : new Locale(spelling.locale());
      return kind.isTime()
          ? DateTimeFormatter.ofPattern(spelling.pattern(), locale).parse(text) != null
          : new SimpleDateFormat(spelling.pattern(), locale).parse(text, new ParsePosition(0))
              != null;
    }
    boolean isJackson = spelling.mode().isJackson();
    return switch (kind) {
      case DATE, TIMESTAMP, CALENDAR, SQL_DATE ->
          text.matches(DAY)
              ? (isJackson || kind == ScalarKind.SQL_DATE) && is(text, ScalarKind.LOCAL_DATE)
              : is(text, ScalarKind.INSTANT);
      case SQL_TIME -> is(text, ScalarKind.LOCAL_TIME);
      case YEAR -> isJackson ? text.matches("-?\\d{1,9}") : is(text, kind);
      case LOCALE -> is(text, kind) || (isJackson && text.matches("[A-Za-z]*(_\\w*)?(#[\\w-]+)?"));
      case URL -> new URL(text).getProtocol() != null;
      case PATH -> text.startsWith("file:") || !text.matches("[A-Za-z][A-Za-z0-9+.-]+:.*");
      case INET_ADDRESS ->
          text.matches("localhost|" + V4)
              || (text.contains(":") && URI.create("//[" + text + "]").getHost() != null);
      case INET_SOCKET_ADDRESS -> text.matches("(\\[[^\\]]+]|[^:\\[\\]]+)(:\\d{1,5})?");
      case TIME_ZONE -> text.equals("GMT") || !TimeZone.getTimeZone(text).getID().equals("GMT");
      case PATTERN -> Pattern.compile(text).pattern().length() <= 1000;
      case CHARSET -> Charset.isSupported(text);
      case BYTE_BUFFER -> is(text, ScalarKind.BYTES);
      default -> is(text, kind);
    };
  }

  private static boolean is(String text, ScalarKind kind) {
    return ScalarCheck.fits(JsonText.string(text), kind);
  }
}
