package io.stubwright.spi;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Free-form JSON as maps, lists, strings, numbers, booleans and null. Any other object is a
 * violation, since only reflection could take it apart. Thread-safe; never blocks.
 */
public final class AnyCodec implements Codec<@Nullable Object> {
  /** The codec. */
  public static final AnyCodec INSTANCE = new AnyCodec();

  private AnyCodec() {}

  @Override
  public @Nullable Object read(JsonReader in) {
    return switch (in.kind()) {
      case OBJECT -> readObject(in);
      case ARRAY -> readArray(in);
      case STRING -> in.readString();
      case NUMBER -> Numbers.readAny(in);
      case BOOLEAN -> in.readBoolean();
      case NULL -> null;
    };
  }

  @Override
  public void write(JsonWriter out, @Nullable Object value) {
    if (value == null) {
      out.writeNull();
    } else if (value instanceof CharSequence || value instanceof Character) {
      out.writeString(value.toString());
    } else if (value instanceof Boolean truth) {
      out.writeBoolean(truth);
    } else if (value instanceof Number number) {
      writeNumber(out, number);
    } else if (value instanceof Map<?, ?> map) {
      writeObject(out, map);
    } else if (value instanceof Collection<?> elements) {
      out.beginArray();
      for (Object element : elements) {
        write(out, element);
      }
      out.endArray();
    } else if (value instanceof Object[] elements) {
      write(out, Arrays.asList(elements));
    } else if (value instanceof JsonNode node) {
      JsonNodeCodec.INSTANCE.write(out, node);
    } else {
      throw notJson(out, value);
    }
  }

  private Map<String, @Nullable Object> readObject(JsonReader in) {
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    in.beginObject();
    for (String name = in.nextName(); name != null; name = in.nextName()) {
      if (object.containsKey(name)) {
        in.fault("is given twice");
      }
      object.put(name, read(in));
    }
    return object;
  }

  private List<@Nullable Object> readArray(JsonReader in) {
    List<@Nullable Object> array = new ArrayList<>();
    in.beginArray();
    while (in.nextElement()) {
      array.add(read(in));
    }
    return array;
  }

  private void writeObject(JsonWriter out, Map<?, ?> map) {
    for (Object key : map.keySet()) {
      if (!(key instanceof String)) {
        throw out.violation("must have only strings as keys");
      }
    }
    out.beginObject();
    for (Map.Entry<?, ?> member : map.entrySet()) {
      out.name(String.valueOf(member.getKey()));
      write(out, member.getValue());
    }
    out.endObject();
  }

  private static void writeNumber(JsonWriter out, Number number) {
    if (number instanceof Integer
        || number instanceof Long
        || number instanceof Short
        || number instanceof Byte) {
      out.writeLong(number.longValue());
    } else if (number instanceof Double) {
      out.writeDouble(number.doubleValue());
    } else if (number instanceof Float) {
      out.writeFloat(number.floatValue());
    } else if (number instanceof BigDecimal || number instanceof BigInteger) {
      out.writeNumberText(number.toString());
    } else {
      throw notJson(out, number);
    }
  }

  private static IllegalArgumentException notJson(JsonWriter out, Object value) {
    return out.violation(
        "is a "
            + value.getClass().getName()
            + ", but an Object may hold only maps, collections, strings, numbers, booleans and"
            + " JsonNodes; declare its real type");
  }
}
