package io.stubwright.jackson.internal.two;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.Base64Variant;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.base.GeneratorBase;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.stubwright.jackson.internal.tokens.TokenSink;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Our writer, as Jackson's generator. The context is kept for serializers that ask for it. */
final class SinkGenerator extends GeneratorBase {
  private final TokenSink tokens;

  // The constructor that replaces this one is missing from Jackson before 2.16.
  @SuppressWarnings("deprecation")
  SinkGenerator(TokenSink tokens, ObjectMapper mapper) {
    super(mapper.getFactory().getGeneratorFeatures(), mapper);
    this.tokens = tokens;
  }

  private TokenSink value() {
    _writeContext.writeValue();
    tokens.quoteNumbers(_cfgNumbersAsStrings);
    return tokens;
  }

  @Override
  public void writeStartArray() {
    value().begin(false);
    _writeContext = _writeContext.createChildArrayContext();
  }

  @Override
  public void writeEndArray() {
    tokens.end(false);
    _writeContext = _writeContext.clearAndGetParent();
  }

  @Override
  public void writeStartObject() {
    value().begin(true);
    _writeContext = _writeContext.createChildObjectContext();
  }

  @Override
  public void writeEndObject() {
    tokens.end(true);
    _writeContext = _writeContext.clearAndGetParent();
  }

  @Override
  public void writeFieldName(String name) throws IOException {
    tokens.name(name);
    _writeContext.writeFieldName(name);
  }

  @Override
  public void writeString(@Nullable String text) {
    value().string(text);
  }

  @Override
  public void writeString(char[] text, int offset, int length) {
    writeString(new String(text, offset, length));
  }

  @Override
  public void writeUTF8String(byte[] text, int offset, int length) {
    writeString(new String(text, offset, length, UTF_8));
  }

  @Override
  public void writeRawUTF8String(byte[] text, int offset, int length) {
    writeRawValue('"' + new String(text, offset, length, UTF_8) + '"');
  }

  @Override
  public void writeRawValue(String json) {
    value().raw(json);
  }

  @Override
  public void writeRawValue(String json, int offset, int length) {
    writeRawValue(json.substring(offset, offset + length));
  }

  @Override
  public void writeRawValue(char[] json, int offset, int length) {
    writeRawValue(new String(json, offset, length));
  }

  @Override
  public void writeRawValue(SerializableString json) {
    writeRawValue(json.getValue());
  }

  @Override
  public void writeRaw(String text) {
    throw TokenSink.noFragments();
  }

  @Override
  public void writeRaw(String text, int offset, int length) {
    throw TokenSink.noFragments();
  }

  @Override
  public void writeRaw(char[] text, int offset, int length) {
    throw TokenSink.noFragments();
  }

  @Override
  public void writeRaw(char text) {
    throw TokenSink.noFragments();
  }

  @Override
  public void writeBinary(Base64Variant variant, byte[] data, int offset, int length) {
    writeString(variant.encode(Arrays.copyOfRange(data, offset, offset + length), false, "\n"));
  }

  @Override
  public int writeBinary(Base64Variant variant, InputStream data, int length) throws IOException {
    byte[] bytes = length < 0 ? data.readAllBytes() : data.readNBytes(length);
    writeBinary(variant, bytes, 0, bytes.length);
    return bytes.length;
  }

  @Override
  public void writeNumber(int number) {
    value().number(number);
  }

  @Override
  public void writeNumber(long number) {
    value().number(number);
  }

  @Override
  public void writeNumber(float number) {
    value().number(number);
  }

  @Override
  public void writeNumber(double number) {
    value().number(number);
  }

  @Override
  public void writeNumber(@Nullable BigInteger number) {
    value().number(number);
  }

  @Override
  public void writeNumber(@Nullable BigDecimal number) throws IOException {
    writeNumber(number == null ? null : _asString(number));
  }

  @Override
  public void writeNumber(@Nullable String number) {
    value().numberText(number);
  }

  @Override
  public void writeBoolean(boolean truth) {
    value().truth(truth);
  }

  @Override
  public void writeNull() {
    value().string(null);
  }

  @Override
  public void flush() {}

  @Override
  protected void _releaseBuffers() {}

  @Override
  protected void _verifyValueWrite(String action) {}
}
