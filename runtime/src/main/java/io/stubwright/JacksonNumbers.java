package io.stubwright;

import io.stubwright.spi.Codec;
import io.stubwright.spi.Coercions;
import io.stubwright.spi.JsonReader;
import io.stubwright.spi.JsonWriter;

/**
 * Codecs for numbers as the Jackson modes have them, where NaN and the infinities are strings. A
 * service that is imported from one in such a mode uses them.
 */
public final class JacksonNumbers {
  private static final String SCHEMA =
      "{\"type\": [\"number\", \"string\"], \"pattern\": \"^(NaN|-?Infinity)$\", \"x-format\": ";

  private JacksonNumbers() {}

  /** A {@code double}. */
  @RpcSchema(SCHEMA + "\"double\"}")
  public static final class OfDouble implements Codec<Double> {
    /** For generated code. */
    public OfDouble() {}

    @Override
    public Double read(JsonReader in) {
      return Coercions.readDouble(in);
    }

    @Override
    public void write(JsonWriter out, Double value) {
      Coercions.writeDouble(out, value);
    }
  }

  /** A {@code float}. */
  @RpcSchema(SCHEMA + "\"float\"}")
  public static final class OfFloat implements Codec<Float> {
    /** For generated code. */
    public OfFloat() {}

    @Override
    public Float read(JsonReader in) {
      return Coercions.readFloat(in);
    }

    @Override
    public void write(JsonWriter out, Float value) {
      Coercions.writeFloat(out, value);
    }
  }
}
