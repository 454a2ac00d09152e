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
  /** Only Jackson 3 has it as a number. Elsewhere it is an enum like any other. */
  MONTH("java.time.Month", Json.INTEGER),
  DATE("java.util.Date", Json.STRING),
  CALENDAR("java.util.Calendar", Json.STRING),
  TIMESTAMP("java.sql.Timestamp", Json.STRING),
  SQL_DATE("java.sql.Date", Json.STRING),
  SQL_TIME("java.sql.Time", Json.STRING),
  TIME_ZONE("java.util.TimeZone", Json.STRING),
  URL("java.net.URL", Json.STRING),
  PATH("java.nio.file.Path", Json.STRING),
  FILE("java.io.File", Json.STRING),
  INET_ADDRESS("java.net.InetAddress", Json.STRING),
  INET_SOCKET_ADDRESS("java.net.InetSocketAddress", Json.STRING),
  PATTERN("java.util.regex.Pattern", Json.STRING),
  CHARSET("java.nio.charset.Charset", Json.STRING),
  BYTE_BUFFER("java.nio.ByteBuffer", Json.STRING),
  CHARS("char[]", Json.STRING),
  CHAR_SEQUENCE("java.lang.CharSequence", Json.STRING),
  STRING_BUILDER("java.lang.StringBuilder", Json.STRING),
  NUMBER("java.lang.Number", Json.NUMBER),
  ATOMIC_BOOLEAN("java.util.concurrent.atomic.AtomicBoolean", Json.BOOLEAN),
  ATOMIC_INT("java.util.concurrent.atomic.AtomicInteger", Json.INTEGER),
  ATOMIC_LONG("java.util.concurrent.atomic.AtomicLong", Json.INTEGER),
  OBJECT_NODE_2("com.fasterxml.jackson.databind.node.ObjectNode", Json.OBJECT),
  ARRAY_NODE_2("com.fasterxml.jackson.databind.node.ArrayNode", Json.ARRAY),
  JSON_NODE_2("com.fasterxml.jackson.databind.JsonNode", Json.ANY),
  SERIALIZABLE("java.io.Serializable", Json.ANY),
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

  public String simpleName() {
    return javaName.substring(javaName.lastIndexOf('.') + 1);
  }

  /** What it is unless its {@link Spelling} says otherwise. */
  public Json json() {
    return json;
  }

  /** Whether it is one of the numbers that have a value of their own to compare. */
  public boolean isNumber() {
    return isAmong(BYTE, BIG_DECIMAL);
  }

  public boolean isTime() {
    return javaName.startsWith("java.time.");
  }

  /** Whether a value lies in the past or the future. */
  public boolean isPointInTime() {
    return isAmong(INSTANT, MONTH_DAY) || isAmong(DATE, SQL_DATE);
  }

  /** Whether the runtime makes its codec on demand, and has no constant for it. */
  public boolean isSpelledByFormat() {
    return isAmong(MONTH, STRING_BUILDER);
  }

  /** Whether it is a tree that has a node for {@code null}. */
  public boolean isTree() {
    return this == JSON_NODE || this == JSON_NODE_2;
  }

  private boolean isAmong(ScalarKind first, ScalarKind last) {
    return compareTo(first) >= 0 && compareTo(last) <= 0;
  }

  /** Whether it can be a map key, a header or a cookie. */
  boolean hasText(Mode mode) {
    return switch (this) {
      case BYTES, BYTE_BUFFER, CHARS, STRING_BUILDER, CALENDAR, PATTERN, SQL_TIME -> false;
      // As keys Jackson writes what it cannot read.
      case INET_ADDRESS, INET_SOCKET_ADDRESS, TIME_ZONE -> !mode.isJackson();

      default -> isNumber() || json == Json.STRING || this == BOOLEAN || this == MONTH;
    };
  }
}
