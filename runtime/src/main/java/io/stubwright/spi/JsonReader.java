package io.stubwright.spi;

import io.stubwright.internal.util.Text;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.TokenStreamContext;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.core.sym.PropertyNameMatcher;

/**
 * A cursor over JSON text. It always stands at a value, and each {@code read} method consumes that
 * value. Nothing is coerced. A value of the wrong kind does not throw: it is recorded as a fault
 * under its path and skipped, and a placeholder is returned, so that one pass finds every fault.
 * Only text that is not JSON throws.
 *
 * <p>For one thread at a time; never blocks.
 */
public final class JsonReader implements AutoCloseable {
  /** The object or parameter list has no more members. */
  public static final int END = PropertyNameMatcher.MATCH_END_OBJECT;

  /** The name is not among the given ones. */
  public static final int UNKNOWN = PropertyNameMatcher.MATCH_UNKNOWN_NAME;

  /** The kinds of JSON value. */
  public enum Kind {
    OBJECT,
    ARRAY,
    STRING,
    NUMBER,
    BOOLEAN,
    NULL
  }

  private final Source source;
  private final JsonParser parser;
  private @Nullable Faults faults;
  private @Nullable TagIndex tags;
  private @Nullable TokenStreamContext pathRoot;

  /** Set while parameters are read by position, to name them in paths. */
  private @Nullable Names positions;

  private boolean closed;
  private int nextPosition;
  private long firstParamsSeen;
  private boolean @Nullable [] laterParamsSeen;

  /** {@link #readVariant} has stepped into the object that a codec is about to begin. */
  private boolean entered;

  /** {@link #readVariant} has also stepped onto its first name, its leading tag, or its end. */
  private boolean peeked;

  private JsonReader(Source source) {
    this.source = source;
    this.parser = source.parser();
  }

  /**
   * Opens a reader at the value in {@code json[from, to)}, which is UTF-8.
   *
   * @param maxDepth how deep arrays and objects may nest
   */
  public static JsonReader open(byte[] json, int from, int to, int maxDepth) {
    JsonReader in = new JsonReader(Source.open(json, from, to, maxDepth));
    if (in.parser.nextToken() == null) {
      throw new StreamReadException(in.parser, "The text is empty");
    }
    return in;
  }

  /** The kind of the value at the cursor. */
  public Kind kind() {
    return switch (parser.currentToken()) {
      case START_OBJECT -> Kind.OBJECT;
      case START_ARRAY -> Kind.ARRAY;
      case VALUE_STRING -> Kind.STRING;
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> Kind.NUMBER;
      case VALUE_TRUE, VALUE_FALSE -> Kind.BOOLEAN;
      case VALUE_NULL -> Kind.NULL;
      default -> throw new IllegalStateException("The value was already read");
    };
  }

  /** Whether the value is {@code null}, which needs no further reading. */
  public boolean isNull() {
    return !entered && parser.currentToken() == JsonToken.VALUE_NULL;
  }

  /** Steps into an object. Returns false after a fault if the value is something else. */
  public boolean beginObject() {
    if (entered) {
      entered = false;
      return true;
    }
    return parser.currentToken() == JsonToken.START_OBJECT || mismatch("an object");
  }

  /**
   * Moves to the value of the next member.
   *
   * @return the position of its name, {@link #UNKNOWN} (then {@link #skip} it), or {@link #END}
   */
  public int nextMember(Names names) {
    if (peeked) {
      String name = nextName();
      return name == null ? END : names.indexOf(name);
    }
    int index = parser.nextNameMatch(names.matcher);
    if (index != END) {
      parser.nextToken();
    }
    return names.resolveAlias(index);
  }

  /** Moves to the value of the next member and returns its name, or null at the object's end. */
  public @Nullable String nextName() {
    JsonToken token = peeked ? parser.currentToken() : parser.nextToken();
    if (peeked && token == JsonToken.VALUE_STRING) {
      peeked = false;
      return parser.currentName();
    }
    peeked = false;
    if (token != JsonToken.PROPERTY_NAME) {
      return null;
    }
    String name = parser.currentName();
    parser.nextToken();
    return name;
  }

  /** Steps into an array. Returns false after a fault if the value is something else. */
  public boolean beginArray() {
    return parser.currentToken() == JsonToken.START_ARRAY || mismatch("an array");
  }

  /** Moves to the next element; false at the array's end. */
  public boolean nextElement() {
    return parser.nextToken() != JsonToken.END_ARRAY;
  }

  /**
   * Finds which variant the object at the cursor is, from its member {@code tag} in any position.
   * The object is still to be read, from {@link #beginObject}; its codec meets the tag as it does
   * any member.
   *
   * @return the position of the tag's value, or {@link #UNKNOWN} after a fault
   */
  public int readVariant(String tag, Names variants) {
    if (!entered && !beginObject()) {
      return UNKNOWN;
    }
    TokenStreamContext object = parser.streamReadContext();
    int start = source.tokenStart();
    String name;
    peeked = true;
    if (parser.nextToken() == JsonToken.PROPERTY_NAME && tag.equals(parser.currentName())) {
      name = parser.nextToken() == JsonToken.VALUE_STRING ? parser.getString() : null;
      parser.skipChildren();
    } else {
      if (tags == null) {
        tags = new TagIndex(source);
      }
      name = tags.find(tag, start);
    }
    int index = name == null ? UNKNOWN : variants.indexOf(name);
    if (index == UNKNOWN) {
      peeked = false;
      while (parser.streamReadContext() == object) {
        parser.nextToken();
        parser.skipChildren();
      }
      faultAt(tag, oneOf(variants));
    } else {
      entered = true;
    }
    return index;
  }

  /** Steps into {@code params}, an object or an array. */
  public void beginParams(Names names) {
    positions = parser.currentToken() == JsonToken.START_ARRAY ? names : null;
    nextPosition = 0;
    firstParamsSeen = 0;
    laterParamsSeen = names.quoted.length > Long.SIZE ? new boolean[names.quoted.length] : null;
  }

  /**
   * Moves to the next parameter, by name or by position. Unknown, repeated and surplus parameters
   * are recorded as faults and passed over.
   *
   * @return the position of the parameter, or {@link #END}
   */
  public int nextParam(Names names) {
    if (positions != null) {
      return nextPositional(names.quoted.length);
    }
    while (true) {
      int index = nextMember(names);
      if (index == END || (index != UNKNOWN && isFirstSight(index))) {
        return index;
      }
      fault(
          index == UNKNOWN
              ? "is not a parameter" + Text.suggestion(parser.currentName(), names.list())
              : "is given twice");
      skip();
    }
  }

  private int nextPositional(int count) {
    while (nextElement()) {
      if (nextPosition < count) {
        return nextPosition++;
      }
      fault("is one too many: the method takes " + count);
      skip();
    }
    return END;
  }

  private boolean isFirstSight(int param) {
    if (laterParamsSeen != null) {
      boolean first = !laterParamsSeen[param];
      laterParamsSeen[param] = true;
      return first;
    }
    long before = firstParamsSeen;
    firstParamsSeen |= 1L << param;
    return firstParamsSeen != before;
  }

  /** Reads {@code true} or {@code false}. */
  public boolean readBoolean() {
    JsonToken token = parser.currentToken();
    return token == JsonToken.VALUE_TRUE
        || (token != JsonToken.VALUE_FALSE && mismatch("true or false"));
  }

  /** Reads a whole number that fits an {@code int}; {@code 5.0} is one. */
  public int readInt() {
    if (parser.currentToken() == JsonToken.VALUE_NUMBER_INT
        && parser.getNumberType() == JsonParser.NumberType.INT) {
      return parser.getIntValue();
    }
    return (int) readLong(Integer.MIN_VALUE, Integer.MAX_VALUE);
  }

  /** Reads a whole number that fits a {@code long}. */
  public long readLong() {
    return isPlainLong() ? parser.getLongValue() : readLong(Long.MIN_VALUE, Long.MAX_VALUE);
  }

  /** Reads a whole number from {@code min} to {@code max}. */
  public long readLong(long min, long max) {
    if (!parser.currentToken().isNumeric()) {
      mismatch("an integer");
      return 0;
    }
    try {
      long value =
          isPlainLong()
              ? parser.getLongValue()
              : new BigDecimal(parser.getString()).longValueExact();
      if (value >= min && value <= max) {
        return value;
      }
    } catch (ArithmeticException | NumberFormatException notALong) {
      // Reported below, as a value out of range is.
    }
    fault("must be an integer from " + min + " to " + max);
    return 0;
  }

  /** Whether the value is a {@code long} that is written with no fraction or exponent. */
  public boolean isPlainLong() {
    return parser.currentToken() == JsonToken.VALUE_NUMBER_INT
        && parser.getNumberType() != JsonParser.NumberType.BIG_INTEGER;
  }

  /** Reads a number as the nearest finite {@code double}. */
  public double readDouble() {
    if (!parser.currentToken().isNumeric()) {
      mismatch("a number");
      return 0;
    }
    double value = parser.getDoubleValue();
    if (Double.isInfinite(value)) {
      fault("is too large for a double");
    }
    return value;
  }

  /** Reads a number as the nearest finite {@code float}. */
  public float readFloat() {
    float value = Float.parseFloat(readNumberText());
    if (Float.isInfinite(value)) {
      fault("is too large for a float");
    }
    return value;
  }

  /** Reads a number as it is written. */
  public String readNumberText() {
    return parser.currentToken().isNumeric() || mismatch("a number") ? parser.getString() : "0";
  }

  /** Reads a string. */
  public String readString() {
    return parser.currentToken() == JsonToken.VALUE_STRING || mismatch("a string")
        ? parser.getString()
        : "";
  }

  /**
   * Reads a string that is one of {@code names}.
   *
   * @param fallback the position that any other string has, or {@link #UNKNOWN} to make it a fault
   * @return its position, or {@link #UNKNOWN} after a fault
   */
  public int readOneOf(Names names, int fallback) {
    boolean isString = parser.currentToken() == JsonToken.VALUE_STRING;
    int index = isString ? names.indexOf(parser.getString()) : UNKNOWN;
    if (index == UNKNOWN && isString) {
      index = fallback;
    }
    if (index == UNKNOWN) {
      fault(oneOf(names));
      skip();
    }
    return index;
  }

  /**
   * Reads the value with a user's codec, which never sees {@code null}. If the codec refuses the
   * value by throwing, or stops half way, the reader still ends up past the value.
   *
   * @return {@code placeholder} after a fault
   */
  public <T extends @Nullable Object> @Nullable T readWith(
      Codec<T> codec, @Nullable T placeholder) {
    if (isNull()) {
      fault("must not be null");
      return placeholder;
    }
    TokenStreamContext holder = Paths.holder(parser);
    int before = faultCount();
    T value = null;
    RuntimeException refusal = null;
    try {
      value = codec.read(this);
    } catch (IllegalArgumentException | ArithmeticException | DateTimeException e) {
      refusal = e;
    }
    entered = false;
    peeked = false;
    while (parser.streamReadContext() != holder) {
      parser.nextToken();
    }
    if (value == null && faultCount() == before) {
      fault(refusal == null ? "is not valid" : Faults.messageOf(refusal));
    }
    return faultCount() == before ? value : placeholder;
  }

  /** Passes over the value. */
  public void skip() {
    parser.skipChildren();
  }

  /** How far the bytes have been read, as an index into them. */
  public int position() {
    return source.position();
  }

  /** Passes over the value, and returns where it starts and ends in the bytes being read. */
  public int[] skipToRange() {
    int start = source.tokenStart();
    parser.skipChildren();
    parser.finishToken();
    return new int[] {start, source.position()};
  }

  /** Records that the value at the cursor, or the one just read, is wrong. */
  public void fault(String message) {
    faultAt(null, message);
  }

  /** Records that a constructor or setter refused the value just read. */
  public void fault(IllegalArgumentException refusal) {
    fault(Faults.messageOf(refusal));
  }

  /**
   * Records a fault of a member of the object or parameter list that was just read to its end.
   *
   * @param member null for the value itself
   */
  public void faultAt(@Nullable String member, String message) {
    if (faults == null) {
      faults = new Faults();
    }
    if (faults.countOne()) {
      List<String> byPosition = positions == null ? List.of() : positions.list();
      faults.add(Paths.of(Paths.holder(parser), pathRoot, byPosition, member), message);
    }
  }

  /** Records that a constructor refused what {@link #faultAt(String, String)} would name. */
  public void faultAt(@Nullable String member, IllegalArgumentException refusal) {
    faultAt(member, Faults.messageOf(refusal));
  }

  /** How many faults there are so far. A value is sound if reading it left this unchanged. */
  public int faultCount() {
    return faults == null ? 0 : faults.count();
  }

  /** The first faults' messages by path, such as {@code order.items[2].qty}. */
  public Map<String, List<String>> faults() {
    return faults == null ? Map.of() : faults.byPath();
  }

  /** Forgets all faults, and lets paths start at the value at the cursor. */
  public void startPaths() {
    faults = null;
    positions = null;
    pathRoot = Paths.holder(parser);
  }

  /** Throws unless the top value has been read and only white space follows it. */
  public void expectEnd() {
    source.expectEnd();
  }

  /** Gives back the buffers. The reader is of no use afterwards. */
  @Override
  public void close() {
    if (!closed) {
      closed = true;
      source.close();
    }
  }

  private boolean mismatch(String expected) {
    fault(
        switch (kind()) {
          case NULL -> "must not be null";
          case OBJECT -> "must be " + expected + ", not an object";
          case ARRAY -> "must be " + expected + ", not an array";
          case STRING -> "must be " + expected + ", not a string";
          case NUMBER -> "must be " + expected + ", not a number";
          case BOOLEAN -> "must be " + expected + ", not a boolean";
        });
    skip();
    return false;
  }

  static String oneOf(Names names) {
    return "must be one of " + Text.abbreviate(String.join(", ", names.list()), 400);
  }
}
