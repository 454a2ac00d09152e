package io.stubwright.spi;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Free-form JSON, which is read as maps, lists, strings, numbers, booleans and null. It also writes
 * the JDK's values and enums. Any other object is a violation, since only reflection could take it
 * apart. Thread-safe.
 */
public final class AnyCodec implements Codec<@Nullable Object> {
  /** The codec of strict models, in which a number keeps its value. */
  public static final AnyCodec INSTANCE = new AnyCodec(0, List.of());

  /** Spells values as Jackson 2 does, and reads every fraction as a {@code Double}. */
  public static final AnyCodec JACKSON_2 = new AnyCodec(2, List.of());

  /** Spells values as Jackson 3 does, and reads every fraction as a {@code Double}. */
  public static final AnyCodec JACKSON_3 = new AnyCodec(3, List.of());

  private record Known<T>(Class<T> type, Codec<T> codec) {
    void write(JsonWriter out, Object value) {
      codec.write(out, type.cast(value));
    }
  }

  private final int jackson;
  private final List<Known<?>> known;

  /** Made when first needed, since most services never write such a value. */
  private volatile @Nullable OtherValues others;

  private AnyCodec(int jackson, List<Known<?>> known) {
    this.jackson = jackson;
    this.known = known;
  }

  /** This codec, which hands the values of a class that it cannot write itself to another. */
  public <T> AnyCodec with(Class<T> type, Codec<T> codec) {
    List<Known<?>> all = new ArrayList<>(known);
    all.add(new Known<>(type, codec));
    return new AnyCodec(jackson, List.copyOf(all));
  }

  @Override
  public @Nullable Object read(JsonReader in) {
    return switch (in.kind()) {
      case OBJECT -> readObject(in);
      case ARRAY -> readArray(in);
      case STRING -> in.readString();
      case NUMBER -> jackson == 0 ? Numbers.readAny(in) : Coercions.readNumber(in);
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
    } else if (!others().write(out, value, this)) {
      known.stream()
          .filter(one -> one.type().isInstance(value))
          .findFirst()
          .orElseThrow(() -> notJson(out, value))
          .write(out, value);
    }
  }

  /** The text of a key of a map whose keys may be of any class. */
  public String key(JsonWriter out, @Nullable Object key) {
    String text = key instanceof String plain ? plain : others().key(out.requireKey(key));
    if (text == null) {
      out.name(String.valueOf(key));
      throw out.violation("has a key that is no string, number, boolean or other plain value");
    }
    return text;
  }

  private OtherValues others() {
    OtherValues made = others;
    if (made == null) {
      ValueFormat ofJackson = jackson == 2 ? ValueFormat.JACKSON_2 : ValueFormat.JACKSON_3;
      made = new OtherValues(jackson == 0 ? ValueFormat.STRICT : ofJackson);
      others = made;
    }
    return made;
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

    out.beginObject();
    for (Map.Entry<?, ?> member : map.entrySet()) {
      out.name(key(out, member.getKey()));
      write(out, member.getValue());
    }
    out.endObject();
  }

  private void writeNumber(JsonWriter out, Number number) {
    if (number instanceof Integer
        || number instanceof Long
        || number instanceof Short
        || number instanceof Byte
        || number instanceof AtomicInteger
        || number instanceof AtomicLong) {
      out.writeLong(number.longValue());
    } else if (jackson != 0
        && !Double.isFinite(number.doubleValue())
        && (number instanceof Double || number instanceof Float)) {
      out.writeString(number.toString());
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
    String rule =
        value instanceof Enum
            ? ", which has Jackson's annotations; declare that type anywhere in the service"
            : ", but an Object may hold only maps, collections, arrays, enums, JsonNodes and the"
                + " JDK's values; declare its real type";
    return out.violation("is a " + value.getClass().getName() + rule);
  }
}
