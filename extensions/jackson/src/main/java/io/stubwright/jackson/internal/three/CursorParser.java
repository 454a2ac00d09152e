package io.stubwright.jackson.internal.three;

import io.stubwright.jackson.internal.tokens.TokenCursor;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.Base64Variant;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.TokenStreamContext;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.Version;
import tools.jackson.core.base.ParserMinimalBase;
import tools.jackson.core.exc.InputCoercionException;
import tools.jackson.core.json.DupDetector;
import tools.jackson.core.json.JsonReadContext;
import tools.jackson.core.util.ByteArrayBuilder;

/** Our reader, as Jackson's parser. */
final class CursorParser extends ParserMinimalBase {
  private final TokenCursor tokens;
  private JsonReadContext context;

  CursorParser(TokenCursor tokens, ObjectReadContext reading) {
    super(reading);
    this.tokens = tokens;
    boolean refusesTwins =
        StreamReadFeature.STRICT_DUPLICATE_DETECTION.enabledIn(reading.getStreamReadFeatures(0));
    this.context =
        JsonReadContext.createRootContext(refusesTwins ? DupDetector.rootDetector(this) : null);
  }

  @Override
  public @Nullable JsonToken nextToken() {
    TokenCursor.Token token = tokens.next();
    if (token == TokenCursor.Token.NAME
        || (context.inArray() && token != TokenCursor.Token.END_ARRAY)) {
      // It counts the entries.
      context.expectComma();
    }
    _currToken =
        switch (token) {
          case BEGIN_OBJECT ->
              enter(context.createChildObjectContext(0, 0), JsonToken.START_OBJECT);
          case BEGIN_ARRAY -> enter(context.createChildArrayContext(0, 0), JsonToken.START_ARRAY);
          case END_OBJECT -> enter(context.clearAndGetParent(), JsonToken.END_OBJECT);
          case END_ARRAY -> enter(context.clearAndGetParent(), JsonToken.END_ARRAY);
          case NAME -> {
            context.setCurrentName(tokens.text());
            yield JsonToken.PROPERTY_NAME;
          }
          case STRING -> JsonToken.VALUE_STRING;
          case INTEGER -> JsonToken.VALUE_NUMBER_INT;
          case FRACTION -> JsonToken.VALUE_NUMBER_FLOAT;
          case TRUE -> JsonToken.VALUE_TRUE;
          case FALSE -> JsonToken.VALUE_FALSE;
          case NULL -> JsonToken.VALUE_NULL;
          case END -> null;
        };
    return _currToken;
  }

  private JsonToken enter(JsonReadContext next, JsonToken token) {
    context = next;
    return token;
  }

  @Override
  public JsonParser skipChildren() {
    if (isAtStart()) {
      tokens.skipBegun();
      JsonToken end = context.inObject() ? JsonToken.END_OBJECT : JsonToken.END_ARRAY;
      _currToken = enter(context.clearAndGetParent(), end);
    }
    return this;
  }

  private boolean isAtStart() {
    return _currToken != null && _currToken.isStructStart();
  }

  @Override
  public @Nullable String currentName() {
    return (isAtStart() ? context.getParent() : context).currentName();
  }

  @Override
  public @Nullable String getString() {
    if (_currToken == null) {
      return null;
    }
    return _currToken.asString() != null ? _currToken.asString() : tokens.text();
  }

  @Override
  public char[] getStringCharacters() {
    return String.valueOf(getString()).toCharArray();
  }

  @Override
  public int getStringLength() {
    return String.valueOf(getString()).length();
  }

  @Override
  public int getStringOffset() {
    return 0;
  }

  @Override
  public boolean hasStringCharacters() {
    return false;
  }

  @Override
  public byte[] getBinaryValue(Base64Variant variant) {
    if (_currToken != JsonToken.VALUE_STRING) {
      _reportError("The value is not a string");
    }
    ByteArrayBuilder bytes = new ByteArrayBuilder();
    _decodeBase64(tokens.text(), bytes, variant);
    return bytes.toByteArray();
  }

  @Override
  public Number getNumberValue() {
    if (_currToken == JsonToken.VALUE_NUMBER_INT) {
      return tokens.integer();
    }
    return getDoubleValue();
  }

  @Override
  public Number getNumberValueExact() {
    return _currToken == JsonToken.VALUE_NUMBER_INT ? tokens.integer() : getDecimalValue();
  }

  /** A fraction that Jackson buffers keeps its digits until its type is known. */
  @Override
  public Object getNumberValueDeferred() {
    return _currToken == JsonToken.VALUE_NUMBER_INT ? tokens.integer() : numberText();
  }

  @Override
  public @Nullable NumberType getNumberType() {
    if (_currToken != JsonToken.VALUE_NUMBER_INT) {
      return _currToken == JsonToken.VALUE_NUMBER_FLOAT ? NumberType.DOUBLE : null;
    }
    Number value = tokens.integer();
    if (value instanceof Integer) {
      return NumberType.INT;
    }
    return value instanceof Long ? NumberType.LONG : NumberType.BIG_INTEGER;
  }

  @Override
  public NumberTypeFP getNumberTypeFP() {
    return NumberTypeFP.UNKNOWN;
  }

  @Override
  public int getIntValue() {
    return (int) truncated(Integer.SIZE);
  }

  @Override
  public long getLongValue() {
    return truncated(Long.SIZE);
  }

  private long truncated(int bits) {
    numberText();
    Long value = tokens.truncated(bits);
    if (value == null) {
      throw new InputCoercionException(this, "The number is out of range", _currToken, long.class);
    }
    return value;
  }

  @Override
  public BigInteger getBigIntegerValue() {
    return getDecimalValue().toBigInteger();
  }

  @Override
  public float getFloatValue() {
    return Float.parseFloat(numberText());
  }

  @Override
  public double getDoubleValue() {
    return Double.parseDouble(numberText());
  }

  @Override
  public BigDecimal getDecimalValue() {
    return new BigDecimal(numberText());
  }

  private String numberText() {
    if (_currToken == null || !_currToken.isNumeric()) {
      _reportError("The value is not a number");
    }
    return tokens.text();
  }

  @Override
  public TokenStreamContext streamReadContext() {
    return context;
  }

  @Override
  public TokenStreamLocation currentTokenLocation() {
    return TokenStreamLocation.NA;
  }

  @Override
  public TokenStreamLocation currentLocation() {
    return TokenStreamLocation.NA;
  }

  @Override
  public Version version() {
    return Version.unknownVersion();
  }

  @Override
  public @Nullable Object streamReadInputSource() {
    return null;
  }

  @Override
  public @Nullable Object currentValue() {
    return context.currentValue();
  }

  @Override
  public void assignCurrentValue(Object value) {
    context.assignCurrentValue(value);
  }

  @Override
  public boolean isNaN() {
    return false;
  }

  @Override
  protected void _closeInput() {}

  @Override
  protected void _releaseBuffers() {}

  @Override
  protected void _handleEOF() {}
}
