package io.stubwright.jackson.internal.two;

import com.fasterxml.jackson.core.Base64Variant;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.ObjectCodec;
import com.fasterxml.jackson.core.Version;
import com.fasterxml.jackson.core.base.ParserMinimalBase;
import com.fasterxml.jackson.core.exc.InputCoercionException;
import com.fasterxml.jackson.core.json.DupDetector;
import com.fasterxml.jackson.core.json.JsonReadContext;
import com.fasterxml.jackson.core.util.ByteArrayBuilder;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.stubwright.jackson.internal.tokens.TokenCursor;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Our reader, as Jackson's parser. */
// Some of the methods that a parser must have are deprecated.
@SuppressWarnings("deprecation")
final class CursorParser extends ParserMinimalBase {
  private final TokenCursor tokens;
  private ObjectCodec codec;
  private JsonReadContext context;

  CursorParser(TokenCursor tokens, ObjectMapper mapper) {
    this.tokens = tokens;
    this.codec = mapper;
    boolean refusesTwins = mapper.isEnabled(Feature.STRICT_DUPLICATE_DETECTION);
    this.context =
        JsonReadContext.createRootContext(refusesTwins ? DupDetector.rootDetector(this) : null);
  }

  @Override
  public @Nullable JsonToken nextToken() throws IOException {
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
            yield JsonToken.FIELD_NAME;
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
  public @Nullable String getCurrentName() {
    return (isAtStart() ? context.getParent() : context).getCurrentName();
  }

  @Override
  public void overrideCurrentName(String name) {
    try {
      (isAtStart() ? context.getParent() : context).setCurrentName(name);
    } catch (IOException onlyWithDuplicateDetection) {
      throw new IllegalStateException(onlyWithDuplicateDetection);
    }
  }

  @Override
  public @Nullable String getText() {
    if (_currToken == null) {
      return null;
    }
    return _currToken.asString() != null ? _currToken.asString() : tokens.text();
  }

  @Override
  public char[] getTextCharacters() {
    return String.valueOf(getText()).toCharArray();
  }

  @Override
  public int getTextLength() {
    return String.valueOf(getText()).length();
  }

  @Override
  public int getTextOffset() {
    return 0;
  }

  @Override
  public boolean hasTextCharacters() {
    return false;
  }

  @Override
  public byte[] getBinaryValue(Base64Variant variant) throws IOException {
    if (_currToken != JsonToken.VALUE_STRING) {
      _reportError("The value is not a string");
    }
    ByteArrayBuilder bytes = new ByteArrayBuilder();
    _decodeBase64(tokens.text(), bytes, variant);
    return bytes.toByteArray();
  }

  @Override
  public Number getNumberValue() throws IOException {
    if (_currToken == JsonToken.VALUE_NUMBER_INT) {
      return tokens.integer();
    }
    return getDoubleValue();
  }

  @Override
  public Number getNumberValueExact() throws IOException {
    return _currToken == JsonToken.VALUE_NUMBER_INT ? tokens.integer() : getDecimalValue();
  }

  /** A fraction that Jackson buffers keeps its digits until its type is known. */
  @Override
  public Object getNumberValueDeferred() throws IOException {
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
  public int getIntValue() throws IOException {
    return (int) truncated(Integer.SIZE);
  }

  @Override
  public long getLongValue() throws IOException {
    return truncated(Long.SIZE);
  }

  private long truncated(int bits) throws IOException {
    numberText();
    Long value = tokens.truncated(bits);
    if (value == null) {
      throw new InputCoercionException(this, "The number is out of range", _currToken, long.class);
    }
    return value;
  }

  @Override
  public BigInteger getBigIntegerValue() throws IOException {
    return getDecimalValue().toBigInteger();
  }

  @Override
  public float getFloatValue() throws IOException {
    return Float.parseFloat(numberText());
  }

  @Override
  public double getDoubleValue() throws IOException {
    return Double.parseDouble(numberText());
  }

  @Override
  public BigDecimal getDecimalValue() throws IOException {
    return new BigDecimal(numberText());
  }

  private String numberText() throws IOException {
    if (_currToken == null || !_currToken.isNumeric()) {
      _reportError("The value is not a number");
    }
    return tokens.text();
  }

  @Override
  public JsonStreamContext getParsingContext() {
    return context;
  }

  @Override
  public JsonLocation getTokenLocation() {
    return JsonLocation.NA;
  }

  @Override
  public JsonLocation getCurrentLocation() {
    return JsonLocation.NA;
  }

  @Override
  public ObjectCodec getCodec() {
    return codec;
  }

  @Override
  public void setCodec(ObjectCodec codec) {
    this.codec = codec;
  }

  @Override
  public Version version() {
    return Version.unknownVersion();
  }

  @Override
  public boolean isClosed() {
    return false;
  }

  @Override
  public void close() {}

  @Override
  protected void _handleEOF() {}
}
