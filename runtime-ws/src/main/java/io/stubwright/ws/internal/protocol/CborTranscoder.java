package io.stubwright.ws.internal.protocol;

import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.function.BiConsumer;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamWriteConstraints;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.core.io.NumberOutput;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.dataformat.cbor.CBORFactory;
import tools.jackson.dataformat.cbor.CBORReadFeature;
import tools.jackson.dataformat.cbor.CBORWriteFeature;

/** Copies one value between JSON and CBOR, token by token, with no tree and no recursion. */
public final class CborTranscoder {
  /** Above what any endpoint allows, so that the channel reports its own limit. */
  private static final int DEEPEST_NESTING = 10_000;

  /** About the thousand digits that JSON may have; printing a longer number takes too long. */
  private static final int LONGEST_NUMBER_BITS = 3400;

  private static final StreamReadConstraints READING =
      StreamReadConstraints.builder()
          .maxNestingDepth(DEEPEST_NESTING)
          .maxStringLength(Integer.MAX_VALUE)
          .build();
  private static final StreamWriteConstraints WRITING =
      StreamWriteConstraints.builder().maxNestingDepth(DEEPEST_NESTING).build();

  private static final TokenStreamFactory JSON =
      JsonFactory.builder()
          .streamReadConstraints(READING)
          .streamWriteConstraints(WRITING)
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .build();

  private static final TokenStreamFactory CBOR =
      CBORFactory.builder()
          .streamReadConstraints(READING)
          .streamWriteConstraints(WRITING)
          .enable(CBORReadFeature.DECODE_USING_STANDARD_NEGATIVE_BIGINT_ENCODING)
          .enable(CBORReadFeature.READ_SIMPLE_VALUE_AS_EMBEDDED_OBJECT)
          .disable(CBORReadFeature.READ_UNDEFINED_AS_EMBEDDED_OBJECT)
          .enable(CBORWriteFeature.ENCODE_USING_STANDARD_NEGATIVE_BIGINT_ENCODING)
          // CBOR cannot hold half of a surrogate pair, and a failure would end the connection.
          .enable(CBORWriteFeature.LENIENT_UTF_ENCODING)
          .build();

  private CborTranscoder() {}

  /** Fails with a {@link LinkageError} if Jackson's CBOR module is missing. */
  public static void load() {}

  static void toCbor(byte[] json, OutputStream into) {
    copy(JSON, json, CBOR, into, CborTranscoder::decimalToCbor);
  }

  static void toJson(byte[] cbor, OutputStream into) {
    copy(CBOR, cbor, JSON, into, CborTranscoder::decimalToJson);
  }

  private static void copy(
      TokenStreamFactory from,
      byte[] input,
      TokenStreamFactory to,
      OutputStream output,
      BiConsumer<JsonParser, JsonGenerator> decimals) {
    try (JsonParser in = from.createParser(ObjectReadContext.empty(), input);
        JsonGenerator out = to.createGenerator(ObjectWriteContext.empty(), output)) {
      do {
        JsonToken token = in.nextToken();
        if (token == null) {
          throw new IllegalArgumentException("The message ends too soon");
        }
        switch (token) {
          case VALUE_NUMBER_FLOAT -> decimals.accept(in, out);
          case VALUE_NUMBER_INT -> copyInteger(in, out);
          case VALUE_EMBEDDED_OBJECT -> copyBytes(in, out);
          default -> out.copyCurrentEvent(in);
        }
      } while (!in.streamReadContext().inRoot());
      if (in.nextToken() != null) {
        throw new IllegalArgumentException("More follows the message");
      }
    }
  }

  private static void copyInteger(JsonParser in, JsonGenerator out) {
    if (in.getNumberType() == JsonParser.NumberType.BIG_INTEGER) {
      out.writeNumber(requireShort(in.getBigIntegerValue()));
    } else {
      out.writeNumber(in.getLongValue());
    }
  }

  /** A byte string becomes the Base64 that {@code byte[]} is read from. */
  private static void copyBytes(JsonParser in, JsonGenerator out) {
    if (!(in.getEmbeddedObject() instanceof byte[] bytes)) {
      throw new IllegalArgumentException("JSON has no such value");
    }
    out.writeBinary(bytes);
  }

  /** A double where that gives the very same digits back; else a decimal fraction. */
  private static void decimalToCbor(JsonParser in, JsonGenerator out) {
    String digits = in.getString();
    double nearest = Double.parseDouble(digits);
    if (NumberOutput.toString(nearest, true).equals(digits)) {
      out.writeNumber(nearest);
    } else {
      out.writeNumber(new BigDecimal(digits));
    }
  }

  private static void decimalToJson(JsonParser in, JsonGenerator out) {
    if (in.getNumberType() == JsonParser.NumberType.BIG_DECIMAL) {
      BigDecimal exact = in.getDecimalValue();
      requireShort(exact.unscaledValue());
      out.writeNumber(exact);
    } else if (Double.isFinite(in.getDoubleValue())) {
      out.writeNumber(in.getDoubleValue());
    } else {
      throw new IllegalArgumentException("JSON has no NaN or infinity");
    }
  }

  private static BigInteger requireShort(BigInteger number) {
    if (number.bitLength() > LONGEST_NUMBER_BITS) {
      throw new IllegalArgumentException("A number is too long");
    }
    return number;
  }
}
