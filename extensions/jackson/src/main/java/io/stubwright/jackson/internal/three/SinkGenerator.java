package io.stubwright.jackson.internal.three;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.stubwright.jackson.internal.tokens.TokenSink;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.Base64Variant;
import tools.jackson.core.ErrorReportConfiguration;
import tools.jackson.core.JsonEncoding;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.SerializableString;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamWriteCapability;
import tools.jackson.core.StreamWriteConstraints;
import tools.jackson.core.TokenStreamContext;
import tools.jackson.core.Version;
import tools.jackson.core.base.GeneratorBase;
import tools.jackson.core.io.ContentReference;
import tools.jackson.core.io.IOContext;
import tools.jackson.core.util.BufferRecycler;
import tools.jackson.core.util.JacksonFeatureSet;
import tools.jackson.core.util.SimpleStreamWriteContext;

/** Our writer, as Jackson's generator. The context is kept for serializers that ask for it. */
final class SinkGenerator extends GeneratorBase {
  private final TokenSink tokens;

  private SimpleStreamWriteContext context = SimpleStreamWriteContext.createRootContext(null);

  SinkGenerator(TokenSink tokens, ObjectWriteContext writing, int features) {
    super(
        writing,
        new IOContext(
            StreamReadConstraints.defaults(),
            StreamWriteConstraints.defaults(),
            ErrorReportConfiguration.defaults(),
            new BufferRecycler(),
            ContentReference.unknown(),
            false,
            JsonEncoding.UTF8),
        features);
    this.tokens = tokens;
  }

  private TokenSink value() {
    context.writeValue();
    return tokens;
  }

  @Override
  public JsonGenerator writeStartArray() {
    value().begin(false);
    context = context.createChildArrayContext(null);
    return this;
  }

  @Override
  public JsonGenerator writeEndArray() {
    tokens.end(false);
    context = context.clearAndGetParent();
    return this;
  }

  @Override
  public JsonGenerator writeStartObject() {
    value().begin(true);
    context = context.createChildObjectContext(null);
    return this;
  }

  @Override
  public JsonGenerator writeEndObject() {
    tokens.end(true);
    context = context.clearAndGetParent();
    return this;
  }

  @Override
  public JsonGenerator writeName(String name) {
    tokens.name(name);
    context.writeName(name);
    return this;
  }

  @Override
  public JsonGenerator writeString(@Nullable String text) {
    value().string(text);
    return this;
  }

  @Override
  public JsonGenerator writeString(char[] text, int offset, int length) {
    return writeString(new String(text, offset, length));
  }

  @Override
  public JsonGenerator writeUTF8String(byte[] text, int offset, int length) {
    return writeString(new String(text, offset, length, UTF_8));
  }

  @Override
  public JsonGenerator writeRawUTF8String(byte[] text, int offset, int length) {
    return writeRawValue('"' + new String(text, offset, length, UTF_8) + '"');
  }

  @Override
  public JsonGenerator writeRawValue(String json) {
    value().raw(json);
    return this;
  }

  @Override
  public JsonGenerator writeRawValue(String json, int offset, int length) {
    return writeRawValue(json.substring(offset, offset + length));
  }

  @Override
  public JsonGenerator writeRawValue(char[] json, int offset, int length) {
    return writeRawValue(new String(json, offset, length));
  }

  @Override
  public JsonGenerator writeRawValue(SerializableString json) {
    return writeRawValue(json.getValue());
  }

  @Override
  public JsonGenerator writeRaw(String text) {
    throw TokenSink.noFragments();
  }

  @Override
  public JsonGenerator writeRaw(String text, int offset, int length) {
    throw TokenSink.noFragments();
  }

  @Override
  public JsonGenerator writeRaw(char[] text, int offset, int length) {
    throw TokenSink.noFragments();
  }

  @Override
  public JsonGenerator writeRaw(char text) {
    throw TokenSink.noFragments();
  }

  @Override
  public JsonGenerator writeBinary(Base64Variant variant, byte[] data, int offset, int length) {
    return writeString(
        variant.encode(Arrays.copyOfRange(data, offset, offset + length), false, "\n"));
  }

  @Override
  public int writeBinary(Base64Variant variant, InputStream data, int length) {
    try {
      byte[] bytes = length < 0 ? data.readAllBytes() : data.readNBytes(length);
      writeBinary(variant, bytes, 0, bytes.length);
      return bytes.length;
    } catch (IOException failure) {
      throw _wrapIOFailure(failure);
    }
  }

  @Override
  public JsonGenerator writeNumber(int number) {
    value().number(number);
    return this;
  }

  @Override
  public JsonGenerator writeNumber(long number) {
    value().number(number);
    return this;
  }

  @Override
  public JsonGenerator writeNumber(float number) {
    value().number(number);
    return this;
  }

  @Override
  public JsonGenerator writeNumber(double number) {
    value().number(number);
    return this;
  }

  @Override
  public JsonGenerator writeNumber(@Nullable BigInteger number) {
    value().number(number);
    return this;
  }

  @Override
  public JsonGenerator writeNumber(@Nullable BigDecimal number) {
    return writeNumber(number == null ? null : _asString(number));
  }

  @Override
  public JsonGenerator writeNumber(@Nullable String number) {
    value().numberText(number);
    return this;
  }

  @Override
  public JsonGenerator writeBoolean(boolean truth) {
    value().truth(truth);
    return this;
  }

  @Override
  public JsonGenerator writeNull() {
    value().string(null);
    return this;
  }

  @Override
  public JsonGenerator writeStartArray(Object value) {
    writeStartArray();
    assignCurrentValue(value);
    return this;
  }

  @Override
  public JsonGenerator writeStartObject(Object value) {
    writeStartObject();
    assignCurrentValue(value);
    return this;
  }

  @Override
  public JsonGenerator writePropertyId(long id) {
    return writeName(Long.toString(id));
  }

  @Override
  public JsonGenerator writeNumber(short number) {
    return writeNumber((int) number);
  }

  @Override
  public TokenStreamContext streamWriteContext() {
    return context;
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
  public @Nullable Object streamWriteOutputTarget() {
    return null;
  }

  @Override
  public int streamWriteOutputBuffered() {
    return -1;
  }

  @Override
  public JacksonFeatureSet<StreamWriteCapability> streamWriteCapabilities() {
    return DEFAULT_TEXTUAL_WRITE_CAPABILITIES;
  }

  @Override
  public Version version() {
    return Version.unknownVersion();
  }

  @Override
  public void flush() {}

  @Override
  protected void _closeInput() {}

  @Override
  protected void _releaseBuffers() {}

  @Override
  protected void _verifyValueWrite(String action) {}
}
