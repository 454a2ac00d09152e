package io.stubwright.processor.emit.openrpc;

import io.stubwright.processor.model.Mode;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.ScalarKind.Json;
import io.stubwright.processor.model.Spelling;
import io.stubwright.processor.model.WireType;
import java.util.List;
import java.util.Locale;
import tools.jackson.databind.node.ObjectNode;

/** The schemas of the built-in scalars, as they are written. */
final class ScalarSchemas {
  private static final List<String> EVERY_TYPE =
      List.of("object", "array", "string", "number", "boolean");
  private static final String INTEGER = "^-?[0-9]+$";
  private static final String NUMBER = "-?[0-9]+(\\.[0-9]+)?([eE][+-]?[0-9]+)?";
  private static final String BOOLEAN = "^(true|false)$";
  private static final String NOT_FINITE = "NaN|-?Infinity";

  private ScalarSchemas() {}

  static ObjectNode of(WireType.Scalar scalar) {
    ScalarKind kind = scalar.kind();
    ObjectNode schema = Schemas.object();
    if (scalar.json() == Json.ANY) {
      EVERY_TYPE.forEach(schema.putArray("type")::add);
      if (kind.isTree()) {
        schema.withArrayProperty("type").add("null");
      }
      return schema;
    }
    schema.put("type", scalar.json().name().toLowerCase(Locale.ROOT));
    if (scalar.json() == Json.STRING) {
      return kind.json() == Json.STRING || kind.isTime()
          ? text(schema, scalar)
          : schema.setAll(ofKey(scalar));
    }
    if (scalar.hasNamesForInfinity()) {
      schema.putArray("type").add("number").add("string");
      schema.put("pattern", "^(" + NOT_FINITE + ")$");
    }
    return scalar.json() == kind.json() ? natural(schema, kind) : counted(schema, scalar);
  }

  /** The schema of a map key, which is a string even where the type is not. */
  static ObjectNode ofKey(WireType.Scalar scalar) {
    ScalarKind kind = scalar.kind();
    ObjectNode schema = Schemas.object();
    boolean isJackson = scalar.spelling().mode().isJackson();
    if (kind.isTime() && isJackson) {
      // Jackson leaves zero seconds out of a key, which no format of JSON Schema allows.
      return schema.put("type", "string").put("x-format", formatName(kind));
    }
    return switch (kind.json()) {
      case INTEGER -> schema.put("pattern", INTEGER);
      case NUMBER -> {
        boolean mayBeInfinite = kind != ScalarKind.BIG_DECIMAL && !scalar.spelling().isStandard();
        yield schema.put(
            "pattern",
            mayBeInfinite ? "^(" + NUMBER + "|" + NOT_FINITE + ")$" : "^" + NUMBER + "$");
      }
      case BOOLEAN -> schema.put("pattern", BOOLEAN);
      case STRING -> text(schema.put("type", "string"), scalar);
      default -> schema.put("type", "string");
    };
  }

  /** OpenRPC's own validator throws on a format that it does not know, such as int32. */
  private static ObjectNode natural(ObjectNode schema, ScalarKind kind) {
    return switch (kind) {
      case BYTE -> schema.put("minimum", Byte.MIN_VALUE).put("maximum", Byte.MAX_VALUE);
      case SHORT -> schema.put("minimum", Short.MIN_VALUE).put("maximum", Short.MAX_VALUE);
      case INT, ATOMIC_INT ->
          schema
              .put("x-format", "int32")
              .put("minimum", Integer.MIN_VALUE)
              .put("maximum", Integer.MAX_VALUE);
      case LONG, ATOMIC_LONG -> schema.put("x-format", "int64");
      case FLOAT -> schema.put("x-format", "float");
      case DOUBLE -> schema.put("x-format", "double");
      case MONTH -> schema.put("minimum", 1).put("maximum", 12);
      default -> schema;
    };
  }

  /** A boolean or a time that is written as a number, or as an array of its fields. */
  private static ObjectNode counted(ObjectNode schema, WireType.Scalar scalar) {
    ScalarKind kind = scalar.kind();
    if (kind == ScalarKind.BOOLEAN) {
      return schema.put("minimum", 0).put("maximum", 1);
    }
    if (scalar.json() == Json.ARRAY) {
      ObjectNode items = schema.putObject("items").put("type", "integer");
      if (kind == ScalarKind.OFFSET_TIME) {
        items.putArray("type").add("integer").add("string");
      }
      return schema.put("x-unit", formatName(kind) + "-fields");
    }
    String step = scalar.json() == Json.NUMBER ? "seconds" : "millis";
    String pattern = scalar.spelling().pattern().toLowerCase(Locale.ROOT);
    return schema.put(
        "x-unit",
        switch (kind) {
          case YEAR -> "year";
          case LOCAL_DATE -> "epoch-days";
          case DURATION -> pattern.isEmpty() ? step : pattern;
          default -> "epoch-" + step;
        });
  }

  private static ObjectNode text(ObjectNode schema, WireType.Scalar scalar) {
    ScalarKind kind = scalar.kind();
    Spelling spelling = scalar.spelling();
    if (!spelling.pattern().isEmpty() && kind != ScalarKind.DURATION) {
      schema.put("x-time-pattern", spelling.pattern());
      Schemas.putText(schema, "x-time-zone", spelling.timezone());
      Schemas.putText(schema, "x-time-locale", spelling.locale());
      return schema;
    }
    Mode mode = spelling.mode();
    boolean dropsRegion = mode.isJackson() && !spelling.features().contains("WRITE_ZONE_ID");
    boolean isDay = mode != Mode.JACKSON_3 && spelling.timezone().isEmpty();
    // No format of JSON Schema is true of the other texts, so they are named by their own.
    ObjectNode own = schema.deepCopy().put("x-format", formatName(kind));
    return switch (kind) {
      case STRING, CHARS, CHAR_SEQUENCE, STRING_BUILDER -> schema;
      case CHAR -> schema.put("minLength", 1).put("maxLength", 1);
      case BYTES, BYTE_BUFFER -> schema.put("contentEncoding", "base64");
      case UUID -> schema.put("format", "uuid");
      case URI -> schema.put("x-format", "iri-reference");
      case INSTANT, OFFSET_DATE_TIME, DATE, TIMESTAMP, CALENDAR ->
          schema.put("format", "date-time");
      case ZONED_DATE_TIME -> dropsRegion ? schema.put("format", "date-time") : own;
      case LOCAL_DATE -> schema.put("format", "date");
      case SQL_DATE -> schema.put("format", isDay ? "date" : "date-time");
      case SQL_TIME -> schema.put("x-format", "local-time");
      case OFFSET_TIME -> mode.isJackson() ? own : schema.put("format", "time");
      case LOCALE -> mode == Mode.JACKSON_2 ? schema.put("x-format", "java-locale") : own;
      default -> own;
    };
  }

  private static String formatName(ScalarKind kind) {
    return kind.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
