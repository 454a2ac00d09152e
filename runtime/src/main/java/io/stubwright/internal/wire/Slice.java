package io.stubwright.internal.wire;

import io.stubwright.spi.JsonReader;
import io.stubwright.spi.JsonWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One valid JSON value inside a message, to be read once its type is known. */
public final class Slice {
  public static final Slice NULL = of("null".getBytes(StandardCharsets.UTF_8));
  public static final Slice EMPTY_OBJECT = of("{}".getBytes(StandardCharsets.UTF_8));

  public static final Slice EMPTY_ARRAY = of("[]".getBytes(StandardCharsets.UTF_8));

  private final byte[] bytes;
  private final int from;
  private final int to;

  private Slice(byte[] bytes, int from, int to) {
    this.bytes = bytes;
    this.from = from;
    this.to = to;
  }

  public static Slice of(byte[] json) {
    return new Slice(json, 0, json.length);
  }

  /** The value at which {@code in}, a reader of {@code bytes}, stands. The reader passes it. */
  static Slice skip(byte[] bytes, JsonReader in) {
    int[] range = in.skipToRange();
    return new Slice(bytes, range[0], range[1]);
  }

  /** The value at which {@code in}, which {@link #open} returned, stands. The reader passes it. */
  public Slice part(JsonReader in) {
    return skip(bytes, in);
  }

  /** Its nesting was checked with the whole message. */
  public JsonReader open() {
    return JsonReader.open(bytes, from, to, Integer.MAX_VALUE);
  }

  public JsonReader.Kind kind() {
    return open().kind();
  }

  /** The elements of an array, in a list that may be changed. */
  public List<Slice> elements() {
    List<Slice> elements = new ArrayList<>();
    for (JsonReader in = open(); in.nextElement(); ) {
      elements.add(part(in));
    }
    return elements;
  }

  /** The same value, which does not keep its message alive. */
  Slice copy() {
    return of(Arrays.copyOfRange(bytes, from, to));
  }

  public void writeTo(JsonWriter out) {
    out.writeRaw(bytes, from, to);
  }

  public int length() {
    return to - from;
  }

  /** About how much memory it keeps alive. */
  public int footprint() {
    return bytes.length + 64;
  }

  /** The JSON text. */
  @Override
  public String toString() {
    return new String(bytes, from, length(), StandardCharsets.UTF_8);
  }
}
