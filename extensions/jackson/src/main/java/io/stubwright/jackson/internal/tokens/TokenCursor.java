package io.stubwright.jackson.internal.tokens;

import io.stubwright.spi.JsonReader;
import io.stubwright.spi.Numbers;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The value at which a reader stands, token by token. Every token comes through the reader, so its
 * limits and its memory meter hold. For one thread.
 */
public final class TokenCursor {
  /** The tokens of JSON. */
  public enum Token {
    BEGIN_OBJECT,
    END_OBJECT,
    BEGIN_ARRAY,
    END_ARRAY,
    NAME,
    STRING,
    INTEGER,
    FRACTION,
    TRUE,
    FALSE,
    NULL,
    END
  }

  private final JsonReader in;
  private final int faultsBefore;
  private final List<Token> open = new ArrayList<>();
  private boolean atValue = true;
  private String text = "";
  private @Nullable RuntimeException broken;

  TokenCursor(JsonReader in) {
    this.in = in;
    this.faultsBefore = in.faultCount();
  }

  /** Moves on. Throws if the text is not JSON, passes a limit or has a fault. */
  public Token next() {
    throwIfBroken();
    Token token;
    try {
      token = atValue ? value() : entry();
    } catch (RuntimeException failure) {
      throw breaks(failure);
    }
    if (hasFault()) {
      throw faulted();
    }
    return token;
  }

  /** Passes over the array or object that has just begun, which then costs no memory. */
  public void skipBegun() {
    try {
      in.skip();
    } catch (RuntimeException failure) {
      throw breaks(failure);
    }
    open.remove(open.size() - 1);
  }

  /** Of the last name, string or number. */
  public String text() {
    return text;
  }

  /** The last integer, as the first of Integer, Long and BigInteger to hold it. */
  public Number integer() {
    if (text.length() < 10) {
      return Integer.parseInt(text);
    }
    BigInteger value = new BigInteger(text);
    if (value.bitLength() < Integer.SIZE) {
      return value.intValue();
    } else if (value.bitLength() < Long.SIZE) {
      return value.longValue();
    }
    return value;
  }

  /** The last number without its fraction; null if it does not fit in so many bits. */
  public @Nullable Long truncated(int bits) {
    if (text.length() < 10 && text.chars().allMatch(c -> c == '-' || Character.isDigit(c))) {
      return Long.valueOf(text);
    }
    BigInteger value = new BigDecimal(text).toBigInteger();
    return value.bitLength() < bits ? value.longValue() : null;
  }

  /** What stops Jackson once the reader has a fault, which is then all that the caller is told. */
  static IllegalArgumentException faulted() {
    return new IllegalArgumentException("The reader has recorded a fault");
  }

  boolean hasFault() {
    return in.faultCount() != faultsBefore;
  }

  /** Jackson wraps what the reader throws, and a deserializer may swallow it. */
  void throwIfBroken() {
    if (broken != null) {
      throw broken;
    }
  }

  /** Passes over whatever Jackson has left of the value. */
  void finish() {
    throwIfBroken();
    if (atValue) {
      in.skip();
    }
    while (!open.isEmpty()) {
      boolean isArray = open.remove(open.size() - 1) == Token.BEGIN_ARRAY;
      while (isArray ? in.nextElement() : in.nextName() != null) {
        in.skip();
      }
    }
    atValue = false;
  }

  private RuntimeException breaks(RuntimeException failure) {
    broken = failure;
    return failure;
  }

  private Token entry() {
    if (open.isEmpty()) {
      return Token.END;
    }
    boolean isArray = open.get(open.size() - 1) == Token.BEGIN_ARRAY;
    if (isArray && in.nextElement()) {
      return value();
    }
    String name = isArray ? null : in.nextName();
    if (name == null) {
      open.remove(open.size() - 1);
      return isArray ? Token.END_ARRAY : Token.END_OBJECT;
    }
    text = name;
    atValue = true;
    return Token.NAME;
  }

  private Token value() {
    atValue = false;
    return switch (in.kind()) {
      case OBJECT -> begin(Token.BEGIN_OBJECT);
      case ARRAY -> begin(Token.BEGIN_ARRAY);
      case STRING -> {
        text = in.readString();
        yield Token.STRING;
      }
      case NUMBER -> number();
      case BOOLEAN -> in.readBoolean() ? Token.TRUE : Token.FALSE;
      case NULL -> Token.NULL;
    };
  }

  private Token begin(Token token) {
    open.add(token);
    return token;
  }

  private Token number() {
    text = in.readNumberText();
    if (text.indexOf('e') >= 0 || text.indexOf('E') >= 0) {
      // For its fault, if the exponent is too large.
      Numbers.readBigDecimal(in);
      return Token.FRACTION;
    }
    return text.indexOf('.') >= 0 ? Token.FRACTION : Token.INTEGER;
  }
}
