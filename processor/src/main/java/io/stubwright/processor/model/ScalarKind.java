package io.stubwright.processor.model;

import java.util.Arrays;
import java.util.Optional;

/** The built-in types that have no type arguments. */
public enum ScalarKind {
  VOID("java.lang.Void", Json.NULL),
  BOOLEAN("java.lang.Boolean", Json.BOOLEAN),
  BYTE("java.lang.Byte", Json.INTEGER),
  SHORT("java.lang.Short", Json.INTEGER),
  INT("java.lang.Integer", Json.INTEGER),
  LONG("java.lang.Long", Json.INTEGER),
  BIG_INTEGER("java.math.BigInteger", Json.INTEGER),
  FLOAT("java.lang.Float", Json.NUMBER),
  DOUBLE("java.lang.Double", Json.NUMBER),
  BIG_DECIMAL("java.math.BigDecimal", Json.NUMBER),
  CHAR("java.lang.Character", Json.STRING),
  STRING("java.lang.String", Json.STRING),
  BYTES("byte[]", Json.STRING),
  UUID("java.util.UUID", Json.STRING),
  URI("java.net.URI", Json.STRING),
  LOCALE("java.util.Locale", Json.STRING),
  CURRENCY("java.util.Currency", Json.STRING),
  INSTANT("java.time.Instant", Json.STRING),
  LOCAL_DATE("java.time.LocalDate", Json.STRING),
  LOCAL_TIME("java.time.LocalTime", Json.STRING),
  LOCAL_DATE_TIME("java.time.LocalDateTime", Json.STRING),
  OFFSET_DATE_TIME("java.time.OffsetDateTime", Json.STRING),
  OFFSET_TIME("java.time.OffsetTime", Json.STRING),
  ZONED_DATE_TIME("java.time.ZonedDateTime", Json.STRING),
  YEAR("java.time.Year", Json.STRING),
  YEAR_MONTH("java.time.YearMonth", Json.STRING),
  MONTH_DAY("java.time.MonthDay", Json.STRING),
  DURATION("java.time.Duration", Json.STRING),
  PERIOD("java.time.Period", Json.STRING),
  ZONE_ID("java.time.ZoneId", Json.STRING),
  ZONE_OFFSET("java.time.ZoneOffset", Json.STRING),
  OBJECT_NODE("tools.jackson.databind.node.ObjectNode", Json.OBJECT),
  ARRAY_NODE("tools.jackson.databind.node.ArrayNode", Json.ARRAY),
  JSON_NODE("tools.jackson.databind.JsonNode", Json.ANY),
  OBJECT("java.lang.Object", Json.ANY);

  /** The JSON that a scalar is. */
  public enum Json {
    NULL,
    BOOLEAN,
    INTEGER,
    NUMBER,
    STRING,
    OBJECT,
    ARRAY,
    ANY
  }

  private final String javaName;
  private final Json json;

  ScalarKind(String javaName, Json json) {
    this.javaName = javaName;
    this.json = json;
  }

  public static Optional<ScalarKind> named(String javaName) {
    return Arrays.stream(values()).filter(kind -> kind.javaName.equals(javaName)).findFirst();
  }

  /** The qualified name of the class; for a primitive, of its box. */
  public String javaName() {
    return javaName;
  }

  public Json json() {
    return json;
  }

  public boolean isNumber() {
    return json == Json.INTEGER || json == Json.NUMBER;
  }

  public boolean isTime() {
    return javaName.startsWith("java.time.");
  }

  /** Whether a value lies in the past or the future. */
  public boolean isPointInTime() {
    return compareTo(INSTANT) >= 0 && compareTo(MONTH_DAY) <= 0;
  }

  /** Whether it can be a map key, a header or a cookie. */
  public boolean hasText() {
    return this != BYTES && (isNumber() || json == Json.STRING || json == Json.BOOLEAN);
  }
}
