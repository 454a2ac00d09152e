package io.stubwright.spi;

import io.stubwright.internal.json.FaultPaths;
import io.stubwright.internal.json.Lookahead;
import io.stubwright.internal.json.NameTable;
import io.stubwright.internal.json.Tokens;
import io.stubwright.internal.util.Text;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over JSON text. It always stands at a value, and each {@code read} method consumes that
 * value. Nothing is coerced. A value of the wrong kind does not throw: it is recorded as a fault
 * under its path and skipped, and a placeholder is returned, so that one pass finds every fault.
 * Only text that is not JSON throws.
 *
 * <p>For one thread at a time; never blocks.
 */
public final class JsonReader implements FaultSink {
  /** The object or parameter list has no more members. */
  public static final int END = Tokens.END;

  /** The name is not among the given ones. */
  public static final int UNKNOWN = NameTable.UNKNOWN;

  /** The kinds of JSON value. */
  public enum Kind {
    OBJECT,
    ARRAY,
    STRING,
    NUMBER,
    BOOLEAN,
    NULL
  }

  // About how many bytes of heap each part of a value takes once a codec has read it.
  private static final int REFERENCE_BYTES = 4;
  private static final int SLOT_BYTES = 8;
  private static final int OBJECT_BYTES = 16;
  private static final int STRING_BYTES = 47;
  private static final int NUMBER_BYTES = 64;
  private static final int LIST_BYTES = 80;
  private static final int MAP_BYTES = 160;
  private static final int MAP_ENTRY_BYTES = 48;

  // The meter is paid ahead in growing steps, which keeps it out of the loops of codecs.
  private static final int FIRST_STEP = 4096;
  private static final int LARGEST_STEP = 128 << 10;

  private final Tokens tokens;
  private final int from;
  private @Nullable LongConsumer meter;
  private long creditBytes = FIRST_STEP;
  private int stepBytes = FIRST_STEP;
  private @Nullable Faults faults;
  private @Nullable Lookahead lookahead;
  private @Nullable LocaleGuard locales;
  private int pathDepth;

  /** Set while parameters are read by position, to name them in paths. */
  private @Nullable Names positions;

  private boolean skipsUnknownParams;

  /** Set if null at one of its optional positions is no argument. */
  private @Nullable MethodSpec<?> absentIfNull;

  private int nextPosition;
  private long firstParamsSeen;
  private boolean @Nullable [] laterParamsSeen;

  /** What {@link HashGuard} has charged for the sets and maps of this reader. */
  long hashWork;

  /** How many sets and maps are being read that will hash what is read now. */
  int openGuards;

  /** Whether it reads for a server, which holds its callers to the contract. */
  boolean readsParams;

  private JsonReader(Tokens tokens, int from) {
    this.tokens = tokens;
    this.from = from;
  }

  /**
   * Opens a reader at the value in {@code json[from, to)}, which is UTF-8.
   *
   * @param maxDepth how deep arrays and objects may nest
   */
  public static JsonReader open(byte[] json, int from, int to, int maxDepth) {
    return new JsonReader(new Tokens(json, from, to, maxDepth), from);
  }

  /** The kind of the value at the cursor. */
  public Kind kind() {
    return kindOf(tokens);
  }

  static Kind kindOf(Tokens value) {
    return switch (value.token()) {
      case Tokens.OBJECT -> Kind.OBJECT;
      case Tokens.ARRAY -> Kind.ARRAY;
      case Tokens.STRING -> Kind.STRING;
      case Tokens.NUMBER -> Kind.NUMBER;
      case Tokens.TRUE, Tokens.FALSE -> Kind.BOOLEAN;
      case Tokens.NULL -> Kind.NULL;
      default -> throw new IllegalStateException("The value was already read");
    };
  }

  /** Whether the value is {@code null}, which needs no further reading. */
  public boolean isNull() {
    return tokens.token() == Tokens.NULL;
  }

  /** Steps into an object. Returns false after a fault if the value is something else. */
  public boolean beginObject() {
    return tokens.token() == Tokens.OBJECT || mismatch("an object");
  }

  /**
   * Moves to the value of the next member.
   *
   * @return the position of its name, {@link #UNKNOWN} (then {@link #skip} it), or {@link #END}
   */
  public int nextMember(Names names) {
    int index = tokens.nextMember(names.table);
    if (index == END) {
      countAndPay(OBJECT_BYTES + (long) REFERENCE_BYTES * names.table.size());
    }
    return index;
  }

  /** Moves to the value of the next member and returns its name, or null at the object's end. */
  public @Nullable String nextName() {
    if (!tokens.nextMember()) {
      countAndPay(MAP_BYTES);
      return null;
    }
    return entryName();
  }

  /** The name of the member at the cursor, paid for as the key of a map. */
  String entryName() {
    String name = memberName();
    countAndPay(MAP_ENTRY_BYTES + STRING_BYTES + 2L * name.length());
    return name;
  }

  /**
   * Moves to the next member of an object that is written as an array.
   *
   * @param position that of the member before, or {@link #END} at first
   * @return its position, {@link #UNKNOWN} past the last of the names, or {@link #END}
   */
  public int nextPosition(Names names, int position) {
    if (!nextElement(REFERENCE_BYTES, OBJECT_BYTES + REFERENCE_BYTES * names.table.size())) {
      return END;
    }
    return position == UNKNOWN || position + 1 == names.table.size() ? UNKNOWN : position + 1;
  }

  /** Steps into an array. Returns false after a fault if the value is something else. */
  public boolean beginArray() {
    return tokens.token() == Tokens.ARRAY || mismatch("an array");
  }

  /** Moves to the next element; false at the array's end. */
  public boolean nextElement() {
    return nextElement(SLOT_BYTES, LIST_BYTES);
  }

  /** As {@link #nextElement}, for a codec that fills a Java array, which takes less memory. */
  public boolean nextArrayElement() {
    return nextElement(SLOT_BYTES, OBJECT_BYTES);
  }

  /** As {@link #nextElement}, for a codec that fills a set, which takes more memory. */
  public boolean nextSetElement() {
    return nextElement(SLOT_BYTES + MAP_ENTRY_BYTES, MAP_BYTES);
  }

  private boolean nextElement(int entryBytes, int containerBytes) {
    boolean more = tokens.nextElement();
    countAndPay(more ? entryBytes : containerBytes);
    return more;
  }

  /**
   * Finds which variant the object at the cursor is, from its member {@code tag} in any position.
   * The object is still to be read, from {@link #beginObject}; its codec meets the tag as it does
   * any member.
   *
   * @return the position of the tag's value, or {@link #UNKNOWN} after a fault
   */
  public int readVariant(String tag, Names variants) {
    if (!beginObject()) {
      return UNKNOWN;
    }
    String name = lookahead().tag(tag);
    int index = name == null ? UNKNOWN : variants.indexOf(name);
    if (index == UNKNOWN) {
      skip();
      faultAt(tag, keepsFaults() ? oneOf(variants) : "");
    }
    return index;
  }

  /**
   * Sets what {@link #nextParam} passes over with no fault.
   *
   * @param unknown named parameters that the method does not have
   * @param nullsOf null at the optional positions of this method, if one is given
   */
  public void tolerate(boolean unknown, @Nullable MethodSpec<?> nullsOf) {
    readsParams = true;
    skipsUnknownParams = unknown;
    absentIfNull = nullsOf;
  }

  Lookahead lookahead() {
    if (lookahead == null) {
      lookahead = new Lookahead(tokens, this::countAndPay);
    }
    return lookahead;
  }

  /** The scanner, for a look at its value that leaves it where it is. */
  Tokens cursor() {
    return tokens;
  }

  /** Whether the codec reads the scalar at a fork with no fault. This reader is left as it is. */
  boolean isReadBy(Codec<?> codec, Tokens scalar) {
    JsonReader trial = new JsonReader(scalar.fork(), scalar.start());
    trial.locales = locales();
    codec.read(trial);
    return trial.faultCount() == 0;
  }

  /** Steps into {@code params}, an object or an array. */
  public void beginParams(Names names) {
    positions = tokens.token() == Tokens.ARRAY ? names : null;
    nextPosition = 0;
    firstParamsSeen = 0;
    laterParamsSeen = names.table.size() > Long.SIZE ? new boolean[names.table.size()] : null;
  }

  /**
   * Moves to the next parameter, by name or by position. Unknown, repeated and surplus parameters
   * are recorded as faults and passed over.
   *
   * @return the position of the parameter, or {@link #END}
   */
  public int nextParam(Names names) {
    if (positions != null) {
      return nextPositional(names.table.size());
    }
    while (true) {
      int index = nextMember(names);
      if (index == END || (index != UNKNOWN && isFirstSight(index))) {
        return index;
      }
      if (index != UNKNOWN) {
        fault("is given twice");
      } else if (!skipsUnknownParams) {
        fault(
            "is not a parameter"
                + (keepsFaults() ? Text.suggestion(memberName(), names.list()) : ""));
      }
      skip();
    }
  }

  private int nextPositional(int count) {
    while (nextElement()) {
      if (nextPosition >= count) {
        fault("is one too many: the method takes " + count);
        skip();
      } else if (absentIfNull != null && isNull() && absentIfNull.isOptional(nextPosition)) {
        nextPosition++;
      } else {
        return nextPosition++;
      }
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
    return tokens.token() == Tokens.TRUE
        || (tokens.token() != Tokens.FALSE && mismatch("true or false"));
  }

  /** Reads a whole number that fits an {@code int}; {@code 5.0} is one. */
  public int readInt() {
    return (int) readLong(Integer.MIN_VALUE, Integer.MAX_VALUE);
  }

  /** Reads a whole number that fits a {@code long}. */
  public long readLong() {
    return readLong(Long.MIN_VALUE, Long.MAX_VALUE);
  }

  /** Reads a whole number from {@code min} to {@code max}. */
  public long readLong(long min, long max) {
    if (tokens.isLong()) {
      long value = tokens.longValue();
      if (value >= min && value <= max) {
        // The boxes of small numbers are shared.
        count(value == (byte) value ? 0 : OBJECT_BYTES);
        return value;
      }
    }
    count(OBJECT_BYTES);
    return readAnyAsLong(min, max);
  }

  private long readAnyAsLong(long min, long max) {
    if (tokens.token() != Tokens.NUMBER) {
      mismatch("an integer");
      return 0;
    }
    try {
      long value = new BigDecimal(tokens.numberText()).longValueExact();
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
    return tokens.isLong();
  }

  /** Whether the number at the cursor is written with no fraction or exponent. */
  boolean isDigits() {
    return tokens.isDigits();
  }

  /** Reads a number as the nearest finite {@code double}. */
  public double readDouble() {
    if (tokens.token() != Tokens.NUMBER) {
      mismatch("a number");
      return 0;
    }
    count(OBJECT_BYTES);
    double value = tokens.doubleValue();
    if (Double.isInfinite(value)) {
      fault("is too large for a double");
    }
    return value;
  }

  /** Reads a number as the nearest finite {@code float}. */
  public float readFloat() {
    count(OBJECT_BYTES);
    float value = Float.parseFloat(numberText());
    if (Float.isInfinite(value)) {
      fault("is too large for a float");
    }
    return value;
  }

  /** Reads a number as it is written. */
  public String readNumberText() {
    String text = numberText();
    count(NUMBER_BYTES + text.length() / 2);
    return text;
  }

  private String numberText() {
    return tokens.token() == Tokens.NUMBER || mismatch("a number") ? tokens.numberText() : "0";
  }

  /** Reads a string. */
  public String readString() {
    if (tokens.token() != Tokens.STRING) {
      mismatch("a string");
      return "";
    }
    long bytes = tokens.stringBytes();
    if (bytes == 0) {
      return "";
    }
    count(STRING_BYTES + bytes);
    return tokens.string();
  }

  /**
   * Reads a string that is one of {@code names}.
   *
   * @param fallback the position that any other string has, or {@link #UNKNOWN} to make it a fault
   * @return its position, or {@link #UNKNOWN} after a fault
   */
  public int readOneOf(Names names, int fallback) {
    boolean isString = tokens.token() == Tokens.STRING;
    int index = isString ? tokens.indexIn(names.table) : UNKNOWN;
    if (index == UNKNOWN && isString) {
      index = fallback;
    }
    if (index == UNKNOWN) {
      fault(keepsFaults() ? oneOf(names) : "");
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
    int holder = tokens.holderDepth();
    int before = faultCount();
    T value = null;
    RuntimeException refusal = null;
    try {
      value = codec.read(this);
    } catch (RuntimeException thrown) {
      refusal = Refusals.of(thrown);
    }
    tokens.leaveTo(holder);
    if (value == null && faultCount() == before) {
      fault(refusal == null ? "is not valid" : Faults.messageOf(refusal));
    }
    return faultCount() == before ? value : placeholder;
  }

  /** Passes over the value. */
  public void skip() {
    tokens.leaveTo(tokens.holderDepth());
  }

  /** Passes over the value, and returns where it starts and ends in the bytes being read. */
  public int[] skipToRange() {
    int start = tokens.start();
    skip();
    return new int[] {start, tokens.position()};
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
  @Override
  public void faultAt(@Nullable String member, String message) {
    FaultSink.super.faultAt(member, message);
  }

  /**
   * Records a fault deep inside the value that was just read to its end.
   *
   * @param steps a name for each member, and an {@code Integer} for each element
   */
  @Override
  public void faultInside(List<?> steps, String message) {
    if (faults == null) {
      faults = new Faults();
    }
    if (faults.countOne()) {
      List<String> byPosition = positions == null ? List.of() : positions.list();
      faults.add(FaultPaths.of(tokens, pathDepth, byPosition, steps), message);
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
    pathDepth = tokens.holderDepth();
  }

  /**
   * Tells the meter, in steps of some kilobytes, about how much heap the values take that are read
   * from here on. It may throw to stop the reading.
   */
  public void meter(LongConsumer meter) {
    this.meter = meter;
  }

  /** Counts heap that a value takes. A codec adds what the reader cannot know of. */
  public void count(long bytes) {
    creditBytes -= bytes;
  }

  /**
   * Every value is in an array or object, so it is enough to look at the credit between entries.
   */
  private void countAndPay(long bytes) {
    creditBytes -= bytes;
    if (creditBytes < 0) {
      pay();
    }
  }

  LocaleGuard locales() {
    if (locales == null) {
      locales = new LocaleGuard();
    }
    return locales;
  }

  int bytesRead() {
    return tokens.position() - from;
  }

  private void pay() {
    long bytes = stepBytes - creditBytes;
    creditBytes = stepBytes;
    stepBytes = Math.min(2 * stepBytes, LARGEST_STEP);
    if (meter != null) {
      meter.accept(bytes);
    }
  }

  /** Throws unless the top value has been read and only white space follows it. */
  public void expectEnd() {
    tokens.expectEnd();
  }

  /** Past the cap a fault is only counted, and a costly message would be made for nothing. */
  boolean keepsFaults() {
    return faultCount() < Faults.MOST_KEPT;
  }

  private String memberName() {
    return tokens.name(tokens.holderDepth());
  }

  boolean mismatch(String expected) {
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
