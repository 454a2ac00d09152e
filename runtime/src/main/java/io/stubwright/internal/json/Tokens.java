package io.stubwright.internal.json;

import java.util.Arrays;
import tools.jackson.core.io.NumberInput;

/**
 * A strict RFC 8259 scanner over UTF-8 in memory. It checks every byte that it passes, read or
 * skipped, and allocates nothing but the strings that are asked for. It always stands at a token: a
 * whole scalar, a bracket that it has just stepped into, or the end of an array or object.
 */
public final class Tokens {
  public static final int OBJECT = 0;
  public static final int ARRAY = 1;
  public static final int STRING = 2;
  public static final int NUMBER = 3;
  public static final int TRUE = 4;
  public static final int FALSE = 5;
  public static final int NULL = 6;
  public static final int CLOSED = 7;

  /** What {@link #nextMember} returns at the end of the object. */
  public static final int END = -1;

  private static final int LONGEST_NUMBER = 1000;
  private static final int DIGITS_IN_A_LONG = 18;
  private static final int DIGITS_IN_A_DOUBLE = 15;
  private static final int EMPTY_OBJECT = 0;
  private static final int EMPTY_ARRAY = -1;
  private static final int[] NO_LEVELS = {};
  private static final double[] POWERS_OF_TEN = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14
  };

  private final byte[] json;
  private final int end;
  private final int maxDepth;
  private int at;
  private int token;
  private int start;

  /** Of a string: whether it is ASCII with no escapes. Of a number: whether it has no exponent. */
  private boolean plain;

  /** A number's digits with no sign or point, which hold only if there are few enough. */
  private long digits;

  private int digitCount;
  private int fractionDigits;

  private int depth;

  /** Where it is in the innermost level: the offset of a member's name, or -2 less an index. */
  private int step;

  /** The member that would come next if the object has them in their declared order. */
  private int guess;

  /** The step and the guess of each level around the innermost. */
  private int[] outer = NO_LEVELS;

  /** Stands at the value in {@code json[from, to)}. */
  public Tokens(byte[] json, int from, int to, int maxDepth) {
    this.json = json;
    this.at = from;
    this.end = to;
    this.maxDepth = maxDepth;
    readValue();
  }

  /** A second scanner, at the same token, to look ahead in its value. */
  public Tokens fork() {
    return new Tokens(json, start, end, maxDepth - holderDepth());
  }

  public int token() {
    return token;
  }

  public int start() {
    return start;
  }

  public int position() {
    return at;
  }

  public int depth() {
    return depth;
  }

  /** The depth of the array or object that holds the value at the token. */
  public int holderDepth() {
    return token <= ARRAY ? depth - 1 : depth;
  }

  /**
   * Moves to the next member's value, and returns the index of its name, unknown or {@link #END}.
   */
  public int nextMember(NameTable names) {
    int index = guess;
    QuotedName[] known = names.inOrder;
    // Most text has no white space, and its members in their declared order.
    int name = step == EMPTY_OBJECT ? at : at + 1;
    if (index >= 0
        && index < known.length
        && step >= 0
        && depth > 0
        && known[index].standsWithColonAt(json, name, end)
        && (name == at || json[at] == ',')) {
      step = name;
      at = name + known[index].length() + 1;
      guess = index + 1;
      readValue();
      return index;
    }
    return toName() ? readName(names) : END;
  }

  private int readName(NameTable names) {
    readString();
    int index = indexIn(names);
    guess = index + 1;
    toMemberValue();
    return index;
  }

  /** Moves to the next member's value; false at the end of the object. */
  public boolean nextMember() {
    if (!toName()) {
      return false;
    }
    readString();
    toMemberValue();
    return true;
  }

  /** Moves to the next element; false at the end of the array. */
  public boolean nextElement() {
    if (step >= 0) {
      throw new IllegalStateException("The reader is not in an array");
    }
    if (!toEntry(step == EMPTY_ARRAY, ']')) {
      return false;
    }
    step--;
    readValue();
    return true;
  }

  /** Moves to the next token, whatever the level is. */
  public boolean next() {
    return step < 0 ? nextElement() : nextMember();
  }

  /** Passes over what is left of the levels deeper than this. */
  public void leaveTo(int outerDepth) {
    while (depth > outerDepth) {
      next();
    }
  }

  /** Passes over the array or object at the token, which is known to be sound and to end there. */
  void leaveAt(int endOffset) {
    at = endOffset - 1;
    next();
  }

  public void expectEnd() {
    peek();
    if (depth > 0 || at < end) {
      throw expected("the end of the text");
    }
  }

  /** The string at the token. */
  public String string() {
    return plain ? ascii(start + 1, at - 1) : JsonStrings.decode(json, start + 1, at - 1);
  }

  /** The most bytes that the characters of the string at the token take in a {@link String}. */
  public long stringBytes() {
    int length = at - start - 2;
    return plain ? length : 2L * length;
  }

  /** The index in the table of the string at the token, or unknown. */
  public int indexIn(NameTable names) {
    return plain ? names.indexOf(json, start, at, end) : names.indexOf(string());
  }

  public String numberText() {
    return ascii(start, at);
  }

  /** Whether the number has no fraction or exponent. */
  public boolean isDigits() {
    return plain && fractionDigits == 0;
  }

  /** Whether the number has no fraction or exponent, and fits a {@code long}. */
  public boolean isLong() {
    return token == NUMBER
        && plain
        && fractionDigits == 0
        && (digitCount <= DIGITS_IN_A_LONG || fitsLong());
  }

  /** Nineteen digits have not wrapped around, and only the least long reaches the sign bit. */
  private boolean fitsLong() {
    return digitCount == DIGITS_IN_A_LONG + 1
        && (digits >= 0 || (digits == Long.MIN_VALUE && json[start] == '-'));
  }

  /** Holds if {@link #isLong}. */
  public long longValue() {
    return json[start] == '-' ? -digits : digits;
  }

  public double doubleValue() {
    if (!plain || digitCount > DIGITS_IN_A_DOUBLE) {
      return NumberInput.parseDouble(numberText(), true);
    }
    // Both operands are exact, so the quotient is rounded once, and rightly.
    double magnitude = (double) digits / POWERS_OF_TEN[fractionDigits];
    return json[start] == '-' ? -magnitude : magnitude;
  }

  /** Whether the level at this depth, counted from 1, is an object. */
  public boolean isObject(int level) {
    return stepOf(level) >= 0;
  }

  /** The name of the member that it is at in this level, which is an object. */
  public String name(int level) {
    int offset = stepOf(level);
    return offset == EMPTY_OBJECT ? "" : new Tokens(json, offset, end, 0).string();
  }

  /** The index of the element that it is at in this level, which is an array. */
  public int index(int level) {
    return Math.max(0, -2 - stepOf(level));
  }

  private int stepOf(int level) {
    return level == depth ? step : outer[2 * (level - 1)];
  }

  private boolean toName() {
    if (step < 0 || depth == 0) {
      throw new IllegalStateException("The reader is not in an object");
    }
    if (!toEntry(step == EMPTY_OBJECT, '}')) {
      return false;
    }
    if (peek() != '"') {
      throw expected("a member's name in double quotes");
    }
    step = at;
    return true;
  }

  private void toMemberValue() {
    if (peek() != ':') {
      throw expected("':'");
    }
    at++;
    readValue();
  }

  /** Passes the comma before an entry, or leaves the level and returns false. */
  private boolean toEntry(boolean first, char closing) {
    int next = peek();
    if (next == closing) {
      at++;
      token = CLOSED;
      depth--;
      step = depth == 0 ? EMPTY_OBJECT : outer[2 * depth - 2];
      guess = depth == 0 ? 0 : outer[2 * depth - 1];
      return false;
    }
    if (!first) {
      if (next != ',') {
        throw expected("',' or '" + closing + "'");
      }
      at++;
    }
    return true;
  }

  private void readValue() {
    int first = peek();
    if (first == '"') {
      readString();
    } else if (first == '{') {
      open(OBJECT, EMPTY_OBJECT);
    } else if (first == '[') {
      open(ARRAY, EMPTY_ARRAY);
    } else if (first == 't') {
      readWord(TRUE, "true");
    } else if (first == 'f') {
      readWord(FALSE, "false");
    } else if (first == 'n') {
      readWord(NULL, "null");
    } else {
      readNumber(first == '-');
    }
  }

  private void open(int kind, int emptyStep) {
    if (depth >= maxDepth) {
      throw MalformedJson.overLimit("nesting passes the limit of " + maxDepth + " levels", at);
    }
    if (depth > 0) {
      if (outer.length < 2 * depth) {
        outer = Arrays.copyOf(outer, 4 * depth);
      }
      outer[2 * depth - 2] = step;
      outer[2 * depth - 1] = guess;
    }
    depth++;
    step = emptyStep;
    guess = 0;
    token = kind;
    start = at++;
  }

  private void readString() {
    byte[] bytes = json;
    int next = Words.endOfPlainText(bytes, at + 1, end);
    plain = next < end && bytes[next] == '"';
    token = STRING;
    start = at;
    at = (plain ? next : JsonStrings.findEnd(bytes, next, end)) + 1;
  }

  private void readWord(int kind, String word) {
    token = kind;
    start = at;
    for (int i = 0; i < word.length(); i++, at++) {
      if (at >= end || json[at] != word.charAt(i)) {
        throw expected(word);
      }
    }
  }

  private void readNumber(boolean negative) {
    token = NUMBER;
    start = at;
    at += negative ? 1 : 0;
    digits = 0;
    int first = at;
    digitCount = readDigits(negative ? "a digit" : "a value");
    if (digitCount > 1 && json[first] == '0') {
      throw MalformedJson.expected("a number with no leading zero", json, first, end);
    }
    fractionDigits = 0;
    plain = true;
    if (at < end && (json[at] == '.' || (json[at] | 0x20) == 'e')) {
      readFractionAndExponent();
    }
    if (at - start > LONGEST_NUMBER) {
      throw MalformedJson.overLimit("a number passes " + LONGEST_NUMBER + " characters", start);
    }
  }

  private void readFractionAndExponent() {
    if (json[at] == '.') {
      at++;
      fractionDigits = readDigits("a digit");
      digitCount += fractionDigits;
    }
    if (at < end && (json[at] | 0x20) == 'e') {
      plain = false;
      at += at + 1 < end && (json[at + 1] == '+' || json[at + 1] == '-') ? 2 : 1;
      readDigits("a digit");
    }
  }

  /** Adds at least one digit to {@link #digits}, and returns how many. */
  private int readDigits(String due) {
    int next = at;
    long sum = digits;
    for (int digit; next < end && (digit = json[next] - '0') >= 0 && digit <= 9; next++) {
      sum = sum * 10 + digit;
    }
    int count = next - at;
    if (count == 0) {
      throw expected(due);
    }
    digits = sum;
    at = next;
    return count;
  }

  /** Passes white space, and returns the byte after it, or zero at the end. */
  private int peek() {
    int next = at < end ? json[at] : 0;
    return next > ' ' ? next : peekPastSpace();
  }

  private int peekPastSpace() {
    for (; at < end; at++) {
      int next = json[at];
      if (next != ' ' && next != '\n' && next != '\r' && next != '\t') {
        return next;
      }
    }
    return 0;
  }

  @SuppressWarnings(
      "deprecation") // Right for ASCII, and unlike its successor small enough to inline.
  private String ascii(int from, int to) {
    return new String(json, 0, from, to - from);
  }

  private MalformedJson expected(String what) {
    return MalformedJson.expected(what, json, at, end);
  }
}
